core_tests += ['base/number', 'base/units']
