suites += {'model': [files('network.c', 'trellis.c'), [model_dep]]}
