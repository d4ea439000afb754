app_sources += files(
  'ensemble-form.c',
  'ensemble-job.c',
  'ensemble-list.c',
  'ensemble-page.c',
  'ensemble-results.c',
  'ensemble-row.c',
  'gallery-card.c',
  'gallery.c',
  'opened-bar.c',
  'runs-view.c',
  'thumbnails.c',
)
