core_sources += files('fabric.c', 'history.c', 'permeability.c')
