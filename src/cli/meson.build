cli = executable(
  'kiteflow-cli',
  files(
    'console.c',
    'describe.c',
    'info.c',
    'interrupt.c',
    'json.c',
    'main.c',
    'options.c',
    'sample.c',
    'solve.c',
  ),
  dependencies: [core_dep, dependency('json-glib-1.0', version: '>= 1.6', include_type: 'system')],
  install: true,
)
