core_sources += files('curvature-weights.c', 'paper-weights.c', 'subdivision.c')
