core_tests += ['fabric/fabric']
core_tests += ['fabric/history']
