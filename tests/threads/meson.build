# These link only with ThreadSanitizer, as .ci/threads builds them. Other builds still list the
# sources, for clang-tidy.
glib_sync = files('glib-sync.c')
program = executable(
  'test-threads',
  ['test-threads.c', glib_sync],
  dependencies: support_dep,
  build_by_default: false,
)
jobs = executable(
  'test-jobs',
  ['test-jobs.c', glib_sync],
  dependencies: [support_dep, render_dep],
  build_by_default: false,
)
watched_cli = executable(
  'watched-cli',
  ['forced-halves.c', 'forced-team.c', glib_sync],
  objects: cli.extract_all_objects(recursive: false),
  link_args: '-Wl,--wrap=kf_halves_run,--wrap=kf_team_run,--wrap=kf_team_sum',
  dependencies: render_dep,
  build_by_default: false,
)
if get_option('b_sanitize') != 'thread'
  subdir_done()
endif

threads_env = test_env
threads_env.set('TSAN_OPTIONS', 'halt_on_error=1')
test('core', program, suite: 'threads', env: threads_env, protocol: 'tap', timeout: 300)
test('jobs', jobs, suite: 'threads', env: threads_env, protocol: 'tap', timeout: 300)

data = meson.project_source_root() / 'tests' / 'data'
sample = meson.project_source_root() / 'data' / 'samples' / 'sandstone-500'
foreach name, arguments : {
  'solve-pcg': ['solve', sample + '.tess', '--voids', sample + '-voids.csv', '--solver', 'pcg'],
  'consistent': ['solve', sample + '.tess', '--voids', sample + '-voids.csv', '--model=consistent'],
  'consistent-transient': ['flow', data / 'box-60.tess', '--model=consistent', '--transient', '--end-time=1', '--step=0.2'],
  'transient': ['flow', sample + '.tess', '--transient', '--end-time=1', '--step=0.2'],
  'conduct': ['conduct', sample + '.tess', '--voids', sample + '-voids.csv', '--axis=x'],
  'tracer': ['tracer', sample + '.tess', '--voids', sample + '-voids.csv', '--axis=x', '--pore-volumes=0.05'],
  'sweep': ['evolve', data / 'voronoi-200.tess', '--voids', data / 'mixed.csv', '--axis=x', '--unit=1mm', '--sweep-values=1,10', '--steps=2'],
  'solve-umfpack': ['solve', data / 'periodic-50.tess', '--solver', 'umfpack'],
  'generate': ['generate', '--cells=300', '--size=1000', '--periodic=x', '--output=/dev/null'],
  'ensemble': ['ensemble', data / 'voronoi-20.tess', '--rock=bentheimer', '--count=8', '--jobs=4'],
}
  test(name, watched_cli, args: arguments, suite: 'threads', env: threads_env, timeout: 300)
endforeach

test(
  'scan',
  find_program('sh'),
  args: [
    '-c',
    ' && '.join(
      '"$0" synthesise --size=48 --porosity=0.3 -o "$1"',
      '"$0" stokes "$1" --crop=:24,:24,:24 --axis=y -o /dev/null',
      '"$0" twin "$1" -o "$1.kiteflow"',
      '"$0" report "$1" --crop=:24,:24,:24 --axis=y',
      '"$0" stokes "$1.kiteflow" --fabric --axis=x',
    ),
    watched_cli,
    meson.current_build_dir() / 'scan.nrrd',
  ],
  suite: 'threads',
  env: threads_env,
  timeout: 300,
)
