app_sources += files(
  'autosave.c',
  'draft.c',
  'exports.c',
  'files.c',
  'import.c',
  'incoming.c',
  'naming.c',
  'picture-export.c',
  'question.c',
  'recent.c',
  'recovery.c',
  'work.c',
)
