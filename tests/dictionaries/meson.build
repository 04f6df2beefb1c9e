suites += {'dictionaries': [files('cologne.c', 'define.c', 'stardict.c', 'store.c'), [api_dep]]}
