app_sources += files(
  'brush.c',
  'conditions.c',
  'document.c',
  'drawn.c',
  'editor.c',
  'jobs.c',
  'kept-scan.c',
  'live-flow.c',
  'names.c',
  'sections.c',
  'simulation.c',
  'viewer.c',
)
