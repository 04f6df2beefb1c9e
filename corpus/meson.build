corpus_sources = files(
  'causes.c',
  'conllu.c',
  'coverage.c',
  'csv.c',
  'dcs.c',
  'lemmas.c',
  'list_read.c',
  'list_rows.c',
  'list_write.c',
  'mw.c',
  'mw_split.c',
  'rejoin.c',
  'repair.c',
  'score.c',
  'sources.c',
  'train.c',
  'training/folds.c',
  'training/learner.c',
  'training/lesson.c',
  'training/scribe.c',
  'treebank.c',
  'whole_file.c',
)
corpus_uses = [segmenter_dep, archive, jansson]
corpus_lib = static_library('corpus', corpus_sources, include_directories: includes,
  dependencies: corpus_uses)
corpus_dep = declare_dependency(link_with: corpus_lib, include_directories: includes,
  dependencies: corpus_uses)
