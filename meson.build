project(
  'kiteflow',
  'c',
  version: '0.2.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

app_id = 'org.kiteflow.Kiteflow'
cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')
pkgdatadir = get_option('datadir') / 'kiteflow'
pkgdocdir = get_option('datadir') / 'doc' / 'kiteflow'

add_project_arguments(
  cc.get_supported_arguments(
    '-Wformat=2',
    '-Wno-format-nonliteral',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-fno-math-errno',
  ),
  '-D_XOPEN_SOURCE=700',
  '-DAPP_ID="@0@"'.format(app_id),
  '-DPACKAGE_VERSION="@0@"'.format(meson.project_version()),
  '-DGETTEXT_PACKAGE="kiteflow"',
  '-DLOCALEDIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  language: 'c',
)

subdir('src')
subdir('data')
subdir('po')
if get_option('tests')
  subdir('tests')
  subdir('bench')
endif

# Laid out as in the source, so that the links between the pages hold.
install_data('README.md', 'COPYING', install_dir: pkgdocdir)
install_subdir('docs', install_dir: pkgdocdir)
