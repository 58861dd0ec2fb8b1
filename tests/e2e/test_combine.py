"""One report from several results folders, or from part of one."""
import shutil

import pytest
from folder_edits import pretend_another_build, snapshot

PLANT, OTHER_PLANT = "3\n0 1 2 1 0 3 2 3 0\n0 5 2 5 0 1 2 1 0\n", "2\n0 1 2 0\n0 3 5 0\n"
GRID = "[{name: grid, parameters: {T: [20, 40]}}, {name: rots, parameters: {algorithm: rots}}]"


def spec(instances="tai12a", seeds="1..2", budget="steps: 200", variants="[{name: v}]", more=""):
    return f"instances: [{instances}]\nseeds: {seeds}\nbudget: {{{budget}}}\nvariants: {variants}\n{more}"


def combine(qap, a, b, *options):
    qap.run(a, name="a")
    qap.run(b, name="b")
    return qap("report", "results/a", "results/b", "--out", "out", *options)


def column(qap, name, table="runs.csv", folder="out"):
    return list(dict.fromkeys(row[name] for row in qap.rows(table, folder)))


def test_the_result_is_an_ordinary_folder_and_the_sources_stay(qap):
    qap.write("plant.dat", PLANT)
    qap.write("r.csv", "instance,algorithm,gap_percent\ntai12a,theirs,1.5\n")
    qap.run(spec("tai12a, plant.dat", "1..9", variants=GRID, more="groups: {mine: [plant]}"), name="a")
    qap.run(spec("tai15a, tai12a", more="reference: r.csv"), name="b")
    for lock in qap.path.glob("*/*/.*-lock"):
        lock.unlink()
    sources = [qap / name for name in ("results/a", "results/b", "plots/a", "plots/b")]
    before = snapshot(*sources)
    (qap / "plant.dat").unlink()
    assert "pending" not in qap("report", "results/a", "results/b").out
    assert snapshot(*sources) == before
    assert (qap / "plots/a+b/effect-T.gp").exists()

    out = "results/a+b"
    originals = qap.rows("runs.csv", "results/a")
    originals += [{**row, "axis_T": "", "axis_variant": "v"} for row in qap.rows("runs.csv", "results/b")]
    assert sorted(map(str, qap.rows("runs.csv", out))) == sorted(map(str, originals))
    assert column(qap, "runs", "provenance.csv", out) == [str(qap.recorded(f"results/{name}")) for name in "ab"]
    assert "0" not in column(qap, "planned", "summary.csv", out)
    assert "theirs" in column(qap, "variant", "gaps.csv", out)
    assert "mine" in column(qap, "group", "gaps.csv", out)
    page = (qap / out / "report.html").read_text()
    assert "qapbench report results/a results/b" in page
    assert "qapbench run" not in page
    assert "58 done, 0 failed, 0 pending" in qap("status", out).out
    shutil.rmtree(qap / "results/a")
    qap("report", out)
    qap("archive", out, "all.tar.gz")
    assert "1 frozen input" in qap("audit", "all.tar.gz").out


def test_a_repeat_replaces_the_selection_and_keeps_the_users_files(qap):
    qap.run(spec("tai12a, tai15a, tai20a", variants=GRID))
    qap.write("out/notes.txt", "mine")
    qap("report", "results/s", "--out", "out", "--variants", "rots,grid", "--baseline", "grid T=40", "--style", "page")
    assert column(qap, "variant") == ["rots", "grid T=20", "grid T=40"]
    assert column(qap, "baseline", "stats.csv") == ["grid T=40"]
    assert "\tpage\t" in (qap / "out/plan.tsv").read_text()
    qap("report", "results/s", "--out", "out", "--variants", "*T=20", "--instances", "tai1*")
    assert (column(qap, "variant"), column(qap, "instance")) == (["grid T=20"], ["tai12a", "tai15a"])
    assert qap.recorded("out") == 4, "two instances, one variant and two seeds"
    assert not (qap / "out/stats.csv").exists()
    assert (qap / "out/notes.txt").read_text() == "mine"
    qap("audit", "out")


