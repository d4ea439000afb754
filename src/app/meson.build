app_libraries = [
  render_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]

app_sources = part_app + files(
  'actions.c',
  'application.c',
  'model/brush.c',
  'model/document.c',
  'model/jobs.c',
  'model/live-flow.c',
  'model/names.c',
  'panels/bottleneck-group.c',
  'panels/colour-group.c',
  'panels/cut-group.c',
  'panels/flow-panel.c',
  'panels/plane-row.c',
  'panels/sample-panel.c',
  'panels/select-group.c',
  'panels/status-bar.c',
  'panels/voids-panel.c',
  'viewport/inspector.c',
  'viewport/navigation.c',
  'viewport/pointer.c',
  'viewport/toolbar.c',
  'viewport/viewport.c',
  'widgets/chooser.c',
  'widgets/facts.c',
  'widgets/number-row.c',
  'widgets/panel.c',
  'widgets/plot-view.c',
  'window.c',
)

app_sources += gnome.compile_resources(
  'app-resources',
  meson.project_source_root() / 'resources' / 'kiteflow.gresource.xml',
  source_dir: [meson.project_source_root(), meson.project_source_root() / 'resources'],
  c_name: 'kf_app',
)

foreach name : part_resources
  app_sources += gnome.compile_resources(
    name + '-resources',
    meson.project_source_root() / 'resources' / name + '.gresource.xml',
    source_dir: [meson.project_source_root(), meson.project_source_root() / 'resources'],
    c_name: 'kf_' + name,
  )
endforeach

# Linked whole, since nothing refers to the resources by name. The window's tests link it too.
app_dep = declare_dependency(
  link_whole: static_library('kiteflow-app', app_sources, dependencies: app_libraries),
  dependencies: app_libraries,
)

kiteflow = executable('kiteflow', 'main.c', dependencies: app_dep, install: true)
