test_env = environment({
  'KITEFLOW_TEST_DATA': meson.current_source_dir() / 'data',
  'KITEFLOW_SAMPLES': meson.project_source_root() / 'data' / 'samples',
  'KITEFLOW_READ_ARRAYS': array_reader.full_path(),
  'LC_ALL': 'C.UTF-8',
  'G_SLICE': 'always-malloc',
})

# Each folder lists its GLib test programs here: 'mesh/axes' is mesh/test-axes.c.
core_tests = []
subdir('support')
subdir('base')
subdir('solver')
subdir('mesh')
subdir('forman')
subdir('fabric')
subdir('statistics')
subdir('generate')
subdir('scan')
subdir('stokes')
subdir('twin')
subdir('flow')
subdir('structure')
subdir('transport')
subdir('calibration')
subdir('raster')
subdir('ensemble')
subdir('io')

foreach name : core_tests
  parts = name.split('/')
  program = executable(
    'test-' + '-'.join(parts),
    parts[0] / 'test-' + parts[1] + '.c',
    dependencies: support_dep,
  )
  test(parts[1], program, suite: parts[0], env: test_env, protocol: 'tap', timeout: 300)
endforeach

subdir('canvas')
subdir('render')
subdir('fuzz')
subdir('cli')
subdir('release')
subdir('threads')
if get_option('gui')
  subdir('app')
endif
