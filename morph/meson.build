morph_sources = files(
  'builtin.c',
  'declension.c',
  'grammar.c',
  'nominal.c',
  'noun.c',
  'noun_tables.c',
  'tag.c',
  'retroflex.c',
  'sandhi.c',
  'spell.c',
  'preverb.c',
  'verb.c',
  'verb_entry.c',
  'verb_forms.c',
  'verb_guess.c',
  'verb_infer.c',
  'verb_rule.c',
  'verb_sound.c',
  'verb_stems.c',
  'verb_tables.c',
)
morph_sources += custom_target('labels', output: 'labels.inc', capture: true,
  input: ['labels.awk', '../data/grammar/labels.tsv'],
  command: [find_program('awk'), '-f', '@INPUT0@', '@INPUT1@'])
morph_uses = [lexicon_dep]
morph_lib = static_library('morph', morph_sources, include_directories: includes,
  dependencies: morph_uses)
morph_dep = declare_dependency(link_with: morph_lib, include_directories: includes,
  dependencies: morph_uses)
