app_sources += files(
  'new-sample-button.c',
  'new-sample-dialog.c',
  'recipe-form.c',
  'sizes-row.c',
)
