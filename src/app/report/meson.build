app_sources += files(
  'mercury-view.c',
  'report-card.c',
  'report-page.c',
  'report-table.c',
  'reporter.c',
)
