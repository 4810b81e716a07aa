name: l10n-transdb
description: Update and translate a project's gettext catalogs, and propose the result in a pull request.

inputs:
  arguments:
    description: Further arguments of `l10n-transdb run`, separated by spaces.
    default: ""
  working-directory:
    description: The folder of the project's settings.
    default: .
  pull-request:
    description: Whether to open or update a pull request. If not, the changes stay in the checkout.
    default: "true"
  branch:
    description: The branch of the pull request.
    default: l10n-transdb/translations
  token:
    description: A token that may write pull requests.
    default: ${{ github.token }}

runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v5
      with:
        python-version: "3.13"
        update-environment: false

    - name: Install
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      run: |
        "$PYTHON" -I -m venv "$RUNNER_TEMP/l10n-transdb"
        "$RUNNER_TEMP/l10n-transdb/bin/pip" install --quiet "$GITHUB_ACTION_PATH"

    - name: Keep reviewers' commits
      if: inputs.pull-request == 'true'
      shell: bash
      env:
        BRANCH: ${{ inputs.branch }}
        GIT_AUTHOR_NAME: l10n-transdb
        GIT_AUTHOR_EMAIL: l10n-transdb@invalid
        GIT_COMMITTER_NAME: l10n-transdb
        GIT_COMMITTER_EMAIL: l10n-transdb@invalid
      run: |
        if [ -z "$(git ls-remote --heads origin "refs/heads/$BRANCH")" ]; then exit 0; fi
        if [ "$(git rev-parse --is-shallow-repository)" = true ]; then git fetch --quiet --unshallow origin; fi
        git fetch --quiet origin "+refs/heads/$BRANCH:refs/l10n-transdb/proposed"
        authors=$(git log --format='%ae%n%ce' HEAD..refs/l10n-transdb/proposed | sort -u)
        if [ "${authors:-$GIT_AUTHOR_EMAIL}" != "$GIT_AUTHOR_EMAIL" ]; then
          git merge --no-edit --no-ff refs/l10n-transdb/proposed || {
            echo "::error::People's commits on $BRANCH conflict with $GITHUB_REF_NAME. Resolve that, or delete the branch if it is merged."
            exit 1
          }
        fi

    - name: Translate
      id: translate
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        ARGUMENTS: ${{ inputs.arguments }}
      run: |
        read -r -d '' -a arguments <<<"$ARGUMENTS" || true
        summary="$RUNNER_TEMP/translation-summary.md" status=0
        : >"$summary"
        "$RUNNER_TEMP/l10n-transdb/bin/l10n-transdb" run --format github --summary "$summary" \
          --report "$RUNNER_TEMP/translation-report.html" "${arguments[@]}" || status=$?
        cat "$summary" >>"$GITHUB_STEP_SUMMARY"
        echo "status=$status" >>"$GITHUB_OUTPUT"

    - name: Attach the report
      id: report
      uses: actions/upload-artifact@v4
      with:
        name: translation-report
        path: ${{ runner.temp }}/translation-report.html
        if-no-files-found: ignore
        overwrite: true

    - name: Open or update the pull request
      if: inputs.pull-request == 'true'
      shell: bash
      env:
        BRANCH: ${{ inputs.branch }}
        GH_TOKEN: ${{ inputs.token }}
        REPORT: ${{ steps.report.outputs.artifact-url }}
        GIT_AUTHOR_NAME: l10n-transdb
        GIT_AUTHOR_EMAIL: l10n-transdb@invalid
        GIT_COMMITTER_NAME: l10n-transdb
        GIT_COMMITTER_EMAIL: l10n-transdb@invalid
      run: |
        git ls-files -z --modified --others --exclude-standard -- '*.po' '*.pot' '*LINGUAS' | git update-index -z --add --stdin
        git diff --cached --quiet || git commit --quiet --message "Update translations"
        if git diff --quiet "$GITHUB_SHA" HEAD; then exit 0; fi
        before=$(git rev-parse --verify --quiet refs/l10n-transdb/proposed || true)
        if [ -z "$before" ] || ! git diff --quiet "$before" HEAD; then
          git push --quiet --force-with-lease="refs/heads/$BRANCH:$before" origin "HEAD:refs/heads/$BRANCH"
        fi
        body="$RUNNER_TEMP/translation-request.md"
        head -n 300 "$RUNNER_TEMP/translation-summary.md" >"$body"
        if [ -n "$REPORT" ]; then printf '\n[The report for reviewers](%s)\n' "$REPORT" >>"$body"; fi
        number=$(gh pr list --head "$BRANCH" --base "$GITHUB_REF_NAME" --json number,isCrossRepository \
          --jq 'map(select(.isCrossRepository | not))[0].number // empty')
        if [ -n "$number" ]; then
          gh pr edit "$number" --body-file "$body"
        else
          gh pr create --head "$BRANCH" --base "$GITHUB_REF_NAME" --title "Update translations" --body-file "$body"
        fi

    - name: Fail if the run did
      shell: bash
      env:
        STATUS: ${{ steps.translate.outputs.status }}
      run: exit "$STATUS"
