core_sources += files('json.c', 'save.c', 'table.c', 'tess.c', 'text.c', 'voids.c', 'words.c')
core_libraries += [
  dependency('json-glib-1.0', version: '>= 1.6', include_type: 'system'),
  dependency('libarchive', include_type: 'system'),
]
