core_sources += files(
  'memory.c',
  'scan.c',
)
