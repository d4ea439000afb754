src_include = include_directories('.')

helper_folder = get_option('libexecdir') / 'kiteflow'
subdir('arrays')

# Each folder uses only those before it, and adds its files and libraries to these lists.
core_sources = []
core_libraries = [
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  cc.find_library('m', required: false),
]
subdir('base')
subdir('solver')
subdir('mesh')
subdir('forman')
subdir('fabric')
subdir('statistics')
subdir('generate')
subdir('scan')
subdir('stokes')
subdir('twin')
subdir('structure')
subdir('flow')
subdir('transport')
subdir('calibration')
subdir('raster')
subdir('ensemble')
subdir('io')
subdir('report')

core_dep = declare_dependency(
  link_with: static_library(
    'kiteflow-core',
    core_sources,
    dependencies: core_libraries,
    include_directories: src_include,
  ),
  dependencies: core_libraries,
  include_directories: src_include,
)

subdir('canvas')
subdir('render')
subdir('cli')
if get_option('gui')
  subdir('app')
endif
