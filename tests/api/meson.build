suites += {'api': [files('monitor.c', 'options.c'), [api_dep, jansson]]}
