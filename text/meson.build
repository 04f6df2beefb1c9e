text_sources = files(
  'phoneme.c',
  'tape.c',
)
text_uses = [base_dep, icu]
text_lib = static_library('text', text_sources, include_directories: includes,
  dependencies: text_uses)
text_dep = declare_dependency(link_with: text_lib, include_directories: includes,
  dependencies: text_uses)
