core_tests += [
  'flow/conditions',
  'flow/exact',
  'flow/fields',
  'flow/network',
  'flow/steady',
  'flow/tensor',
  'flow/transient',
  'flow/wall-rates',
]
