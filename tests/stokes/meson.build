core_tests += ['stokes/stokes']
core_tests += ['stokes/voxel-conduction']
