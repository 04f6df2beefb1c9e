suites += {'library': [files('library.c', 'merge.c'), [api_dep]]}
suites += {'durability': [files('durability.c'), [api_dep]]}
suites += {'conditions': [files('conditions.c'), [api_dep]]}
suites += {'loading': [files('images.c', 'limits.c'), [api_dep]]}
suites += {'corrections': [files('corrections.c', 'correction_files.c', 'learning.c'), [api_dep]]}