def test_bad_requests_write_nothing(qap):
    qap.run(spec(variants=GRID))
    qap.run(spec(), name="other")
    (qap / "link").symlink_to("results/s")
    qap.write("theirs/runs.csv", "mine")
    before = snapshot(qap.path)
    for options, message in [
            ("--variants rtos", "Did you mean 'rots'"), ("--instances tai12", "Did you mean 'tai12a'"),
            ("--baseline gird", "Did you mean 'grid'"), ("--variants ,", "needs names"),
            ("--out results/s/", "source"), ("--out link/inner", "source"), ("--out new/../link", "source"),
            ("--out new --plots plots/s", "charts of the source"), ("--out results/other", "another experiment"),
            ("--out theirs", "did not write"), ("--out s.yaml", "is a file"), ("nowhere", "not a results folder")]:
        assert message in qap("report", "results/s", *options.split(), status=2).err
    assert snapshot(qap.path) == before


def test_an_out_folder_named_like_a_source_spares_its_charts(qap):
    qap.run(spec(variants=GRID))
    before = snapshot(qap / "plots/s")
    qap("report", "results/s", "--out", "paper/s", "--variants", "rots")
    qap("report", "paper/s")
    assert snapshot(qap / "plots/s") == before


def test_seeds_unite_and_no_run_counts_twice(qap):
    assert "counts once" in combine(qap, spec(seeds="1..3"), spec(seeds="3..4")).err
    assert [run["seed"] for run in qap.rows("runs.csv", "out")] == ["1", "2", "3", "4"]
    assert qap.recorded("out") == len(qap.rows("runs.csv", "out"))


@pytest.mark.parametrize("a, b, labels", [
    (spec(), spec(more="parameters: {T: 9}"), ["v (a)", "v (b)"]),
    (spec(), spec("tai15a", more="parameters: {T: 9}"), ["v (a)", "v (b)"]),
    (spec(budget="steps: 9*n"), spec("tai15a", budget="steps: 9*n"), ["v"])], ids=range(3))
def test_one_label_is_one_variant_only_with_the_same_settings(qap, a, b, labels):
    combine(qap, a, b)
    assert column(qap, "variant") == labels


def test_another_build_is_told_apart_and_keeps_its_own_runs(qap):
    for folder in ("old", "new"):
        qap.run(spec(), "--results", folder)
    pretend_another_build(qap / "old")
    assert "another build" in qap("report", "old", "new", "--out", "out").err
    assert column(qap, "variant") == ["v (old)", "v (new)"]
    assert qap.recorded("out") == qap.recorded("old") + qap.recorded("new")
    assert [row["runs"] for row in qap.rows("provenance.csv", "out")] == ["2", "2"]
    assert "found no change" in qap.run(spec(), "--results", "old").err
    qap("report", "old", "new", "--out", "out")
    assert column(qap, "variant") == ["v"]
    assert "Another build" not in (qap / "out/report.html").read_text()


def test_instances_merge_by_digest(qap):
    qap.write("plant.dat", PLANT)
    qap.write("b/plant.dat", OTHER_PLANT)
    result = combine(qap, spec("{file: plant.dat, best_known: 9}"),
                     spec("b/plant.dat, {file: plant.dat, name: works, best_known: 7}"))
    assert column(qap, "instance") == ["plant (a)", "plant (b)"]
    assert column(qap, "best_known") == ["7", ""]
    assert "9 and 7" in result.err


def test_different_units_fall_back_to_the_final_costs(qap):
    qap.write("r.csv", "instance,step,best\ntai12a,100,300000\n")
    result = combine(qap, spec(more="checkpoints: [100, 200]\nreference: r.csv"), spec(budget="iterations: 1"))
    assert list(qap.rows("table.csv", "out")[0])[3:] == ["final"]
    assert "left out" in result.err


def test_a_folder_of_the_first_release_combines(qap):
    shutil.copytree(qap.root / "tests/fixtures/format-1", qap / "old")
    qap.run(spec("tai10a"))
    before = snapshot(qap / "old")
    qap("report", "old/results", "results/s", "--out", "out")
    assert "12 done, 2 failed, 0 pending" in qap("status", "out").out
    assert snapshot(qap / "old") == before
    qap("audit", "out")
