fuzz_dep = declare_dependency(sources: files('targets.c'), dependencies: [support_dep, render_dep])

test(
  'mutations',
  executable(
    'test-fuzz-mutations',
    'test-mutations.c',
    c_args: '-DKF_FUZZ_SEEDS="@0@"'.format(meson.current_source_dir() / 'seeds'),
    dependencies: fuzz_dep,
  ),
  suite: 'fuzz',
  env: test_env,
  protocol: 'tap',
  timeout: 300,
)

if get_option('fuzzing')
  executable('kiteflow-fuzz', 'libfuzzer.c', dependencies: fuzz_dep, link_args: '-fsanitize=fuzzer')
endif
