core_sources += files(
  'attachments.c',
  'project.c',
  'sample.c',
)
