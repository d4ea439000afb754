part_core += files(
  '../../src/base/sparse.c',
  '../../src/flow/wall-rates.c',
  '../../src/forman/calculus.c',
  '../../src/forman/cup.c',
  '../../src/forman/faces.c',
  '../../src/forman/orthogonal.c',
  '../../src/io/operators.c',
  '../../src/mesh/examples.c',
  '../../src/mesh/polygons.c',
)
part_render += files(
)
part_cli += files('../../src/cli/operator.c')
part_app += files(
  '../../src/app/learn/learn-page.c',
)
part_bench += files()
part_resources += []
part_core_tests += ['forman/calculus', 'flow/wall-rates', 'mesh/examples']
part_render_tests += []
part_cli_tests += ['operator']
part_window_tests += []
