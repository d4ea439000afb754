core_tests += ['forman/complex', 'forman/subdivision']
