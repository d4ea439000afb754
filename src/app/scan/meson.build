app_sources += files(
  'compare-dialog.c',
  'memory-question.c',
  'opened-scan.c',
  'scan-button.c',
  'scan-dialog.c',
  'scan-form.c',
  'scan-group.c',
  'scan-jobs.c',
  'section-view.c',
  'stokes-group.c',
  'twin-job.c',
)
