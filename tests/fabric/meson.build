core_tests += ['fabric/fabric', 'fabric/history']
core_tests += ['fabric/walls']
