suites += {'inflect': [files('inflect.c'), [api_dep]]}
