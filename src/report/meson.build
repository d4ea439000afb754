core_sources += files(
  'measures.c',
  'provenance.c',
  'report-csv.c',
  'report-json.c',
  'report.c',
  'saved-report.c',
  'slow-steps.c',
  'summary.c',
  'warnings.c',
)
