app_sources += files(
  'player.c',
  'series-files.c',
  'side-editor.c',
  'simulation.c',
  'transient-group.c',
)
