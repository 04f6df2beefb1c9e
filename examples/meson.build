example_dep = declare_dependency(dependencies: engine_dep,
  include_directories: include_directories('.'),
  link_with: static_library('example', files('example.c', 'tapes.c'), dependencies: engine_dep))

oc_dep = declare_dependency(dependencies: example_dep,
  link_with: static_library('oc', dependencies: example_dep,
    sources: files('oc/check.c', 'oc/compile.c', 'oc/language.c', 'oc/parse.c', 'oc/safe.c',
                   'oc/semantics.c')))

example_programs = [executable('oc', 'oc/main.c', dependencies: oc_dep)]
foreach name : ['automata', 'draw', 'generator', 'lambda', 'oracle', 'pushdown', 'sizes', 'speed',
                'transducer', 'turing', 'tutorial', 'weights', 'words']
  example_programs += executable(name, name + '.c', dependencies: example_dep)
endforeach
example_programs += executable('aum', 'aum.c', dependencies: [morph_dep, engine_dep])
