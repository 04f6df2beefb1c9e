suites += {'text': [files('covering.c', 'decode.c', 'scan.c', 'schemes.c'), [text_dep]]}
