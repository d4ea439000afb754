if get_option('benchmark').disabled()
  subdir_done()
endif

executable(
  'kiteflow-bench',
  files('bench.c', 'ensemble.c', 'frames.c', 'generator.c', 'main.c', 'memory.c', 'solvers.c'),
  c_args: '-DKF_CLI_PATH="@0@"'.format(cli.full_path()),
  dependencies: render_dep,
)

if get_option('gui')
  subdir('window')
endif
