core_tests += ['scan/pore-clusters']
