suites += {'base': [files('base.c'), [base_dep]]}
