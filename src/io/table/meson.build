core_sources += files(
  'columns.c',
  'features.c',
  'results.c',
  'runs.c',
  'scan-features.c',
  'schedule-table.c',
  'sizes.c',
  'table.c',
  'voids.c',
  'xlsx.c',
)
