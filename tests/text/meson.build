suites += {'text': [files('covering.c', 'decode.c', 'filetype.c', 'mojibake.c', 'scan.c', 'schemes.c'), [text_dep]]}
