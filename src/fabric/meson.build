core_sources += files('fabric.c', 'permeability.c')
