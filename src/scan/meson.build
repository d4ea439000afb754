core_sources += files(
  'census.c',
  'clusters.c',
  'core.c',
  'memory.c',
  'notes.c',
  'scan.c',
  'segment.c',
  'slicer.c',
  'survey.c',
  'synthetic.c',
  'volume.c',
)
