suites += {'cli': [files('commands.c', 'streams.c'), [base_dep]]}
