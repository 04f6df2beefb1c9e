suites += {'import': [files('import.c', 'rejoin.c', 'score.c'), [corpus_dep]]}
suites += {'list': [files('list.c', 'mw.c'), [corpus_dep]]}
suites += {'coverage': [files('coverage.c'), [corpus_dep]]}
