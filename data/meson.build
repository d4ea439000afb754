install_subdir('samples', install_dir: pkgdatadir)
install_data('rocks/README.md', install_dir: pkgdocdir / 'data' / 'rocks')

programs = {'kiteflow-cli': cli}
if get_option('gui')
  programs += {'kiteflow': kiteflow}
endif

completion_dir = get_option('datadir') / 'bash-completion' / 'completions'
write_manual = find_program('../build-aux/write-manual.py')
foreach name, program : programs
  install_data('completion.bash', rename: name, install_dir: completion_dir)
  if meson.can_run_host_binaries()
    custom_target(
      input: 'man' / name + '.1.in',
      output: name + '.1',
      command: [write_manual, program, '@INPUT@', '@OUTPUT@', get_option('prefix') / get_option('datadir')],
      install: true,
      install_dir: get_option('mandir') / 'man1',
    )
  endif
endforeach

if not get_option('gui')
  subdir_done()
endif

icon_dir = get_option('datadir') / 'icons' / 'hicolor'
install_data('icons' / app_id + '.svg', install_dir: icon_dir / 'scalable' / 'apps')
install_data('icons' / app_id + '-symbolic.svg', install_dir: icon_dir / 'symbolic' / 'apps')

foreach suffix, folder : {'.desktop': 'applications', '.metainfo.xml': 'metainfo', '.xml': 'mime/packages'}
  i18n.merge_file(
    input: app_id + suffix + '.in',
    output: app_id + suffix,
    type: suffix == '.desktop' ? 'desktop' : 'xml',
    po_dir: '../po',
    data_dirs: '../po',
    install: true,
    install_dir: get_option('datadir') / folder,
  )
endforeach

# A cache that has no tool here has no reader either, so none of these is required.
gnome.post_install(
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
