core_tests += ['structure/fabrics', 'structure/scans']
