part_core += files(
  '../../src/io/export.c',
  '../../src/io/json-parse.c',
  '../../src/io/project.c',
  '../../src/io/results.c',
  '../../src/io/vtk.c',
  '../../src/io/vtk-shapes.c',
  '../../src/io/vtu.c',
  '../../src/io/zip.c',
)
part_render += files('../../src/render/snapshot.c', '../../src/render/view-json.c')
part_cli += files('../../src/cli/export.c', '../../src/cli/render.c', '../../src/cli/view-options.c')
part_app += files(
  '../../src/app/files/arrival.c',
  '../../src/app/files/autosave.c',
  '../../src/app/files/draft.c',
  '../../src/app/files/exports.c',
  '../../src/app/files/files.c',
  '../../src/app/files/import.c',
  '../../src/app/files/naming.c',
  '../../src/app/files/picture-export.c',
  '../../src/app/files/question.c',
  '../../src/app/files/recent.c',
  '../../src/app/files/recovery.c',
  '../../src/app/files/work.c',
)
part_bench += files()
part_resources += ['keep']
part_core_tests += []
part_render_tests += ['project']
part_cli_tests += ['export', 'project', 'render']
part_window_tests += ['files']
