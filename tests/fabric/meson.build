core_tests += ['fabric/fabric', 'fabric/history']
