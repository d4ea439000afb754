core_tests += [
  'flow/conditions',
  'flow/exact',
  'flow/fields',
  'flow/forecast',
  'flow/network',
  'flow/order',
  'flow/steady',
  'flow/tensor',
  'flow/transient',
  'flow/update',
  'flow/wall-rates',
]
