core_sources += files(
  'betti.c',
  'calculus.c',
  'complex.c',
  'cup.c',
  'curvature-weights.c',
  'faces.c',
  'forms.c',
  'gluing.c',
  'orthogonal.c',
  'paper-weights.c',
  'rank.c',
  'subdivision.c',
)
