# Runs the nightly benchmark, and keeps its history on the branch nightly-history.
# Only the default branch records a night. Another branch is checked against the history,
# and a pull request is compared with its base.
name: nightly
on:
  schedule:
    - cron: "17 2 * * *"
  pull_request:
  workflow_dispatch:
    inputs:
      accept:
        description: Run nothing; accept the last night as the new baseline
        type: boolean
        default: false
permissions:
  contents: write
concurrency: nightly-${{ github.ref }}
jobs:
  nightly:
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    defaults:
      run:
        shell: bash
    env:
      SPEC: "nightly.yaml"
      RECORDS: ${{ github.event_name == 'schedule' || github.ref == format('refs/heads/{0}', github.event.repository.default_branch) }}
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # earlier commits get built
      - name: Build qapbench
        env:
          QAPBENCH_URL: ${{ vars.QAPBENCH_URL }}
        run: |
          git clone --depth 1 "${QAPBENCH_URL:?set this repository variable to the address of qapbench}" "$RUNNER_TEMP/qapbench"
          make -C "$RUNNER_TEMP/qapbench" program
          "$RUNNER_TEMP/qapbench/scripts/setup.sh" charts fetch
          echo "$RUNNER_TEMP/qapbench/build" >> "$GITHUB_PATH"
      - name: Restore the history
        id: restore
        run: |
          status=0
          git ls-remote --exit-code --heads origin nightly-history || status=$?
          git worktree add --detach --no-checkout "$RUNNER_TEMP/history"
          cd "$RUNNER_TEMP/history"
          if [ "$status" = 2 ]; then
            git symbolic-ref HEAD refs/heads/nightly-history
          else
            git fetch origin nightly-history
            git reset --hard FETCH_HEAD
          fi
      - name: Run the night
        env:
          ACCEPT: ${{ inputs.accept }}
          BASE: ${{ github.event.pull_request.base.sha }}
        run: |
          if [ -n "$BASE" ]; then
            options=(--against "$BASE")
          elif [ "$RECORDS" != true ]; then
            options=(--check)
          elif [ "$ACCEPT" = true ]; then
            options=(--accept)
          else
            options=()
          fi
          qapbench nightly "$SPEC" --history "$RUNNER_TEMP/history" "${options[@]}" 2>&1 | tee "$RUNNER_TEMP/night.txt"
      - name: Show the summary
        if: always() && steps.restore.outcome == 'success'
        run: |
          if [ -f "$RUNNER_TEMP/history/summary.md" ]; then
            cat "$RUNNER_TEMP/history/summary.md"
          else
            tail -n 300 "$RUNNER_TEMP/night.txt" | sed 's/^/    /'
          fi >> "$GITHUB_STEP_SUMMARY"
      - name: Keep the history, also after a regression
        if: always() && steps.restore.outcome == 'success' && env.RECORDS == 'true'
        run: |
          cd "$RUNNER_TEMP/history"
          [ -f history.csv ] || exit 0
          git add -- *.csv
          git -c user.name='github-actions[bot]' -c user.email='github-actions[bot]@users.noreply.github.com' \
            commit --allow-empty -m "Record the night of $(date -u +%F)"
          git push origin HEAD:refs/heads/nightly-history
      - name: Keep the page and the night's runs
        if: always()
        uses: actions/upload-artifact@v4
        with:
          name: trends
          if-no-files-found: ignore
          path: |
            ${{ runner.temp }}/history/trends.html
            ${{ runner.temp }}/history/last-night
