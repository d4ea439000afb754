core_tests += ['raster/voxels']
