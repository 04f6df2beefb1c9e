# The suite runs the programs, so it depends on them through an empty header.
programs_built = custom_target('programs-built', output: 'programs-built.h',
  command: ['touch', '@OUTPUT@'], depends: example_programs)
suites += {'examples': [[files('program.c', 'test_papers.c', 'test_oc.c', 'test_oc_random.c'),
                         programs_built], [oc_dep]]}
