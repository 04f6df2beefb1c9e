library_sources = files(
  'folder.c',
  'library.c',
  'notice.c',
  'sealed.c',
  'shared_grammar.c',
  'corrections/loaded.c',
  'corrections/rows.c',
  'corrections/unsaved.c',
  'dictionaries/article.c',
  'dictionaries/cologne.c',
  'dictionaries/cologne_markup.c',
  'dictionaries/display.c',
  'dictionaries/gloss.c',
  'dictionaries/installed.c',
  'dictionaries/key.c',
  'dictionaries/roman.c',
  'dictionaries/source.c',
  'dictionaries/stardict.c',
  'dictionaries/stardict_files.c',
  'dictionaries/stardict_names.c',
  'dictionaries/stardict_text.c',
  'dictionaries/store.c',
  'lexicons/catalog.c',
  'lexicons/change.c',
  'lexicons/correct.c',
  'lexicons/describe.c',
  'lexicons/edit.c',
  'lexicons/entries.c',
  'lexicons/filter.c',
  'lexicons/fingerprint.c',
  'lexicons/lexicon.c',
  'lexicons/links.c',
  'lexicons/list_corrections.c',
  'lexicons/loading.c',
  'lexicons/revision.c',
  'lexicons/merge.c',
  'lexicons/shared_layer.c',
  'lexicons/training.c',
  'report/bad_rows.c',
  'report/grid.c',
  'report/printable.c',
  'report/report.c',
  'texts/concordance.c',
  'texts/lines.c',
  'texts/matcher.c',
  'texts/query.c',
  'texts/shelf.c',
  'texts/store.c',
  'texts/writer.c',
)

# The built-in image's path relative to bindir and libdir, so that an installation can be moved.
installed_data = get_option('datadir') / 'viccheda'
library_args = ['-DVC_INSTALLED_DATA="@0@"'.format(get_option('prefix') / installed_data)]
foreach folder : ['bindir', 'libdir']
  way = installed_data
  foreach step : get_option(folder).split('/')
    way = '..' / way
  endforeach
  library_args += '-DVC_@0@_TO_DATA="@1@"'.format(folder.to_upper(), way)
endforeach

library_uses = [corpus_dep, icu, jansson, libxml, sqlite, zlib]
library_lib = static_library('library', library_sources, include_directories: includes,
  c_args: library_args, dependencies: library_uses)
library_dep = declare_dependency(link_with: library_lib, include_directories: includes,
  dependencies: library_uses)
