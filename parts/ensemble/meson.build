part_core += files(
  '../../src/statistics/classify.c',
  '../../src/statistics/distribution.c',
  '../../src/statistics/pool.c',
  '../../src/statistics/realise.c',
  '../../src/statistics/statistics.c',
  '../../src/ensemble/batch.c',
  '../../src/ensemble/ensemble.c',
  '../../src/ensemble/fingerprint.c',
  '../../src/ensemble/runs.c',
  '../../src/io/columns.c',
  '../../src/io/features.c',
  '../../src/io/runs.c',
  '../../src/io/sizes.c',
  '../../src/io/statistics.c',
  '../../src/io/xlsx.c',
)
part_core += gnome.compile_resources(
  'rock-resources',
  meson.project_source_root() / 'resources' / 'rocks.gresource.xml',
  source_dir: meson.project_source_root() / 'data' / 'rocks',
  c_name: 'kf_rocks',
)
part_render += files(
  '../../src/render/run-plots.c',
  '../../src/render/size-plots.c',
)
part_cli += files(
  '../../src/cli/ensemble.c',
  '../../src/cli/merge.c',
  '../../src/cli/realise.c',
  '../../src/cli/run-report.c',
  '../../src/cli/statistics-options.c',
)
part_app += files(
  '../../src/app/statistics/check-dialog.c',
  '../../src/app/statistics/realise-group.c',
  '../../src/app/statistics/save-plot.c',
  '../../src/app/statistics/section.c',
  '../../src/app/statistics/sizes-dialog.c',
  '../../src/app/statistics/sizes-edit.c',
  '../../src/app/statistics/statistics-group.c',
  '../../src/app/ensemble/campaign.c',
  '../../src/app/ensemble/ensemble-form.c',
  '../../src/app/ensemble/ensemble-page.c',
  '../../src/app/ensemble/runs-view.c',
)
part_resources += ['ensemble']
part_core_tests += ['statistics/realise', 'io/sizes']
part_cli_tests += ['ensemble', 'realise']
part_window_tests += ['ensemble']
