# Add to .gitlab-ci.yml. Set two CI/CD variables: L10N_TRANSDB_SOURCE, to where pip finds l10n-transdb (a path in your
# repository, or git+ and the URL of its repository), and, masked, L10N_TRANSDB_TOKEN, to a project access token with
# the scope write_repository.
translate:
  image: python:3.13
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  resource_group: translate
  variables:
    GIT_DEPTH: "0"
    BRANCH: l10n-transdb/translations
    GIT_AUTHOR_NAME: l10n-transdb
    GIT_AUTHOR_EMAIL: l10n-transdb@invalid
    GIT_COMMITTER_NAME: l10n-transdb
    GIT_COMMITTER_EMAIL: l10n-transdb@invalid
  before_script:
    - python -m pip install "${L10N_TRANSDB_SOURCE:?set this CI/CD variable}"
  script:
    # Reviewers' commits on the branch are kept; our own are made anew.
    - |
      remote="$CI_SERVER_PROTOCOL://oauth2:${L10N_TRANSDB_TOKEN:?set this CI/CD variable}@$CI_SERVER_FQDN/$CI_PROJECT_PATH.git"
      before=""
      if [ -n "$(git ls-remote --heads "$remote" "refs/heads/$BRANCH")" ]; then
        git fetch --quiet "$remote" "refs/heads/$BRANCH"
        before=$(git rev-parse FETCH_HEAD)
        authors=$(git log --format='%ae%n%ce' "HEAD..$before" | sort -u)
        if [ "${authors:-$GIT_AUTHOR_EMAIL}" != "$GIT_AUTHOR_EMAIL" ]; then
          git merge --no-edit --no-ff "$before" || {
            echo "People's commits on $BRANCH conflict with $CI_COMMIT_BRANCH. Resolve that, or delete the branch if it is merged."
            exit 1
          }
        fi
      fi
    - |
      summary=$(mktemp) status=0
      l10n-transdb run --format junit --summary "$summary" --report translation-report.html >translation-checks.xml || status=$?
      printf '\n[The report for reviewers](%s)\n' "$CI_JOB_URL/artifacts/file/translation-report.html" >>"$summary"
    # A push option is one line; GitLab reads \n in a description as a line break.
    - |
      git ls-files -z --modified --others --exclude-standard -- '*.po' '*.pot' '*LINGUAS' | git update-index -z --add --stdin
      git diff --cached --quiet || git commit --quiet --message "Update translations"
      if ! git diff --quiet "$CI_COMMIT_SHA" HEAD && { [ -z "$before" ] || ! git diff --quiet "$before" HEAD; }; then
        git push --quiet --force-with-lease="refs/heads/$BRANCH:$before" "$remote" "HEAD:refs/heads/$BRANCH" \
          -o merge_request.create -o merge_request.target="$CI_COMMIT_BRANCH" -o merge_request.remove_source_branch \
          -o merge_request.title="Update translations" \
          -o merge_request.description="$(awk 'NR <= 200 || /^\[The report/ { printf "%s\\n", $0 }' "$summary")"
      fi
    - exit "$status"
  artifacts:
    when: always
    paths:
      - translation-report.html
    reports:
      junit: translation-checks.xml
