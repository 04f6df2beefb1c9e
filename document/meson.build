document_sources = files(
  'segment.c',
  'transliterate.c',
  'read/notices.c',
  'read/reader.c',
  'result/choices.c',
  'result/combine.c',
  'result/items.c',
  'result/job.c',
  'result/labels.c',
  'result/solve.c',
  'result/worker.c',
  'verify/check.c',
  'verify/evaluate.c',
  'words/analyze.c',
  'words/inflect.c',
  'words/join.c',
  'words/paradigm.c',
  'write/conllu.c',
  'write/json.c',
  'write/notation.c',
  'write/table.c',
  'write/text.c',
)
document_uses = [library_dep]
document_lib = static_library('document', document_sources, include_directories: includes,
  dependencies: document_uses)
document_dep = declare_dependency(link_with: document_lib, include_directories: includes,
  dependencies: document_uses)
