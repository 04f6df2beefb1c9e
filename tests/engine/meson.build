suites += {'engine': [files('random_machine.c', 'test_search.c', 'test_lattice.c', 'test_regex.c',
                            'test_constructions.c'), [engine_dep]]}
