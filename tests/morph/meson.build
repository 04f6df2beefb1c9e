suites += {'sandhi': [files('sandhi.c'), [morph_dep]]}
suites += {'nouns': [files('nouns.c', 'tags.c'), [morph_dep]]}
suites += {'builtin': [files('builtin.c'), [morph_dep]]}
suites += {'verbs': [files('verbs.c', 'preverbs.c'), [morph_dep]]}
suites += {'headwords': [files('headwords.c'), [morph_dep]]}
