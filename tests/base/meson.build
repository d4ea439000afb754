core_tests += ['base/halves', 'base/number', 'base/units']
