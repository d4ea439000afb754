core_sources += files(
  'experiment-export.c',
  'export.c',
  'operators.c',
  'transient-export.c',
)
