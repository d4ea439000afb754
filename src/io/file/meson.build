core_libraries += dependency('gio-unix-2.0', include_type: 'system')
core_sources += files(
  'archive.c',
  'attributes.c',
  'gzip.c',
  'inputs.c',
  'lock.c',
  'room.c',
  'save.c',
  'temporary.c',
  'text.c',
  'zip.c',
)
