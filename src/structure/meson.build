core_sources += files(
  'blocks.c',
  'dilation.c',
  'invasion.c',
  'pore-sizes.c',
  'size-curve.c',
  'voxel-shape.c',
)
