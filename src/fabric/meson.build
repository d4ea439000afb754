core_sources += files('edit.c', 'fabric.c', 'fluid.c', 'history.c', 'permeability.c', 'property.c')
core_sources += files('walls.c')
