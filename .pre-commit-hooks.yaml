- id: l10n-transdb
  name: update translations
  description: Extract, update, translate, check and report, as the settings say.
  entry: l10n-transdb run
  language: python
  pass_filenames: false
  always_run: true

- id: l10n-transdb-up-to-date
  name: translations are up to date
  description: Fail if the template or a catalog is out of date or has an error. Writes nothing.
  entry: l10n-transdb run --check
  language: python
  pass_filenames: false
  always_run: true

- id: l10n-transdb-check
  name: check translations
  description: Check the staged catalogs against their sources and the glossary.
  entry: l10n-transdb check
  language: python
  files: \.po$
  require_serial: true
