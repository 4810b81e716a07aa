# Save as .github/workflows/translate.yml. Set the repository variable L10N_TRANSDB_REPOSITORY to the OWNER/NAME of a
# repository that holds l10n-transdb, and allow Actions to create pull requests in the repository's settings.
name: Translate

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: write
  pull-requests: write

concurrency: translate

jobs:
  translate:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/checkout@v4
        with:
          repository: ${{ vars.L10N_TRANSDB_REPOSITORY || 'set/L10N_TRANSDB_REPOSITORY' }}
          path: .l10n-transdb
          persist-credentials: false
      - uses: ./.l10n-transdb
