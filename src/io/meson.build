core_sources += files('tess.c', 'text.c', 'words.c')
