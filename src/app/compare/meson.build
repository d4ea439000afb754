app_sources += files(
  'compare-panel.c',
  'variant-row.c',
)
