app_sources += files(
  'betti-facts.c',
  'bottleneck-group.c',
  'colour-group.c',
  'cut-group.c',
  'flow-panel.c',
  'plane-row.c',
  'profile-group.c',
  'sample-panel.c',
  'select-group.c',
  'status-bar.c',
  'voids-panel.c',
)
