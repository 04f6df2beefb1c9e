suites += {'store': [files('store.c'), [lexicon_dep]]}
suites += {'aum': [files('aum.c', 'image.c'), [lexicon_dep]]}
