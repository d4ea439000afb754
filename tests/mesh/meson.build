core_tests += ['mesh/builder', 'mesh/examples', 'mesh/geometry', 'mesh/select']
