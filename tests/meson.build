# Each folder adds {name: [sources, dependencies]} to `suites`: one Criterion program for each.
suites = {}
foreach folder : ['base', 'engine', 'examples', 'model', 'text', 'lexicon', 'morph', 'segmenter',
                  'corpus', 'library', 'document', 'dictionaries', 'texts',
                  'api', 'server', 'cli', 'fuzz']
  subdir(folder)
endforeach

foreach name, suite : suites
  program = executable('test-' + name, suite[0], dependencies: [suite[1], criterion],
    c_args: ['-Wno-missing-prototypes', '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root()),
             '-DBUILD_ROOT="@0@"'.format(meson.project_build_root())])
  # One job at a time: with more, Criterion loses timeouts and leaks.
  test(name, program, args: ['-j1'], timeout: 600, depends: [builtin_image, viccheda],
    env: {'ASAN_OPTIONS': 'abort_on_error=1', 'UBSAN_OPTIONS': 'print_stacktrace=1'})
endforeach

# The fuzzers stand here, beside the suites, where the library finds the built-in image.
# Without libFuzzer the entry points are still compiled, though nothing links them.
foreach target : ['text', 'markup', 'list', 'corrections', 'conllu', 'image', 'cologne', 'stardict']
  entry = static_library('entry-' + target, 'fuzz/entry.c',
    c_args: '-DFUZZ_TARGET=fuzz_' + target, dependencies: fuzz_dep)
  if get_option('fuzz')
    executable('fuzz-' + target, link_whole: entry, dependencies: fuzz_dep,
      link_args: ['-fsanitize=fuzzer', '-Wl,--wrap=vc_sandhi_new,--wrap=vc_sandhi_free'])
  endif
endforeach

# This too must stand where the library finds the built-in image.
executable('measure-pruning', 'corpus/measure_pruning.c', dependencies: api_dep)
