core_sources += files('complex.c', 'curvature-weights.c', 'paper-weights.c', 'subdivision.c')
