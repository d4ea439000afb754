core_tests += ['statistics/realise']
