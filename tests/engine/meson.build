suites += {'engine': [files('random_machine.c', 'test_search.c', 'test_lattice.c', 'test_regex.c',
                            'test_constructions.c', 'test_machine.c', 'test_finite.c',
                            'test_weigh.c', 'test_dot.c'), [engine_dep]]}
