core_sources += files(
  'attachments.c',
  'ensemble-plan.c',
  'ensemble-set.c',
  'ensemble-store.c',
  'project.c',
  'realised-cautions.c',
  'sample.c',
  'scan-origin.c',
  'twin-calibration.c',
  'twin-project.c',
  'twin-status.c',
  'variants.c',
)
