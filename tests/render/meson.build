graphics_env = test_env
graphics_env.set('LSAN_OPTIONS', 'suppressions=' + meson.current_source_dir() / 'foreign-leaks.txt')

# Each name is a test program: 'scale' is test-scale.c.
render_tests = part_render_tests + ['scale', 'scene']

foreach name : render_tests
  program = executable(
    'test-render-' + name,
    'test-' + name + '.c',
    dependencies: [support_dep, render_dep],
  )
  test(name, program, suite: 'render', env: graphics_env, protocol: 'tap', timeout: 300)
endforeach
