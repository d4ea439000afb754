core_tests += ['statistics/apertures', 'statistics/realise']
