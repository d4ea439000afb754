core_tests += ['mesh/builder', 'mesh/geometry']
core_tests += ['mesh/select']
