api_sources = files(
  'dictionaries.c',
  'library.c',
  'monitor.c',
  'options.c',
  'reader.c',
  'segment.c',
  'texts.c',
  'verify.c',
  'version.c',
  'vocabulary.c',
  'words.c',
)
api_uses = [document_dep]
api_lib = static_library('api', api_sources, include_directories: includes,
  dependencies: api_uses)
api_dep = declare_dependency(link_with: api_lib, include_directories: includes,
  dependencies: api_uses)
