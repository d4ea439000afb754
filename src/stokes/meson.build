core_sources += files(
  'cycle.c',
  'field.c',
  'graph.c',
  'grid.c',
  'lanczos.c',
  'lanes.c',
  'minres.c',
  'multigrid.c',
  'stokes.c',
  'throats.c',
)
