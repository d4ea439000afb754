# Each family of formats uses only those before it.
subdir('file')
subdir('json')
subdir('table')
subdir('tess')
subdir('scan')
subdir('vtk')
subdir('project')
subdir('export')

core_libraries += [
  dependency('json-glib-1.0', version: '>= 1.6', include_type: 'system'),
  dependency('libarchive', include_type: 'system'),
]

core_sources += gnome.compile_resources(
  'rock-resources',
  meson.project_source_root() / 'resources' / 'rocks.gresource.xml',
  source_dir: meson.project_source_root() / 'data' / 'rocks',
  c_name: 'kf_rocks',
)
