core_tests += ['twin/split', 'twin/twin']
