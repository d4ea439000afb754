core_sources += files('error.c', 'progress.c')
