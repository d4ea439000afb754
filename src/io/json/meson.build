core_sources += files(
  'apertures-json.c',
  'check-json.c',
  'conditions-json.c',
  'conduction-json.c',
  'experiments-json.c',
  'json-parse.c',
  'json.c',
  'settings-json.c',
  'statistics.c',
  'stokes-json.c',
)
