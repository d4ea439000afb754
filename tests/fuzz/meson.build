fuzz_dep = declare_dependency(
  sources: files('scan-targets.c', 'targets.c'),
  dependencies: [support_dep, render_dep],
)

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

# Always compiled, so that every build checks it. Only clang can link it.
libfuzzer_entry = static_library('libfuzzer-entry', 'libfuzzer.c', dependencies: support_dep)

if get_option('fuzzing')
  executable(
    'kiteflow-fuzz',
    dependencies: fuzz_dep,
    link_whole: libfuzzer_entry,
    link_args: '-fsanitize=fuzzer',
  )
endif
