suites += {'text': [files('covering.c', 'decode.c', 'filetype.c', 'mending.c', 'mojibake.c',
  'romanisations.c', 'scan.c', 'schemes.c', 'scripts.c'), [text_dep]]}
