core_sources += files(
  'census.c',
  'clusters.c',
  'core.c',
  'memory.c',
  'scan.c',
  'segment.c',
  'slicer.c',
  'survey.c',
  'synthetic.c',
  'volume.c',
)
