core_sources += files(
  'boundary.c',
  'builder.c',
  'coboundary.c',
  'copies.c',
  'geometry.c',
  'grid.c',
  'mesh.c',
  'plane.c',
  'records.c',
  'select.c',
  'sides.c',
)
