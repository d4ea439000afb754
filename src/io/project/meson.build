core_sources += files(
  'project.c',
  'sample.c',
)
