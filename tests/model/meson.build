suites += {'model': [files('trellis.c'), [model_dep]]}
