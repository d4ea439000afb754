core_sources += files('error.c', 'i18n.c', 'number.c', 'progress.c', 'sparse.c', 'units.c')
