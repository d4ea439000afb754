core_sources += files(
  'basins.c',
  'cracks.c',
  'distance.c',
  'split.c',
  'sweep.c',
  'twin.c',
  'watershed.c',
)
