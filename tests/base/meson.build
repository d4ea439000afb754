core_tests += ['base/halves', 'base/number', 'base/quantity', 'base/team', 'base/units']
core_tests += ['base/advice']
core_tests += ['base/forest']
core_tests += ['base/control-groups']
