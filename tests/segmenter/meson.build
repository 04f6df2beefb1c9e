suites += {'tables': [files('counts.c', 'pairs.c', 'form_set.c'), [segmenter_dep]]}
suites += {'machine': [files('compile.c', 'forwards.c', 'layers.c', 'machine.c', 'ranking.c',
                            'senses.c'),
                       [corpus_dep]]}
suites += {'layouts': [files('layouts.c'), [segmenter_dep]]}
suites += {'infer': [files('infer.c'), [segmenter_dep]]}
suites += {'behaviour': [files('behaviour.c', 'derivation.c'), [api_dep, jansson]]}
suites += {'rare-roots': [files('rare_roots.c'), [api_dep, jansson]]}
