suites += {'api': [files('options.c'), [api_dep]]}
