app_sources += files(
  'brush.c',
  'document.c',
  'jobs.c',
  'live-flow.c',
  'names.c',
  'viewer.c',
)
