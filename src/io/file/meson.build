core_sources += files(
  'save.c',
  'text.c',
  'zip.c',
)
