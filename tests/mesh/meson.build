core_tests += ['mesh/builder', 'mesh/geometry']
