api_sources = files(
  'analyze.c',
  'builtin_image.c',
  'change.c',
  'check.c',
  'choices.c',
  'combine.c',
  'describe.c',
  'edit.c',
  'entries.c',
  'evaluate.c',
  'folder.c',
  'grid.c',
  'inflect.c',
  'items.c',
  'join.c',
  'labels.c',
  'lexicon.c',
  'library.c',
  'links.c',
  'notation.c',
  'options.c',
  'reader.c',
  'paradigm.c',
  'report.c',
  'result.c',
  'segment.c',
  'shared_layer.c',
  'solve.c',
  'training.c',
  'write_conllu.c',
  'write_json.c',
  'write_table.c',
  'write_text.c',
)

# The way from the program and from the library to the built-in image, so that an installation can move.
installed_data = get_option('datadir') / 'viccheda'
api_args = ['-DVC_INSTALLED_DATA="@0@"'.format(get_option('prefix') / installed_data)]
foreach folder : ['bindir', 'libdir']
  way = installed_data
  foreach step : get_option(folder).split('/')
    way = '..' / way
  endforeach
  api_args += '-DVC_@0@_TO_DATA="@1@"'.format(folder.to_upper(), way)
endforeach

api_uses = [corpus_dep, cc.find_library('dl', required: false)]
api_lib = static_library('api', api_sources, include_directories: includes, c_args: api_args,
  dependencies: api_uses)
api_dep = declare_dependency(link_with: api_lib, include_directories: includes,
  dependencies: api_uses)
