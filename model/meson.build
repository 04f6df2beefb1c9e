model_sources = files(
  'adagrad.c',
  'backprop.c',
  'dense.c',
  'kernels.c',
  'network.c',
  'paths.c',
  'rows.c',
  'trellis.c',
)
# These let loops with comparisons and square roots be vectorised, and change no result.
vector_flags = ['-fno-trapping-math', '-fno-math-errno']
# Only training may fuse a product and a sum, which processors round differently.
matrix_lib = static_library('matrix', 'matrix.c', include_directories: includes,
  c_args: '-ffp-contract=fast')
model_lib = static_library('model', model_sources, dependencies: base_dep, link_whole: matrix_lib,
  c_args: [vector_flags, '-ffp-contract=off'])
model_dep = declare_dependency(link_with: model_lib, dependencies: base_dep)
