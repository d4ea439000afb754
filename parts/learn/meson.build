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
  '../../src/render/figure.c',
  '../../src/render/figure-draw.c',
  '../../src/render/matrix-picture.c',
)
part_cli += files('../../src/cli/operator.c')
part_app += files(
  '../../src/app/learn/board.c',
  '../../src/app/learn/example-chooser.c',
  '../../src/app/learn/figure-view.c',
  '../../src/app/learn/learn-page.c',
  '../../src/app/learn/lesson.c',
  '../../src/app/learn/matrix-panel.c',
  '../../src/app/learn/notes.c',
  '../../src/app/learn/presenter.c',
  '../../src/app/learn/topic-cell.c',
  '../../src/app/learn/topic-cochain.c',
  '../../src/app/learn/topic-flow.c',
  '../../src/app/learn/topics.c',
)
part_bench += files()
part_resources += ['learn']
part_core_tests += ['forman/calculus', 'flow/wall-rates', 'mesh/examples']
part_render_tests += []
part_cli_tests += ['operator']
part_window_tests += ['learn']
