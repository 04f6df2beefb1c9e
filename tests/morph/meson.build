suites += {'sandhi': [files('sandhi.c'), [morph_dep]]}
