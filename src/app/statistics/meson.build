app_sources += files(
  'check-dialog.c',
  'realise-group.c',
  'section.c',
  'sizes-dialog.c',
  'sizes-edit.c',
  'statistics-group.c',
)
