core_sources += files(
  'tess-domain.c',
  'tess-writer.c',
  'tess.c',
  'words.c',
)
