core_tests += ['flow/exact', 'flow/network', 'flow/steady', 'flow/tensor']
core_tests += ['flow/fields']
