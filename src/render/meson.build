render_libraries = [
  canvas_dep,
  dependency('epoxy', include_type: 'system'),
  dependency('cglm', include_type: 'system').partial_dependency(compile_args: true),
]

render_sources = files(
  'annotations.c',
  'bounds.c',
  'builder.c',
  'categories.c',
  'experiment-view.c',
  'field.c',
  'geometry.c',
  'gl.c',
  'handles.c',
  'highlight.c',
  'layout.c',
  'legend.c',
  'offscreen.c',
  'picture.c',
  'polygon.c',
  'pore-layer.c',
  'renderer.c',
  'report-export.c',
  'report-pdf.c',
  'row.c',
  'scene.c',
  'sections.c',
  'sides.c',
  'snapshot.c',
  'subject.c',
  'surfaces.c',
  'tubes.c',
  'view-json.c',
  'view.c',
  'voxel-field.c',
  'voxel-picture.c',
  'voxel-texture.c',
  'wall-distance.c',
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
