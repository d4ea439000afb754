app_libraries += dependency('md4c', include_type: 'system')
app_sources += files('manual.c', 'markdown.c', 'pages.c')
app_sources += configure_file(
  output: 'docdir.h',
  configuration: {'DOCDIR': '"@0@"'.format(get_option('prefix') / pkgdocdir)},
)
