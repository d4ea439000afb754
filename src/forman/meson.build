core_sources += files(
  'calculus.c',
  'complex.c',
  'cup.c',
  'curvature-weights.c',
  'faces.c',
  'orthogonal.c',
  'paper-weights.c',
  'subdivision.c',
)
