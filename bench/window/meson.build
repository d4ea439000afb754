# It needs a display: run it through tests/app/in-display.
executable('kiteflow-bench-window', 'main.c', 'strokes.c', 'watch.c', dependencies: driver_dep)
