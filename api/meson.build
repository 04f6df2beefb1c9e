api_sources = files(
  'analyze.c',
  'check.c',
  'choices.c',
  'combine.c',
  'evaluate.c',
  'grid.c',
  'inflect.c',
  'items.c',
  'join.c',
  'labels.c',
  'notation.c',
  'options.c',
  'paradigm.c',
  'result.c',
  'segment.c',
  'solve.c',
  'write_conllu.c',
  'write_json.c',
  'write_table.c',
  'write_text.c',
)
api_uses = [corpus_dep]
api_lib = static_library('api', api_sources, include_directories: includes,
  dependencies: api_uses)
api_dep = declare_dependency(link_with: api_lib, include_directories: includes,
  dependencies: api_uses)
