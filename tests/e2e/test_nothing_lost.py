"""Other people's files, killed runs and disks without locks."""
import os
import re
import shutil
import signal

import pytest
from conftest import finish, tool
from folder_edits import snapshot

SPEC = "instances: [tai12a]\nseeds: 1..2\nbudget: {steps: 100}\n"
LONG = "instances: [tai30a]\nbudget: {seconds: 1e5}\n"
NO_FLOCK = "#include <errno.h>\nint flock(int file, int operation) { errno = ENOSYS; return -1; }"


def test_foreign_files_in_the_results_folder_are_named_and_left_alone(qap):
    names = ["spec.yaml", "comparison.csv", "plan.tsv", "report.html"]
    for name in [*names, ".draft-notes"]:
        qap.write(f"mine/{name}", "precious")
    message = qap.run(SPEC, "--results", "mine", status=2).err
    for name in names:
        assert f"mine/{name}" in message
    assert qap.recorded("mine") == 0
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
    assert "my note" in kept.read_text()
    assert "my note" not in table.read_text()


def test_an_edited_table_is_kept_when_the_study_no_longer_has_it(qap):
    qap.run(SPEC + "parameters: {R: [2, 3]}\n")
    table = qap / "results/s/stats.csv"
    table.write_text(table.read_text() + "my note\n")
    qap.run(SPEC)
    assert not table.exists()
    assert len(holders(qap / "results/s", b"my note")) == 1


@pytest.mark.parametrize("extension", ["svg", "png", "pdf", "dat", "gp"])
def test_foreign_files_among_the_plots_are_left_alone(qap, extension):
    mine = qap.write(f"plots/s/overview.{extension}", "precious")
    assert mine.name in qap.run(SPEC, status=2).err
    assert mine.read_text() == "precious"
    assert len(qap.rows("runs.csv")) == 2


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
    assert qap.rows("runs.csv") == []
    assert qap.rows("summary.csv")[0]["runs"] == "0"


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


def test_the_best_of_a_stopped_run_outlives_an_edit_of_the_spec(qap):
    shutil.copytree(qap.root / "tests/fixtures/format-2/stopped", qap / "results/s")
    (stopped,) = (qap / "results/s").glob("unfinished-*.tsv")
    before = stopped.read_bytes()
    qap.run("name: stopped\n" + SPEC, "--results", "results/s")
    assert holders(qap / "results/s", before) == [stopped.relative_to(qap / "results/s")]


def test_shards_finish_where_flock_fails(qap):
    tool("cc", "-shared", "-fPIC", qap.write("no-flock.c", NO_FLOCK), "-o", qap / "no-flock.so")
    qap.environment["LD_PRELOAD"] = str(qap / "no-flock.so")
    qap.environment["ASAN_OPTIONS"] += ":verify_asan_link_order=0"
    qap.write("s.yaml", SPEC.replace("1..2", "1..24") + "parameters: {R: [2, 3]}")
    for _ in range(2):
        shards = [qap.start("run", "s.yaml", "--shard", f"{shard}/12") for shard in range(1, 13)]
        for shard in shards:
            assert "waiting" not in finish(shard).err
    assert len(qap.rows("runs.csv")) == qap.recorded() == 48, "24 seeds of two variants"
    assert not [*qap.path.rglob(".draft*"), *qap.path.rglob("*.edited-*")]


def holders(folder, text):
    return [path.relative_to(folder) for path in folder.rglob("*") if path.is_file() and text in path.read_bytes()]


def test_beside_a_ledger_a_file_that_only_starts_like_ours_is_foreign(qap):
    qap.run(SPEC)
    chart = [qap.write("plots/s/effect-T.dat", "# index 0: mine\n"),
             qap.write("plots/s/effect-T.gp", "#\nname = 'effect-T'\ndata = name.'.dat'\n"),
             qap.write("plots/s/mine.gp", "")]
    qap("report", "results/s")
    assert [path for path in chart if not path.exists()] == []
    table = qap.write("results/s/comparison.csv", "instance,variant,checkpoint,statistic,ours,published\nmine\n")
    assert "comparison.csv" in qap("report", "results/s", status=2).err
    assert table.read_text().endswith("mine\n")


@pytest.mark.parametrize("name", ["results/s/table.csv", "results/s/report.html", "results/s/spec.yaml",
                                  "plots/s/overview.dat", "plots/s/overview.gp"])
def test_without_a_ledger_nothing_is_destroyed(qap, name):
    qap.run(SPEC)
    for ledger in qap.path.rglob(".qapbench-files"):
        ledger.unlink()
    path = qap.write(name, (qap / name).read_text() + "# my note\n")
    os.utime(path, (0, 0))
    assert qap.run(SPEC.replace("1..2", "1..3")).err.count("superseded") == 2, "once for results, once for plots"
    assert [kept.parent.name for kept in holders(path.parent, b"my note")] == ["superseded"]
    assert "kept" not in qap.run(SPEC.replace("1..2", "1..4")).err


