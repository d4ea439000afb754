core_tests += ['io/save', 'io/table', 'io/tess', 'io/text', 'io/voids']
