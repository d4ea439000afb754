test(
  'release',
  cli_python,
  args: ['-B', files('../support/tap.py', 'test_release.py')],
  depends: cli,
  env: cli_test_env,
  suite: 'cli',
  protocol: 'tap',
  timeout: 600,
)
