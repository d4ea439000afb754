app_sources += files(
  'example-chooser.c',
  'exhibit.c',
  'figure-view.c',
  'learn-page.c',
  'lesson.c',
  'matrix-panel.c',
  'notes.c',
  'presenter.c',
  'topic-cell.c',
  'topic-cochain.c',
  'topic-flow.c',
  'topics.c',
)
