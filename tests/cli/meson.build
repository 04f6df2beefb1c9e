suites += {'cli': [files('commands.c', 'streams.c'), [base_dep]]}
suites += {'inputs': [files('texts.c'), [base_dep]]}
