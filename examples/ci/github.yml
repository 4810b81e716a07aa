# Save as .github/workflows/translations.yml. Set the repository variable L10N_TRANSDB_SOURCE to where pip
# finds l10n-transdb: a path in your repository, or git+ and the URL of its repository.
name: Translations

on: [push, pull_request]

permissions:
  contents: read

jobs:
  translations:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
      - name: Install
        run: python -m pip install "${L10N_TRANSDB_SOURCE:?set this repository variable}"
        env:
          L10N_TRANSDB_SOURCE: ${{ vars.L10N_TRANSDB_SOURCE }}
      - name: Check the committed catalogs
        run: l10n-transdb run --check --format github
      - name: Translate and write the report
        if: ${{ !cancelled() }}
        run: l10n-transdb run --report translation-report.html --summary "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: translations
          path: |
            translation-report.html
            **/*.po
            **/*.pot
