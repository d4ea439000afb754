app_sources += files(
  'ensemble-form.c',
  'ensemble-job.c',
  'ensemble-page.c',
  'runs-view.c',
)
