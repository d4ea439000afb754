core_sources += files('save.c', 'table.c', 'tess.c', 'text.c', 'voids.c', 'words.c')
