app_sources += files(
  'chooser.c',
  'facts.c',
  'flow-switch.c',
  'grid-bin.c',
  'number-row.c',
  'panel.c',
  'play-button.c',
  'plot-dialog.c',
  'plot-view.c',
  'save-plot.c',
  'search.c',
)
