fuzz_targets = static_library('fuzz-targets', 'builtin.c', 'conllu.c', 'corrections.c',
  'dictionary.c', 'image.c', 'list.c', 'markup.c', 'text.c',
  c_args: '-DBUILD_ROOT="@0@"'.format(meson.project_build_root()), dependencies: api_dep)
fuzz_dep = declare_dependency(link_with: fuzz_targets, dependencies: api_dep)
small_images = custom_target('small-images', output: ['plain.img', 'widened.img'],
  command: [executable('small-image', 'small_image.c', dependencies: segmenter_dep),
            '@OUTDIR@/small.db', '@OUTPUT@'])

if not get_option('fuzz')
  suites += {'fuzz': [[files('replay.c'), small_images], [fuzz_dep]]}
endif
