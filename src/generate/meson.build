core_sources += files(
  'cell.c',
  'diagram.c',
  'fit.c',
  'generate.c',
  'laguerre.c',
  'recipe.c',
  'shape.c',
  'sites.c',
  'stitch.c',
  'volumes.c',
)
