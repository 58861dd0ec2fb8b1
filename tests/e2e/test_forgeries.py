"""Doctored runs and tables fail the audit, while those of earlier releases and of other builds pass."""
import shutil

import pytest
from folder_edits import edit_records, pretend_another_build, replace

SEED, STATUS, COST, STEPS, SIZE = 3, 4, 5, 7, 12  # fields of a run's record
OPTIMAL_COST_OF_TAI20A = "703482"
OPTIMUM_OF_TAI20A = "10 9 12 20 19 3 14 6 17 11 5 7 15 16 18 2 4 8 13 1".split()
GRID = "instances: [tai12a]\nseeds: 1..2\nbudget: {steps: 300}\nparameters: {R: [2, 3]}\n"
# Firms 3 and 4 have no flows, so they can change places at no cost.
TWINS = "4\n0 1 4 7 1 0 2 6 4 2 0 3 7 6 3 0\n0 5 0 0 5 0 0 0 0 0 0 0 0 0 0 0\n"


def forge(qap, edit, folder="results/s"):
    for journal in qap.journals(folder):
        edit_records(journal, "run", edit)
    qap("report", folder)


@pytest.mark.parametrize("steps_before_the_end", [0, 1])
def test_an_optimum_added_at_the_end_of_a_timed_run_is_found(qap, steps_before_the_end):
    def add_optimum(run):
        run[COST] = OPTIMAL_COST_OF_TAI20A
        run[SIZE + 1:SIZE + 21] = OPTIMUM_OF_TAI20A
        run[SIZE + 21] = str(int(run[SIZE + 21]) + 1)
        run += [run[COST], run[COST + 1], str(int(run[STEPS]) - steps_before_the_end), run[STEPS + 1]]
    qap.run("instances: [tai20a]\nseeds: [2]\nbudget: {seconds: 0.0001}\nparameters: {I1: 2, I2: 2}\n")
    qap("audit", "results/s")
    forge(qap, add_optimum)
    assert "takes another path" in qap("audit", "results/s", status=1).out


@pytest.mark.parametrize("budget", ["steps: 50", "seconds: 0.001"])
def test_another_permutation_of_the_same_cost_is_found(qap, budget):
    def exchange_twins(run):
        run[SIZE + 1:SIZE + 5] = [{"3": "4", "4": "3"}.get(firm, firm) for firm in run[SIZE + 1:SIZE + 5]]
    qap.write("twins.dat", TWINS)
    qap.run("instances: [twins.dat]\nbudget: {%s}\n" % budget)
    forge(qap, exchange_twins)
    qap("audit", "results/s", "--replay", "0")
    assert "takes another path" in qap("audit", "results/s", status=1).out


@pytest.mark.parametrize("unit, field", [("steps", STEPS), ("iterations", COST + 1)])
def test_a_run_beyond_its_budget_is_found_without_a_replay(qap, unit, field):
    def overrun(run):
        run[field] = "21"
    qap.run("instances: [tai12a]\nbudget: {%s: 20}\n" % unit)
    forge(qap, overrun)
    assert f"more {unit} than its budget" in qap("audit", "results/s", "--replay", "0", status=1).out


def test_a_run_that_places_one_firm_twice_is_damaged(qap):
    def repeat_a_firm(run):
        run[SIZE + 2] = run[SIZE + 1]
    qap.run("instances: [tai12a]\nbudget: {steps: 20}\n")
    edit_records(qap.journals()[0], "run", repeat_a_firm)
    assert "0 done, 0 failed, 1 pending" in qap("status", "results/s").out
    assert "1 damaged record" in qap("audit", "results/s", status=1).out


@pytest.mark.parametrize("name, message", [
    ("runs.csv", "runs.csv has {stored} lines, but the runs give {right}"), ("table.md", "table.md:"),
    ("gaps.tex", "gaps.tex:")])
@pytest.mark.parametrize("change", ["added", "dropped"])
def test_a_table_must_end_where_the_runs_end_it(qap, name, message, change):
    qap.run("instances: [tai12a]\nseeds: 1..2\nbudget: {steps: 20}\n")
    lines = (qap / "results/s" / name).read_text().splitlines(keepends=True)
    forged = lines + lines[-1:] if change == "added" else lines[:-1]
    qap.write(f"results/s/{name}", "".join(forged))
    assert message.format(stored=len(forged), right=len(lines)) in qap("audit", "results/s", status=1).out


def test_tables_of_this_release_cannot_pass_for_those_of_an_earlier_one(qap):
    qap.run(GRID)
    newer_tables = ["effects.csv", "levels.csv", "winner.csv"]
    for name in newer_tables:
        (qap / "results/s" / name).unlink()
    found = qap("audit", "results/s", status=1).out
    for name in newer_tables:
        assert f"{name} is missing" in found
    assert "1.1.0" not in found


def test_a_table_from_another_study_is_found(qap):
    spec = "instances: [tai12a]\nbudget: {steps: 20}\n"
    qap.run(spec)
    qap.run(spec + "parameters: {R: [2, 3]}\n", name="other")
    shutil.copy(qap / "results/other/stats.csv", qap / "results/s")
    assert "stats.csv is stored, but the runs give no such table" in qap("audit", "results/s", status=1).out


