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
part_render += files()
part_cli += files('../../src/cli/flow.c', '../../src/cli/flow-report.c')
part_app += files('../../src/app/transient/transient-group.c', '../../src/app/transient/player.c')
part_bench += files()
part_resources += []
part_core_tests += ['flow/transient', 'flow/conditions', 'io/schedule']
part_render_tests += []
part_cli_tests += ['flow']
part_window_tests += []
