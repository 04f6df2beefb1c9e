morph_sources = files(
  'retroflex.c',
  'sandhi.c',
  'spell.c',
)
morph_uses = [lexicon_dep]
morph_lib = static_library('morph', morph_sources, include_directories: includes,
  dependencies: morph_uses)
morph_dep = declare_dependency(link_with: morph_lib, include_directories: includes,
  dependencies: morph_uses)
