core_sources += files(
  'export.c',
  'operators.c',
  'transient-export.c',
)
