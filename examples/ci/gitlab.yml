# Add to .gitlab-ci.yml. Set the CI/CD variable L10N_TRANSDB_SOURCE to where pip finds l10n-transdb: a path in
# your repository, or git+ and the URL of its repository.
translations:
  image: python:3.13
  before_script:
    - python -m pip install "${L10N_TRANSDB_SOURCE:?set this CI/CD variable}"
  script:
    - l10n-transdb run --check --format junit > translation-checks.xml
  # Runs whether or not the check passed.
  after_script:
    - l10n-transdb run --report translation-report.html
  artifacts:
    when: always
    paths:
      - translation-report.html
      - "**/*.po"
      - "**/*.pot"
    reports:
      junit: translation-checks.xml
