part_core += files(
  '../../src/flow/boundary.c',
  '../../src/flow/conditions.c',
  '../../src/flow/run.c',
  '../../src/flow/schedule.c',
  '../../src/flow/stepper.c',
  '../../src/flow/timing.c',
  '../../src/io/conditions-json.c',
  '../../src/io/run-export.c',
  '../../src/io/schedule-table.c',
)
part_render += files('../../src/render/run-plot.c')
part_cli += files('../../src/cli/flow.c', '../../src/cli/flow-report.c')
part_app += files(
  '../../src/app/transient/player.c',
  '../../src/app/transient/run-files.c',
  '../../src/app/transient/side-editor.c',
  '../../src/app/transient/simulation.c',
  '../../src/app/transient/transient-group.c',
)
part_bench += files()
part_resources += ['transient']
part_core_tests += ['flow/transient', 'flow/conditions', 'io/schedule']
part_render_tests += []
part_cli_tests += ['flow']
part_window_tests += ['transient']
