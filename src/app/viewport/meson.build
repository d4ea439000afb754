app_sources += files(
  'field-cache.c',
  'gl-area.c',
  'hidden-notice.c',
  'inspector.c',
  'navigation.c',
  'panes.c',
  'pointer.c',
  'scene-cache.c',
  'stroke.c',
  'toolbar.c',
  'viewport.c',
)
