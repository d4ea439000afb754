# A program of its own, so that only it loads these libraries and the thirty that they need.
array_reader = executable(
  'kiteflow-read-arrays',
  'hdf5.c',
  'main.c',
  'matlab.c',
  dependencies: [
    dependency('glib-2.0', include_type: 'system'),
    dependency('hdf5', method: 'pkg-config', version: '>= 1.10.7', include_type: 'system'),
    dependency('matio', include_type: 'system'),
    dependency('zlib', include_type: 'system'),
  ],
  include_directories: src_include,
  install: true,
  install_dir: helper_folder,
)
