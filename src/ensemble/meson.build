core_sources += files('batch.c', 'ensemble.c', 'fingerprint.c', 'runs.c')
