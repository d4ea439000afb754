core_sources += files('classify.c', 'distribution.c', 'pool.c', 'realise.c', 'statistics.c')
