core_sources += files(
  'columns.c',
  'features.c',
  'results.c',
  'runs.c',
  'schedule-table.c',
  'sizes.c',
  'table.c',
  'voids.c',
  'xlsx.c',
)
