core_tests += ['solver/solver', 'solver/star']
