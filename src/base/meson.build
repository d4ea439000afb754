core_sources += files('error.c', 'i18n.c', 'number.c', 'progress.c', 'units.c')
