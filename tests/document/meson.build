suites += {'inflect': [files('inflect.c', 'irregular_nouns.c'), [api_dep]]}
suites += {'segment': [files('combine.c', 'doubt.c', 'formats.c', 'headwords.c', 'segment.c'), [api_dep, icu, jansson]]}
suites += {'reading': [files('reader.c', 'spellings.c'), [api_dep]]}
suites += {'replay': [files('derivations.c', 'replay.c'), [api_dep]]}
suites += {'join': [files('join.c'), [api_dep, jansson]]}
suites += {'editions': [files('editions.c', 'markup.c', 'pieces.c', 'references.c'), [api_dep, jansson]]}
suites += {'handouts': [files('handouts.c'), [api_dep, jansson]]}
