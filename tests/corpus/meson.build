suites += {'import': [files('import.c', 'rejoin.c', 'score.c'), [corpus_dep]]}
