i18n.gettext('shelf', preset: 'glib')
