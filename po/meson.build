# build-aux/update-translations writes the template and merges it into the catalogues.
i18n.gettext('kiteflow')
