# build-aux/update-translations writes POTFILES, and then the template.
i18n.gettext(
  'kiteflow',
  preset: 'glib',
  args: ['--add-location=file', '--add-comments=Translators'],
)
