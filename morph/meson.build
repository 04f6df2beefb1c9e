morph_sources = files(
  'builtin.c',
  'grammar.c',
  'headword/headword.c',
  'headword/index.c',
  'noun/declension.c',
  'noun/nominal.c',
  'noun/noun.c',
  'noun/tables.c',
  'sandhi/retroflex.c',
  'sandhi/sandhi.c',
  'sandhi/spell.c',
  'sandhi/sutras.c',
  'sandhi/word_rules.c',
  'tag.c',
  'verb/entry.c',
  'verb/forms.c',
  'verb/phonemes.c',
  'verb/preverb.c',
  'verb/preverb_rules.c',
  'verb/rule.c',
  'verb/sound.c',
  'verb/stems.c',
  'verb/tables.c',
  'verb/verb.c',
)
morph_sources += custom_target('labels', output: 'labels.inc', capture: true,
  input: ['labels.awk', '../data/grammar/labels.tsv'],
  command: [find_program('awk'), '-f', '@INPUT0@', '@INPUT1@'])
morph_uses = [lexicon_dep]
morph_lib = static_library('morph', morph_sources, include_directories: includes,
  dependencies: morph_uses)
morph_dep = declare_dependency(link_with: morph_lib, include_directories: includes,
  dependencies: morph_uses)
