core_sources += files(
  'pvd.c',
  'vti.c',
  'vtk-shapes.c',
  'vtk.c',
  'vtu.c',
)
