core_sources += files(
  'apertures.c',
  'cell-size.c',
  'classify.c',
  'distribution.c',
  'pool.c',
  'realise.c',
  'statistics.c',
)
