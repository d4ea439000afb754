core_tests += ['stokes/stokes']
