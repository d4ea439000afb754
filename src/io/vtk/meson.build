core_sources += files(
  'vtk-shapes.c',
  'vtk.c',
  'vtu.c',
)
