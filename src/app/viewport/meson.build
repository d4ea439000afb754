app_sources += files(
  'inspector.c',
  'navigation.c',
  'pointer.c',
  'stroke.c',
  'toolbar.c',
  'viewport.c',
)
