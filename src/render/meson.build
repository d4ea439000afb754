render_libraries = [
  core_dep,
  dependency('epoxy', include_type: 'system'),
  dependency('cglm', include_type: 'system').partial_dependency(compile_args: true),
  dependency('pangocairo', include_type: 'system'),
]

render_sources = part_render + files(
  'annotations.c',
  'camera.c',
  'categories.c',
  'colour.c',
  'field.c',
  'geometry.c',
  'gl.c',
  'handles.c',
  'highlight.c',
  'legend.c',
  'offscreen.c',
  'picture.c',
  'plot-draw.c',
  'plot.c',
  'polygon.c',
  'renderer.c',
  'scale.c',
  'scene.c',
  'sections.c',
  'stage.c',
  'surfaces.c',
  'text.c',
  'tubes.c',
  'view.c',
)

render_sources += gnome.compile_resources(
  'shader-resources',
  meson.project_source_root() / 'resources' / 'shaders.gresource.xml',
  source_dir: meson.project_source_root(),
  c_name: 'kf_shaders',
)

render_dep = declare_dependency(
  link_with: static_library('kiteflow-render', render_sources, dependencies: render_libraries),
  dependencies: render_libraries,
)
