app_sources += files(
  'compare-dialog.c',
  'kept-scan.c',
  'opened-scan.c',
  'scan-button.c',
  'scan-dialog.c',
  'scan-form.c',
  'scan-group.c',
  'scan-jobs.c',
  'section-view.c',
  'twinning.c',
)
