segmenter_sources = files(
  'check.c',
)
segmenter_uses = [morph_dep, engine_dep]
segmenter_lib = static_library('segmenter', segmenter_sources, include_directories: includes,
  dependencies: segmenter_uses)
segmenter_dep = declare_dependency(link_with: segmenter_lib, include_directories: includes,
  dependencies: segmenter_uses)
