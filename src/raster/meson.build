core_sources += files('check.c', 'edits.c', 'shapes.c', 'voxels.c')
