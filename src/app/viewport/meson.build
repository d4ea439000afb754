app_sources += files(
  'inspector.c',
  'navigation.c',
  'pointer.c',
  'toolbar.c',
  'viewport.c',
)
