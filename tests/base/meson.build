core_tests += ['base/halves', 'base/number', 'base/quantity', 'base/team', 'base/units']
