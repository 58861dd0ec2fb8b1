"""Other people's files, killed runs and disks without locks."""
import os
import re

import signal
import subprocess

import pytest

SPEC = "instances: [tai12a]\nseeds: 1..2\nbudget: {steps: 100}\n"
LONG = "instances: [tai30a]\nbudget: {seconds: 1e5}\n"
NO_FLOCK = "#include <errno.h>\nint flock(int file, int operation) { errno = ENOSYS; return -1; }"


def test_foreign_files_in_the_results_folder_are_named_and_left_alone(qap):
    names = ["spec.yaml", "comparison.csv", "plan.tsv", "report.html"]
    for name in [*names, ".draft-notes"]:
        qap.write(f"mine/{name}", "precious")
    message = qap.run(SPEC, "--results", "mine", status=2).err
    assert all(f"mine/{name}" in message for name in names) and qap.recorded("mine") == 0
    assert {path.read_text() for path in (qap / "mine").iterdir() if "lock" not in path.name} == {"precious"}


def test_a_foreign_file_is_refused_in_our_own_folder_too(qap):
    qap.run(SPEC)
    qap.write("results/s/stats.csv", "precious")
    assert "stats.csv" in qap("report", "results/s", status=2).err
    assert (qap / "results/s/stats.csv").read_text() == "precious"


def test_an_edited_table_is_set_aside(qap):
    qap.run(SPEC)
    table = qap / "results/s/table.tex"
    table.write_text(table.read_text() + "% my note\n")
    assert "table.edited-" in qap.run(SPEC).err
    (kept,) = table.parent.glob("*.edited-*")
    assert "my note" in kept.read_text() and "my note" not in table.read_text()


@pytest.mark.parametrize("extension", ["svg", "png", "pdf", "dat", "gp"])
def test_foreign_files_among_the_plots_are_left_alone(qap, extension):
    mine = qap.write(f"plots/s/overview.{extension}", "precious")
    assert mine.name in qap.run(SPEC, status=2).err
    assert mine.read_text() == "precious" and len(qap.rows("runs.csv")) == 2


def test_a_foreign_file_outlives_the_chart_whose_name_it_has(qap):
    qap.run(SPEC)
    mine = qap.write("plots/s/convergence-tai12a.png", "precious")
    qap.run(SPEC.replace("tai12a", "tai15a"))
    assert list(mine.parent.glob("*tai12a*")) == [mine]


@pytest.mark.threads
@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGTERM])
def test_a_killed_run_leaves_its_best_outside_the_aggregates(qap, number):
    qap.write("s.yaml", LONG)
    with qap.start("run", "s.yaml") as process:
        qap.wait_until(lambda: "of which 1 running" in qap("status", "results/s", status=(0, 2)).out, pause=0.2)
        process.send_signal(number)
    cost = re.search(r"tai30a +paper +1 +stopped +(\d+)", qap("status", "results/s").out)[1]
    qap("report", "results/s")
    (row,) = qap.rows("unfinished.csv")
    assert "ok" in qap("verify", "tai30a", qap.write("best.sln", f"30 {cost}\n{row['permutation']}")).out
    assert qap.rows("runs.csv") == [] and qap.rows("summary.csv")[0]["runs"] == "0"


def test_the_best_of_a_stopped_solver_goes_once_its_run_is_done(qap):
    qap.provide("sleep")
    qap.write("solver", "#!/bin/sh\necho 2 1\nwhile [ ! -e go ]; do sleep 0.05; done\n", executable=True)
    qap.write("plant.dat", "2\n0 1 2 0\n0 3 5 0\n")
    qap.write("s.yaml", "instances: [plant.dat]\nbudget: {seconds: 99}\nvariants: [{name: a, command: [./solver]}]")
    with qap.start("run", "s.yaml") as process:
        qap.wait_until(lambda: re.search("running +11", qap("status", "results/s", status=(0, 2)).out), pause=0.2)
        process.kill()
    qap.write("go", "")
    qap("run", "s.yaml")
    assert not list((qap / "results/s").glob("unfinished*"))


def test_shards_finish_where_flock_fails(qap):
    subprocess.run(["cc", "-shared", "-fPIC", "-x", "c", "-", "-o", qap / "no-flock.so"], input=NO_FLOCK, text=True,
                   check=True)
    qap.environment["LD_PRELOAD"] = str(qap / "no-flock.so")
    qap.environment["ASAN_OPTIONS"] += ":verify_asan_link_order=0"
    qap.write("s.yaml", SPEC.replace("1..2", "1..24") + "parameters: {R: [2, 3]}")
    for _ in range(2):
        shards = [qap.start("run", "s.yaml", "--shard", f"{shard}/12") for shard in range(1, 13)]
        for shard in shards:
            errors = shard.communicate(timeout=200)[1]
            assert shard.returncode == 0 and "waiting" not in errors, errors
    assert len(qap.rows("runs.csv")) == qap.recorded() == 48
    assert not [*qap.path.rglob(".draft*"), *qap.path.rglob("*.edited-*")]


def test_a_file_that_only_starts_like_ours_is_never_lost(qap):
    qap.run(SPEC)
    mine = "instance,variant,checkpoint,statistic,ours,published\nmine\n"
    files = [qap.write("results/s/comparison.csv", mine), qap.write("plots/s/effect-T.dat", "# index 0: mine\n"),
             qap.write("plots/s/effect-T.gp", "#\nname = 'effect-T'\ndata = name.'.dat'\n")]
    qap("report", "results/s")
    assert all(path.exists() for path in files)
    qap.write("fresh/runs.csv", (qap / "results/s/runs.csv").read_text() + "my row\n")
    qap.run(SPEC, "--results", "fresh")
    assert [path.read_text()[-7:] for path in (qap / "fresh").glob("*.edited-*")] == ["my row\n"]


def test_without_a_ledger_only_a_table_newer_than_the_page_is_set_aside(qap):
    qap.run(SPEC)
    (qap / "results/s/.qapbench-files").unlink()
    table = qap.write("results/s/table.csv", (qap / "results/s/table.csv").read_text() + "my note\n")
    os.utime(table, (0, (qap / "results/s/report.html").stat().st_mtime + 60))
    qap.run(SPEC.replace("1..2", "1..3"))
    assert [path.name.split(".")[0] for path in (qap / "results/s").glob("*.edited-*")] == ["table"]


def test_an_export_leaves_foreign_files_alone(qap):
    qap.run(SPEC)
    qap("export", "ioh", "results/s", "out")
    qap("export", "ioh", "results/s", "out")
    (index,) = (qap / "out").glob("*/*.json")
    index.write_text("precious")
    qap("export", "ioh", "results/s", "out", status=2)
    assert index.read_text() == "precious"
