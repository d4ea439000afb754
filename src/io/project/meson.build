core_sources += files(
  'project.c',
)
