engine_lib = static_library('viccheda-engine',
  files('algebra.c', 'automaton.c', 'control.c', 'derivatives.c', 'dfa.c', 'dot.c', 'expression.c',
        'finite.c', 'interner.c', 'lattice.c', 'machine.c', 'positions.c', 'run.c', 'scanner.c',
        'semiring.c', 'stream.c', 'support.c', 'tabulate.c', 'terms.c', 'thompson.c', 'weigh.c'),
  include_directories: public_includes, dependencies: libm, c_args: '-fno-semantic-interposition')
engine_dep = declare_dependency(link_with: engine_lib, include_directories: public_includes,
  dependencies: libm)
