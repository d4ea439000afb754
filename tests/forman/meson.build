core_tests += ['forman/calculus', 'forman/complex', 'forman/subdivision', 'forman/topology']
