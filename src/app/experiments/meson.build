app_sources += files(
  'conduction-group.c',
  'experiment-chooser.c',
  'experiment-group.c',
  'experiment-player.c',
  'run-exports.c',
)
