cli = executable(
  'kiteflow-cli',
  part_cli + files(
    'console.c',
    'describe.c',
    'info.c',
    'interrupt.c',
    'main.c',
    'options.c',
    'sample.c',
    'solve.c',
  ),
  dependencies: render_dep,
  install: true,
)
