core_tests += ['ensemble/regression']
