core_sources += files('clusters.c', 'fabric.c', 'history.c', 'permeability.c')
