suites += {'text': [files('covering.c', 'decode.c', 'filetype.c', 'mending.c', 'mojibake.c',
  'prakrit.c', 'romanisations.c', 'scan.c', 'schemes.c', 'scripts.c'), [text_dep]]}
