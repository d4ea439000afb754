app_sources += files(
  'inspector.c',
  'navigation.c',
  'pointer.c',
  'scenery.c',
  'stroke.c',
  'toolbar.c',
  'viewport.c',
)
