fuzz_targets = static_library('fuzz-targets', 'builtin.c', 'conllu.c', 'image.c', 'list.c', 'text.c',
  c_args: '-DBUILD_ROOT="@0@"'.format(meson.project_build_root()), dependencies: api_dep)
fuzz_dep = declare_dependency(link_with: fuzz_targets, dependencies: api_dep)
small_images = custom_target('small-images', output: ['plain.img', 'widened.img'],
  command: [executable('small-image', 'small_image.c', dependencies: segmenter_dep),
            '@OUTDIR@/small.db', '@OUTPUT@'])

# Without libFuzzer the entry points are still compiled, though nothing links them.
foreach target : ['text', 'list', 'conllu', 'image']
  entry = static_library('entry-' + target, 'entry.c', c_args: '-DFUZZ_TARGET=fuzz_' + target,
    dependencies: fuzz_dep)
  if get_option('fuzz')
    executable('fuzz-' + target, link_whole: entry, link_args: '-fsanitize=fuzzer',
      dependencies: fuzz_dep)
  endif
endforeach

if not get_option('fuzz')
  suites += {'fuzz': [[files('replay.c'), small_images], [fuzz_dep]]}
endif
