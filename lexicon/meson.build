lexicon_sources = files(
  'aum.c',
  'image.c',
  'pending.c',
  'store.c',
  'store_corrections.c',
  'store_rows.c',
)
lexicon_uses = [text_dep, sqlite, xxhash]
lexicon_lib = static_library('lexicon', lexicon_sources, include_directories: includes,
  dependencies: lexicon_uses)
lexicon_dep = declare_dependency(link_with: lexicon_lib, include_directories: includes,
  dependencies: lexicon_uses)
