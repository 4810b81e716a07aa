project('shelf', meson_version: '>= 0.60')

i18n = import('i18n')
subdir('po')

i18n.merge_file(
  input: 'data/shelf.desktop.in',
  output: 'shelf.desktop',
  type: 'desktop',
  po_dir: 'po',
  install: true,
  install_dir: get_option('datadir') / 'applications',
)
