app_sources += files(
  'experiment-chooser.c',
  'experiment-group.c',
  'experiment-player.c',
  'run-exports.c',
)
