graphics_env = test_env
graphics_env.set('LSAN_OPTIONS', 'suppressions=' + meson.current_source_dir() / 'foreign-leaks.txt')
