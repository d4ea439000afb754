core_tests += ['calibration/fit']
