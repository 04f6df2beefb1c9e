suites += {'cli': [files('commands.c', 'images.c', 'streams.c'), [base_dep]]}
suites += {'inputs': [files('lists.c', 'texts.c'), [base_dep]]}
