# Each name is a module of unittest cases: 'solve' is test_solve.py.
cli_tests = [
  'calibrate',
  'compare',
  'conduct',
  'edit',
  'ensemble',
  'evolve',
  'export',
  'figures',
  'files',
  'flow',
  'generate',
  'info',
  'machine',
  'manual',
  'materials',
  'model',
  'neper',
  'operator',
  'program',
  'project',
  'realise',
  'render',
  'report',
  'scan_formats',
  'scan_guesses',
  'scan_pictures',
  'scan_reading',
  'solve',
  'tables',
  'stokes',
  'stokes_fabric',
  'stress',
  'twin',
]

# The system's own Python comes first, because its packages provide the modules that tests import.
cli_python = find_program('/usr/bin/python3', 'python3')

cli_test_env = graphics_env
cli_test_env.set('KITEFLOW_CLI', cli.full_path())

foreach name : cli_tests
  test(
    name,
    cli_python,
    args: ['-B', files('../support/tap.py', 'test_' + name + '.py')],
    depends: cli,
    env: cli_test_env,
    suite: 'cli',
    protocol: 'tap',
    timeout: 300,
  )
endforeach
