suites += {'store': [files('store.c'), [lexicon_dep]]}
