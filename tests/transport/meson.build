core_tests += ['transport/reaction', 'transport/runs', 'transport/stress', 'transport/tracer']
