core_tests += [
  'io/archive',
  'io/instruments',
  'io/save',
  'io/schedule',
  'io/sizes',
  'io/table',
  'io/tess-writer',
  'io/tess',
  'io/text',
  'io/voids',
]
