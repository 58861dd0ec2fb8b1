"""What 1.1.0 (format 2) and 1.2.0 (format 3) stored. They must open for ever: never regenerate these fixtures."""
import shutil

import pytest


@pytest.fixture(params=["format-2", "format-3"])
def old(qap, request):
    shutil.copytree(qap.root / "tests/fixtures" / request.param, qap / "old")
    return qap / "old"


def test_its_runs_stay_done(qap, old):
    assert f"{qap.recorded('old/results')} done, 0 failed, 0 pending" in qap("status", "old/results").out
    # `best` may change with a release, and runs are done for the values that they were made with.
    (old / "s.yaml").write_text((old / "s.yaml").read_text().replace("config: best", "config: best-1.1"))
    assert ": 0 new" in qap("run", "old/s.yaml", "--results", "old/results", "--dry-run").out


def test_its_tables_are_rebuilt_in_place_with_their_columns(qap, old):
    names = ["runs.csv", "checkpoints.csv", "summary.csv", "table.csv", "gaps.csv"]
    stored = {name: qap.rows(name, "old/results") for name in names}
    assert "set aside" not in qap("report", "old/results").err
    for name, rows in stored.items():
        rebuilt = qap.rows(name, "old/results")
        assert list(rebuilt[0])[:len(rows[0])] == list(rows[0]), name
        assert [{key: row[key] for key in rows[0]} for row in rebuilt] == rows, name


@pytest.mark.parametrize("target", ["old/results", "old/old.tar.gz"])
def test_its_folder_and_its_archive_pass_the_audit(qap, old, target):
    assert f"the trace of {qap.recorded('old/results')} runs" in qap("audit", target, "--replay", "all").out


def test_an_unfinished_run_of_format_2_is_shown(qap):
    optimum_of_tai12a = "224416"
    shutil.copytree(qap.root / "tests/fixtures/format-2/stopped", qap / "stopped")
    qap("report", "stopped")
    [row] = qap.rows("unfinished.csv", "stopped")
    assert (row["state"], row["cost"]) == ("stopped", optimum_of_tai12a)
