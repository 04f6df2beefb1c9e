project('viccheda', 'c', version: '0.1.0', license: 'MIT', meson_version: '>=1.0',
  default_options: ['c_std=c17', 'warning_level=2', 'buildtype=release', 'b_ndebug=false',
                    'pkgconfig.relocatable=true', 'libdir=lib'])

cc = meson.get_compiler('c')
add_project_arguments('-D_POSIX_C_SOURCE=200809L', '-D_DEFAULT_SOURCE', '-Wshadow', '-Wvla',
  '-Wstrict-prototypes', '-Wmissing-prototypes', '-fvisibility=hidden',
  '-DVC_VERSION="@0@"'.format(meson.project_version()), language: 'c')
# An aum's arc is found by counting bits, which every x86-64 processor since 2008 does in one step.
if host_machine.cpu_family() == 'x86_64'
  add_project_arguments('-mpopcnt', language: 'c')
endif
if get_option('b_sanitize') != 'none'
  add_project_arguments('-fno-sanitize-recover=all', language: 'c')
endif
if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

public_includes = include_directories('include')
includes = include_directories('.', 'include')
embed = find_program('scripts/embed')

archive = dependency('libarchive')
icu = dependency('icu-uc')
jansson = dependency('jansson')
libm = cc.find_library('m')
libxml = dependency('libxml-2.0', include_type: 'system')
sqlite = dependency('sqlite3', version: '>=3.37')
threads = dependency('threads')
xxhash = dependency('libxxhash')
zlib = dependency('zlib')

# Each folder uses only those before it.
subdir('base')
subdir('engine')
subdir('model')
subdir('text')
subdir('lexicon')
subdir('morph')
subdir('segmenter')
subdir('corpus')
subdir('library')
subdir('document')
subdir('api')
subdir('server')
subdir('cli')
viccheda = executable('viccheda', cli_sources, dependencies: cli_uses, install: true)
subdir('examples')

if get_option('builtin_image') == ''
  compile_builtin = executable('compile-builtin', 'library/lexicons/compile_builtin.c',
    dependencies: segmenter_dep)
  make_image = [compile_builtin, '@OUTDIR@']
else
  make_image = ['cp', '--remove-destination', files(get_option('builtin_image')), '@OUTPUT@']
endif
builtin_image = custom_target('builtin', output: 'builtin.img', command: make_image,
  build_by_default: true, install: true, install_dir: installed_data)

# The shared libraries hold the same objects as the program, and export what their .map files list.
pkgconfig = import('pkgconfig')
shared_libraries = []
foreach name, shared : {
  'viccheda': {
    'about': 'Sanskrit segmenter', 'map': 'api/viccheda.map', 'uses': api_dep,
    'whole': [base_lib, api_lib]},
  'viccheda-engine': {
    'about': 'Finite Eilenberg machines', 'map': 'engine/viccheda-engine.map', 'uses': libm,
    'whole': engine_lib},
}
  library = shared_library(name, link_whole: shared['whole'], dependencies: shared['uses'],
    link_args: '-Wl,--version-script=' + meson.current_source_dir() / shared['map'],
    link_depends: shared['map'], version: meson.project_version(), soversion: 0, install: true)
  pkgconfig.generate(library, description: shared['about'])
  install_headers('include' / name + '.h')
  shared_libraries += library
endforeach
alias_target('product', viccheda, builtin_image, shared_libraries)

install_man('cli/viccheda.1')
install_data('cli/completion.bash', rename: 'viccheda',
  install_dir: get_option('datadir') / 'bash-completion/completions')
foreach folder : ['docs', 'deploy']
  install_subdir(folder, install_dir: get_option('datadir') / 'doc/viccheda')
endforeach

criterion = dependency('criterion', required: get_option('tests'))
if criterion.found()
  subdir('tests')
endif
