core_sources += files(
  'clusters.c',
  'memory.c',
  'scan.c',
)
