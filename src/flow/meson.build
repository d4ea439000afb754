core_sources += files(
  'conductance.c',
  'flux.c',
  'network.c',
  'settings.c',
  'solution.c',
  'steady.c',
  'tensor.c',
)