@pytest.mark.parametrize("terminal, status", [("svg size 800,600", 2), ("svg size 800,600 dynamic", 0)])
def test_a_figure_of_ones_own_is_never_lost(qap, terminal, status):
    (qap / "figs").mkdir()
    script = f"set terminal {terminal}; set output 'figs/overview.svg'; set title 'MINE'; plot x"
    tool("gnuplot", "-e", script, cwd=qap.path)
    assert "overview.svg" in qap.run(SPEC, "--plots", "figs", status=status).err
    assert len(holders(qap / "figs", b"MINE")) == 1


def test_a_clone_with_some_tables_and_charts_is_taken_over_in_silence(qap):
    qap.provide("gnuplot")
    qap.run(SPEC)
    committed = {name: (qap / name).read_bytes() for name in ("results/s/table.csv", "plots/s/overview.svg")}
    for folder in ("results", "plots"):
        shutil.rmtree(qap / folder)
    for name, content in committed.items():
        qap.write(name, content)
    assert "kept" not in qap.run(SPEC).err
    assert {name: (qap / name).read_bytes() for name in committed} == committed


def test_work_in_a_file_that_was_set_aside_is_not_overwritten(qap):
    qap.run(SPEC)
    qap.write("results/s/table.tex", "first edit")
    qap("report", "results/s")
    (kept,) = (qap / "results/s").glob("*.edited-*")
    kept.write_text("further work")
    qap.write("results/s/table.tex", "first edit")
    qap("report", "results/s")
    assert kept.read_text() == "further work"
    assert len(holders(qap / "results/s", b"first edit")) == 1


@pytest.mark.parametrize("spoil", [lambda text: text.replace(b"\n", b"\r\n"), lambda text: text + b"0123"])
def test_a_ledger_from_windows_or_a_full_disk_still_serves(qap, spoil):
    qap.run(SPEC)
    qap.write("results/s/.qapbench-files", spoil((qap / "results/s/.qapbench-files").read_bytes()))
    for seeds in ("1..3", "1..4"):
        assert "kept" not in qap.run(SPEC.replace("1..2", seeds)).err


def test_an_export_keeps_what_it_did_not_write(qap):
    qap.run(SPEC)
    qap("export", "ioh", "results/s", "out")
    qap("export", "ioh", "results/s", "out")
    (index,) = (qap / "out").glob("*/*.json")
    index.write_text("edited")
    qap("export", "ioh", "results/s", "out")
    assert len(holders(qap / "out", b"edited")) == 1
    foreign = qap.write(f"other/paper/{index.name}", "precious")
    qap("export", "ioh", "results/s", "other", status=2)
    assert foreign.read_text() == "precious"


def charts_folder(process):
    return re.search(r"charts in (.*)\.", process.err)[1]


def test_each_results_folder_keeps_its_own_charts(qap):
    assert charts_folder(qap.run(SPEC)) == "plots/s"
    before = snapshot(qap / "plots/s")
    longer = SPEC.replace("100", "900")
    assert charts_folder(qap.run(longer, "--results", "results/new")) == "plots/new"
    assert charts_folder(qap.run(longer, "--results", "other/new/")) == "plots/new-2"
    assert charts_folder(qap.run(longer, "--results", "other/s")) == "plots/s-2"
    shutil.copytree(qap / "results/new", qap / "copy")
    assert charts_folder(qap("report", "copy")) == "plots/copy"
    assert charts_folder(qap("report", "copy", "--out", "third/new")) == "plots/new-combined"
    assert snapshot(qap / "plots/s") == before
    shutil.rmtree(qap / "results/s")
    assert charts_folder(qap("report", "other/new")) == "plots/new-2"


def test_the_charts_of_an_earlier_release_belong_to_their_namesake(qap):
    qap.run(SPEC)
    (qap / "plots/s/.qapbench-results").unlink()
    assert charts_folder(qap.run(SPEC, "--results", "new")) == "plots/new"
    assert charts_folder(qap.run(SPEC)) == "plots/s"


def test_a_lone_results_folder_gets_the_usual_plots_also_in_a_copy_of_the_project(qap):
    assert charts_folder(qap.run(SPEC, "--results", "out")) == "plots/s"
    for name in ("out", "plots", "bin"):
        shutil.copytree(qap / name, qap / "copy" / name)
    qap.path = qap / "copy"
    assert charts_folder(qap("report", "out")) == "plots/s"


def test_asking_for_the_plots_folder_of_another_gets_a_warning(qap):
    assert "warning: figs" not in qap.run(SPEC, "--plots", "figs").err
    assert "warning: figs had the charts of results/s" in qap.run(SPEC, "--results", "new", "--plots", "figs").err


@pytest.mark.parametrize("deed", ["rm -r results", "mv results moved", "rm results/s/journal-*",
                                  "mv results old && cp -r old results"])
def test_runs_stop_once_their_journal_is_gone(qap, deed):
    qap.provide("rm", "mv", "cp")
    qap.write("solver", f"#!/bin/sh\necho $1 >> started\n[ $1 != 2 ] || {{ {deed}; }}\necho 2 1\n", executable=True)
    qap.write("plant.dat", "2\n0 1 2 0\n0 3 5 0\n")
    spec = "instances: [plant.dat]\nseeds: 1..5\nbudget: {seconds: 9}\n"
    result = qap.run(spec + "variants: [{name: a, command: [./solver, '{seed}']}]", "-j1", status=1)
    assert "was deleted, moved or replaced" in result.err
    assert (qap / "started").read_text().split() == ["1", "2"]
