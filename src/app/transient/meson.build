app_sources += files(
  'player.c',
  'side-editor.c',
  'transient-group.c',
)
