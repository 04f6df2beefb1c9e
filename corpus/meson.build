corpus_sources = files(
  'eval/causes.c',
  'eval/coverage.c',
  'eval/score.c',
  'import/conllu.c',
  'import/csv.c',
  'import/dcs/dcs.c',
  'import/dcs/lemmas.c',
  'import/dcs/repair.c',
  'import/dcs/sources.c',
  'import/dcs/treebank.c',
  'import/list/read.c',
  'import/list/rows.c',
  'import/list/write.c',
  'import/mw/mw.c',
  'import/mw/split.c',
  'import/rejoin.c',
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
