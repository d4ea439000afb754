core_sources += files(
  'archive.c',
  'gzip.c',
  'save.c',
  'text.c',
  'zip.c',
)
