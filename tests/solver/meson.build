core_tests += ['solver/clusters', 'solver/solver', 'solver/star']
