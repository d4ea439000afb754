canvas_libraries = [core_dep, dependency('pangocairo', include_type: 'system')]

canvas_sources = files(
  'camera.c',
  'colour.c',
  'ensemble-plots.c',
  'figure-draw.c',
  'figure.c',
  'image.c',
  'matrix-picture.c',
  'page.c',
  'plot-draw.c',
  'plot.c',
  'scale.c',
  'size-plots.c',
  'text.c',
  'transient-plot.c',
)

canvas_dep = declare_dependency(
  link_with: static_library('kiteflow-canvas', canvas_sources, dependencies: canvas_libraries),
  dependencies: canvas_libraries,
)
