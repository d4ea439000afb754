core_sources += files('calibration.c', 'crack-network.c', 'face-flows.c', 'fit.c')
