canvas_libraries = [core_dep, dependency('pangocairo', include_type: 'system')]

canvas_sources = files(
  'arrow.c',
  'camera.c',
  'colour.c',
  'complex-diagram.c',
  'ensemble-plots.c',
  'experiment-plots.c',
  'figure-cells.c',
  'figure-colours.c',
  'figure-draw.c',
  'figure-forms.c',
  'figure-labels.c',
  'figure.c',
  'grey-plot.c',
  'image.c',
  'matrix-excerpt.c',
  'matrix-picture.c',
  'page.c',
  'plot-axis.c',
  'plot-draw.c',
  'plot-style.c',
  'plot.c',
  'report-plots.c',
  'report-sheet.c',
  'scale.c',
  'size-plots.c',
  'slices-figure.c',
  'text.c',
  'transient-plot.c',
)

canvas_dep = declare_dependency(
  link_with: static_library('kiteflow-canvas', canvas_sources, dependencies: canvas_libraries),
  dependencies: canvas_libraries,
)
