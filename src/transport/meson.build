core_sources += files(
  'curve.c',
  'experiment.c',
  'film.c',
  'inputs.c',
  'reaction.c',
  'scales.c',
  'solute.c',
  'stress.c',
  'sweep.c',
  'tracer.c',
  'upwind.c',
  'uptake.c',
)
