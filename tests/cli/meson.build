suites += {'cli': [files('commands.c', 'images.c', 'streams.c'), [base_dep]]}
suites += {'inputs': [files('corrections.c', 'lists.c', 'texts.c'), [base_dep]]}
suites += {'shelf': [files('editions.c', 'shelf.c'), [base_dep]]}
