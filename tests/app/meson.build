driver_libraries = [
  support_dep,
  app_dep,
  dependency('gtk4-x11', include_type: 'system'),
  dependency('x11', include_type: 'system'),
]
driver_dep = declare_dependency(
  link_with: static_library(
    'test-driver',
    'driver.c',
    'hand.c',
    'lecturer.c',
    'user.c',
    dependencies: [support_dep, app_libraries],
  ),
  dependencies: driver_libraries,
)
only_gles = dependency('gtk4').version().version_compare('>= 4.16') ? 'GDK_DISABLE=gl-api' : 'GDK_DEBUG=gl-gles'
in_display = find_program('in-display')

# Each name is a test program: 'paint' is test-paint.c.
window_tests = [
  'brush',
  'calibrate',
  'compare',
  'conduction',
  'ensemble',
  'ensemble-results',
  'estimate',
  'experiments',
  'figures',
  'files',
  'habits',
  'handout',
  'learn',
  'learn-examples',
  'losses',
  'materials',
  'model',
  'new-sample',
  'no-graphics',
  'paint',
  'pairs',
  'pixels',
  'plots',
  'report',
  'rocks',
  'scan',
  'scan-arrays',
  'memory',
  'sizes',
  'stokes-check',
  'stress',
  'tools',
  'transient',
  'tutorial',
  'view',
]

foreach name : window_tests
  program = executable('test-app-' + name, 'test-' + name + '.c', dependencies: driver_dep)
  test(name, in_display, args: program, suite: 'app', env: graphics_env, protocol: 'tap', timeout: 600)
  if name == 'pixels'
    foreach variant, settings : {
      'hidpi': ['GDK_SCALE=2', 'KITEFLOW_SCREEN=2700x1700'],
      'gles': [only_gles, 'GSK_RENDERER=opengl'],
    }
      test(
        name + '-' + variant,
        find_program('env'),
        args: [settings, in_display.full_path(), program],
        suite: 'app',
        env: graphics_env,
        protocol: 'tap',
        timeout: 600,
      )
    endforeach
  endif
endforeach

test(
  'lecture',
  find_program('env'),
  args: [
    'KITEFLOW_SCREEN=1280x720',
    in_display.full_path(),
    executable('test-app-lecture', 'test-lecture.c', dependencies: driver_dep),
  ],
  suite: 'app',
  env: graphics_env,
  protocol: 'tap',
  timeout: 600,
)
