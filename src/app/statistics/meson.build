app_sources += files(
  'check-dialog.c',
  'realise-group.c',
  'save-plot.c',
  'section.c',
  'sizes-dialog.c',
  'sizes-edit.c',
  'statistics-group.c',
)
