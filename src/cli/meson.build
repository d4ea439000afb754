cli_sources = files(
  'console.c',
  'describe.c',
  'ensemble-report.c',
  'ensemble.c',
  'export.c',
  'flow-report.c',
  'flow.c',
  'generate.c',
  'info.c',
  'interrupt.c',
  'main.c',
  'merge.c',
  'operator.c',
  'options.c',
  'realise.c',
  'render.c',
  'sample.c',
  'solve.c',
  'statistics-options.c',
  'view-options.c',
)

cli = executable('kiteflow-cli', cli_sources, dependencies: render_dep, install: true)