def test_a_bad_seed_cannot_be_hidden_as_a_crash(qap):
    def crash(run):
        if run[SEED] == "2":
            run[STATUS] = "crashed"
            run[SIZE:] = ["0", "0"]
    qap.run("instances: [tai12a]\nseeds: 1..2\nbudget: {steps: 20}\n")
    forge(qap, crash)
    assert "seed 2: it is stored as failed" in qap("audit", "results/s", status=1).out


@pytest.mark.parametrize("name, old, new", [
    ("ranks.csv", "Friedman", "Wilcoxon"), ("pairs.csv", "no evidence", "better"), ("pairs.csv", ",1,1,", ",0.01,1,"),
    ("stats.csv", "no evidence", "better"), ("summary.csv", ",failed\n", "\n"), ("runs.csv", ",time_to_best", ",t"),
    ("gaps.md", "3.459", "3.458"), ("gaps.tex", "3.459", "3.458"), ("gaps.tex", "\\textbf{2.149}", "2.149"),
    ("gaps.tex", "\\rlap{$^{-}$}", ""), ("gaps.tex", "{best}", "{worst}"),
    ("gaps.tex", "{ward}", "% {ward}"),
    ("gaps.tex", "{ward}", "{shop}"), ("gaps.tex", "\\bottomrule", "x & 1 \\\\\n\\bottomrule"),
    ("table.tex", "996 & 977", "977 & 996"), ("table.tex", " & other & Best &  & 1316 \\\\\n", "")])
def test_a_forged_table_of_1_1_0_is_found(qap, name, old, new):
    shutil.copytree(qap.root / "tests/fixtures/format-2/results", qap / "old")
    replace(qap / "old" / name, old, new)
    found = qap("audit", "old", "--replay", "0", status=1)
    assert f" {name}:" in found.out
    assert "with 1 difference" in found.err


def test_a_latex_table_of_1_1_0_must_be_whole(qap):
    shutil.copytree(qap.root / "tests/fixtures/format-2/results", qap / "old")
    table = qap / "old/gaps.tex"
    table.write_text(table.read_text().split("\\qapbenchpart{The table of gaps, continued.}")[0])
    assert "gaps.tex" in qap("audit", "old", "--replay", "0", status=1).out


def add_a_parameter(qap, setting):
    """Makes results/s that of a build with the parameter `novel`."""
    def set_it(cell):
        if cell[-1] == "R=3":
            cell[-2:] = ["2", "R=3", setting]
    pretend_another_build(qap / "results/s")
    edit_records(qap / "results/s/plan.tsv", "cell", set_it)
    header, *rows = (qap / "results/s/runs.csv").read_text().splitlines()
    rows = [row + (",7" if "R=3" in row and setting == "novel=7" else ",0") for row in rows]
    qap.write("results/s/runs.csv", "\n".join([header + ",novel", *rows, ""]))


def test_a_parameter_of_another_build_spares_only_the_replays_that_set_it(qap):
    qap.run(GRID)
    add_a_parameter(qap, "novel=7")
    qap("archive", "results/s", "s.tar.gz")
    found = qap("audit", "s.tar.gz").out
    assert "made 2 runs with novel=7" in found
    assert "Replays: 2 of 2" in found
    assert "only another build can replay 2 of its runs" in found
    replace(qap / "results/s/runs.csv", ",7\n", ",8\n")
    assert "novel is '8'" in qap("audit", "results/s", status=1).out
    qap("report", "results/s", "--out", "results/copy")
    assert [row["novel"] for row in qap.rows("runs.csv", "results/copy")] == ["", "", "7", "7"]
    qap("audit", "results/copy")


def test_an_idle_parameter_of_another_build_spares_nothing(qap):
    qap.run(GRID)
    add_a_parameter(qap, "R=3")
    assert qap("audit", "results/s").out.endswith("Replays: 4 of 4 repeatable runs\nresults/s passes the audit.\n")


@pytest.mark.parametrize("changes, column", [(["selection=novel"], "selection"), (["algorithm=novel"], "algorithm")])
def test_a_choice_or_an_algorithm_of_another_build_is_reported_by_name(qap, changes, column):
    def choose(cell):
        cell[-1:] = ["1", *changes]
    qap.run("instances: [tai12a]\nbudget: {steps: 300}\n")
    edit_records(qap / "results/s/plan.tsv", "cell", choose)
    qap("report", "results/s")
    assert qap.rows("runs.csv")[0][column] == "novel"
    assert f"lacks {changes[0]}" in qap("audit", "results/s", status=1).out
    pretend_another_build(qap / "results/s")
    assert f"with {changes[0]}" in qap("audit", "results/s").out


@pytest.mark.parametrize("changed, status", [({"1": "2", "2": "3", "3": "4", "4": "5", "5": "1"}, 0),
                                             ({"1": "2", "2": "1"}, 1)])
def test_a_combined_folder_may_hold_another_search_but_no_stray_run(qap, changed, status):
    def search_otherwise(run):
        run[SEED] = changed.get(run[SEED], run[SEED])
    for name in ("before", "after"):
        qap.run("instances: [tai12a]\nseeds: 1..5\nbudget: {steps: 300}\n", name=name)
    pretend_another_build(qap / "results/after")
    forge(qap, search_otherwise, "results/after")
    qap("audit", "results/after", status=1)
    qap("report", "results/before", "results/after", "--out", "both")
    found = qap("audit", "both", status=status).out
    assert ("which searches otherwise, made 5 runs" if status == 0 else "takes another path") in found
