core_sources += files(
  'apertures.c',
  'classify.c',
  'distribution.c',
  'pool.c',
  'realise.c',
  'statistics.c',
)
