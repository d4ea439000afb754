test(
  'scale',
  executable('test-canvas-scale', 'test-scale.c', dependencies: [support_dep, canvas_dep]),
  suite: 'canvas',
  env: test_env,
  protocol: 'tap',
)
