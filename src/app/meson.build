app_libraries = [
  render_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]

app_sources = files(
  'about.c',
  'actions.c',
  'application.c',
  'exhaustion.c',
  'page-actions.c',
  'start-group.c',
  'unit-actions.c',
  'window-state.c',
  'window.c',
)
subdir('model')
subdir('widgets')
subdir('viewport')
subdir('panels')
subdir('files')
subdir('statistics')
subdir('ensemble')
subdir('compare')
subdir('generate')
subdir('scan')
subdir('transient')
subdir('experiments')
subdir('report')
subdir('learn')
subdir('manual')

app_sources += gnome.compile_resources(
  'app-resources',
  meson.project_source_root() / 'resources' / 'kiteflow.gresource.xml',
  source_dir: [meson.project_source_root(), meson.project_source_root() / 'resources'],
  c_name: 'kf_app',
)

# Linked whole, since nothing refers to the resources by name. The window's tests link it too.
app_dep = declare_dependency(
  link_whole: static_library('kiteflow-app', app_sources, dependencies: app_libraries),
  dependencies: app_libraries,
)

kiteflow = executable('kiteflow', 'main.c', dependencies: app_dep, link_depends: array_reader, install: true)
