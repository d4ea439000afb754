graphics_env = test_env
graphics_env.set('LSAN_OPTIONS', 'suppressions=' + meson.current_source_dir() / 'foreign-leaks.txt')

# Each name is a test program: 'scene' is test-scene.c.
render_tests = ['offscreen', 'project', 'scene']

foreach name : render_tests
  program = executable(
    'test-render-' + name,
    'test-' + name + '.c',
    dependencies: [support_dep, render_dep],
  )
  test(name, program, suite: 'render', env: graphics_env, protocol: 'tap', timeout: 300)
endforeach
