if get_option('benchmark').disabled()
  subdir_done()
endif

if get_option('gui')
  subdir('window')
endif

# SuiteSparse has had pkg-config files since version 7.
cholmod_dep = dependency('CHOLMOD', required: false, include_type: 'system')
if not cholmod_dep.found()
  cholmod_library = cc.find_library('cholmod', required: get_option('benchmark'))
  if not cholmod_library.found()
    subdir_done()
  endif
  cholmod_dep = declare_dependency(
    dependencies: cholmod_library,
    compile_args: cc.has_header('cholmod.h') ? [] : ['-DKF_SUITESPARSE_IN_FOLDER'],
  )
endif

hypre_library = cc.find_library('HYPRE', required: get_option('benchmark'))
mpi_dep = dependency('mpi-c', required: get_option('benchmark'), include_type: 'system')
if not hypre_library.found() or not mpi_dep.found()
  subdir_done()
endif
hypre_dep = declare_dependency(
  dependencies: [hypre_library, mpi_dep],
  compile_args: cc.has_header('HYPRE.h') ? [] : ['-isystem/usr/include/hypre'],
)

executable(
  'kiteflow-bench',
  files(
    '../src/app/files/examples.c',
    'baseline.c',
    'bench.c',
    'boomer.c',
    'calibration.c',
    'commands.c',
    'ensemble.c',
    'estimate.c',
    'experiments.c',
    'frames.c',
    'main.c',
    'models.c',
    'multigrid.c',
    'predictions.c',
    'pores.c',
    'properties.c',
    'sample.c',
    'scan.c',
    'solvers.c',
    'stokes.c',
    'stroke.c',
    'system.c',
    'topology.c',
    'transient.c',
    'twin.c',
  ),
  c_args: [
    '-DKF_CLI_PATH="@0@"'.format(cli.full_path()),
    '-DKF_PALABOS_PATH="@0@"'.format(meson.current_build_dir() / 'palabos-flow'),
    '-DKF_PYTHON_PATH="@0@"'.format(find_program('/usr/bin/python3', 'python3').full_path()),
    '-DKF_WATERSHED_PATH="@0@"'.format(meson.current_source_dir() / 'watershed.py'),
  ],
  dependencies: [render_dep, cholmod_dep, hypre_dep],
)

# Built only on demand, and by MPI's own compiler, so that the project itself needs no C++.
mpicxx = find_program('mpicxx', required: false)
if mpicxx.found()
  custom_target(
    input: 'palabos-flow.cpp',
    output: 'palabos-flow',
    command: [
      mpicxx,
      ['-std=c++11', '-O3', '-DNDEBUG', '-DPLB_MPI_PARALLEL', '-DPLB_USE_POSIX'],
      ['-isystem/usr/include/palabos', '-isystem/usr/include/eigen3'],
      ['@INPUT@', '-o', '@OUTPUT@', '-lplb', '-ltinyxml'],
    ],
  )
endif
