core_sources += files(
  'vti.c',
  'vtk-shapes.c',
  'vtk.c',
  'vtu.c',
)
