# Runs the nightly benchmark, and keeps its history on the branch nightly-history.
name: nightly
on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:
    inputs:
      accept:
        description: Run nothing; accept the last night as the new baseline
        type: boolean
        default: false
permissions:
  contents: write
concurrency: nightly
jobs:
  nightly:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - name: Restore the history
        id: restore
        run: |
          status=0
          git ls-remote --exit-code --heads origin nightly-history || status=$?
          if [ "$status" = 2 ]; then
            git worktree add --orphan -b nightly-history ../history
          else
            git fetch --depth 1 origin nightly-history:nightly-history
            git worktree add ../history nightly-history
          fi
      - name: Run the night
        run: make nightly RUN_FLAGS="--history ../history ${{ inputs.accept && '--accept' || '' }}"
      - name: Keep the history, also after a regression
        if: always() && steps.restore.outcome == 'success'
        working-directory: ../history
        run: |
          [ -f history.csv ] || exit 0
          git add -- *.csv
          git -c user.name='github-actions[bot]' -c user.email='github-actions[bot]@users.noreply.github.com' \
            commit --allow-empty -m "Record the night of $(date -u +%F)"
          git push origin nightly-history
          cp trends.html "$RUNNER_TEMP/" || true
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: trends
          path: ${{ runner.temp }}/trends.html
