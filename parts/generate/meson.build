part_core += files(
  '../../src/generate/cell.c',
  '../../src/generate/diagram.c',
  '../../src/generate/fit.c',
  '../../src/generate/generate.c',
  '../../src/generate/recipe.c',
  '../../src/generate/sites.c',
  '../../src/generate/stitch.c',
  '../../src/generate/volumes.c',
  '../../src/io/tess-domain.c',
  '../../src/io/tess-writer.c',
)
part_render += files()
part_cli += files('../../src/cli/generate.c')
part_app += files(
  '../../src/app/generate/new-sample-button.c',
  '../../src/app/generate/new-sample-dialog.c',
  '../../src/app/generate/recipe-form.c',
  '../../src/app/generate/sizes-row.c',
)
part_bench += files()
part_resources += ['generate']
part_core_tests += ['generate/cell', 'generate/generate', 'io/tess-writer']
part_render_tests += []
part_cli_tests += ['generate']
part_window_tests += ['new-sample']
