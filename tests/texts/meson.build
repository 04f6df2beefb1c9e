suites += {'texts': [files('oracle.c', 'search.c', 'shelf.c'), [api_dep, jansson]]}
