model_sources = files(
  'adagrad.c',
  'paths.c',
  'trellis.c',
)
model_lib = static_library('model', model_sources, dependencies: base_dep)
model_dep = declare_dependency(link_with: model_lib, dependencies: base_dep)
