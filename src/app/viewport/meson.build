app_sources += files(
  'gl-area.c',
  'inspector.c',
  'navigation.c',
  'pointer.c',
  'scenery.c',
  'stroke.c',
  'toolbar.c',
  'viewport.c',
)
