core_sources += files(
  'basins.c',
  'cracks.c',
  'distance.c',
  'face-finder.c',
  'split.c',
  'sweep.c',
  'twin.c',
  'watershed.c',
)
