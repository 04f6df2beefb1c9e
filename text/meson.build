text_sources = files(
  'alphabet.c',
  'apostrophes.c',
  'characters.c',
  'decode.c',
  'detect.c',
  'english.c',
  'once.c',
  'phoneme.c',
  'runs.c',
  'scan.c',
  'scheme.c',
  'sounds.c',
  'tape.c',
  'tokens.c',
  'transliterate.c',
  'word.c',
  'write.c',
)
text_uses = [base_dep, icu]
text_lib = static_library('text', text_sources, include_directories: includes,
  dependencies: text_uses)
text_dep = declare_dependency(link_with: text_lib, include_directories: includes,
  dependencies: text_uses)
