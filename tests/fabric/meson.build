core_tests += ['fabric/fabric']
