core_tests += ['generate/cell', 'generate/generate']
