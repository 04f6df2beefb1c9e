base_sources = files(
  'arena.c',
  'budget.c',
  'buffer.c',
  'error.c',
  'hash_index.c',
  'intern.c',
  'pages.c',
  'platform.c',
  'table.c',
  'vec.c',
)
base_sources += custom_target('data', output: 'data.c', build_always_stale: true,
  command: [embed, 'vc_data_files', meson.project_source_root() / 'data', '@OUTPUT@'])
base_uses = [libm, threads, cc.find_library('dl', required: false)]
base_lib = static_library('base', base_sources, include_directories: includes,
  dependencies: base_uses)
base_dep = declare_dependency(link_with: base_lib, include_directories: includes,
  dependencies: base_uses)
