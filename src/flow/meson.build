core_sources += files(
  'conductance.c',
  'fields.c',
  'flux.c',
  'network.c',
  'paths.c',
  'settings.c',
  'solution.c',
  'steady.c',
  'tensor.c',
)
