corpus_sources = files(
  'eval/causes.c',
  'eval/coverage.c',
  'eval/score.c',
  'import/conllu.c',
  'import/csv.c',
  'import/dcs.c',
  'import/lemmas.c',
  'import/list_read.c',
  'import/list_rows.c',
  'import/list_write.c',
  'import/mw.c',
  'import/mw_split.c',
  'import/rejoin.c',
  'import/repair.c',
  'import/sources.c',
  'import/treebank.c',
  'import/whole_file.c',
  'train/augmenter.c',
  'train/folds.c',
  'train/learner.c',
  'train/train.c',
  'train/trainer.c',
)
corpus_uses = [segmenter_dep, archive, jansson]
corpus_lib = static_library('corpus', corpus_sources, include_directories: includes,
  dependencies: corpus_uses)
corpus_dep = declare_dependency(link_with: corpus_lib, include_directories: includes,
  dependencies: corpus_uses)
