core_sources += files(
  'conditions-json.c',
  'json-parse.c',
  'json.c',
  'settings-json.c',
  'statistics.c',
)
