api_sources = files(
  'inflect.c',
  'options.c',
  'paradigm.c',
)
api_uses = [corpus_dep]
api_lib = static_library('api', api_sources, include_directories: includes,
  dependencies: api_uses)
api_dep = declare_dependency(link_with: api_lib, include_directories: includes,
  dependencies: api_uses)
