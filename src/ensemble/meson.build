core_sources += files('batch.c', 'ensemble.c', 'fingerprint.c', 'regression.c', 'runs.c')
