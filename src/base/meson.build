core_libraries += dependency('threads')
core_sources += files(
  'advice.c',
  'control-groups.c',
  'cores.c',
  'display-unit.c',
  'error.c',
  'forest.c',
  'halves.c',
  'i18n.c',
  'memory.c',
  'number.c',
  'progress.c',
  'quantity.c',
  'sparse.c',
  'team.c',
  'units.c',
)
