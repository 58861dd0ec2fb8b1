"""Runs here are too short to be timed, so no test depends on the machine's speed."""
import shutil

import pytest
from scripted_costs import INSTANCES, permutation_with, write_ladder, write_solver

SPEC = "instances: [tai20a]\nseeds: 1..8\nbudget: {steps: 20}\nparameters: {%s}\n"
REGRESSION = 3  # the exit status
HISTORY = "results/s-history"


def night(qap, parameters, *arguments, status=0):
    qap.write("s.yaml", SPEC % parameters)
    return qap("nightly", "s.yaml", *arguments, status=status).out


def test_a_regression_stays_flagged_until_it_is_fixed_or_accepted(qap):
    assert "baseline" in night(qap, "", "--commit", "good")
    assert "No regression" in night(qap, "")
    for commit in ("bad", "later"):
        out = night(qap, "I1: 1", "--commit", commit, status=REGRESSION)
        assert "Results changed" in out
        assert "significantly worse" in out
        assert "slower" not in out
        assert "parameters differ from the baseline's" in out
        assert out.count("First on night 3") == out.count("commit bad)") == 2
    assert "commit bad" in (qap / HISTORY / "trends.html").read_text()
    night(qap, "")
    night(qap, "I1: 1", status=REGRESSION)
    night(qap, "I1: 1", "--accept")
    qap.provide("gnuplot")
    night(qap, "I1: 1")
    flagged_nights = [row["night"] for row in qap.rows("history.csv", HISTORY) if row["findings"]]
    assert flagged_nights == ["3", "4", "6"]
    assert qap.rows("history.csv", HISTORY)[-1]["night"] == "7"
    assert "<img" in (qap / HISTORY / "trends.html").read_text()


def test_another_solution_of_the_same_cost_is_a_change(qap):
    write_ladder(qap)
    qap.write("s.yaml", INSTANCES + "variants: [{name: mine, command: [./solver], repeatable: true}]\n")
    first, *others = permutation_with(0).split()
    for order, status in [(others, 0), (others[::-1], REGRESSION)]:
        qap.write("solver", f"#!/bin/sh\necho {first} {' '.join(order)}\n", executable=True)
        qap("nightly", "s.yaml", status=status)
    row = qap.rows("history.csv", HISTORY)[-1]
    assert (row["mean_gap_percent"], row["findings"]) == ("0.000000", "changed")


def test_the_nights_before_a_loss_was_noticed_leave_the_baseline(qap):
    qap.write("s.yaml", INSTANCES + "seeds: 1..20\nvariants: [{name: mine, command: [./solver, '{seed}']}]\n")
    losses_and_statuses = [(0, 0), (0, 0), (2, 0), (4, REGRESSION), (0, 0)]
    for number, (loss, status) in enumerate(losses_and_statuses):
        write_solver(qap, {seed: (seed + number) % 10 + loss for seed in range(1, 21)})
        qap("nightly", "s.yaml", status=status)
    _, second, unnoticed, noticed, mended = qap.rows("history.csv", HISTORY)
    assert noticed["first_bad"] == unnoticed["night"]
    assert mended["baseline_cost"] == second["baseline_cost"] != noticed["baseline_cost"]


def test_a_killed_night_leaves_the_history_whole(qap):
    night(qap, "")
    before, first_journals = (qap / HISTORY / "history.csv").read_bytes(), qap.journals(f"{HISTORY}/last-night")
    qap.write("s.yaml", "instances: [tai20a]\nseeds: 1..1e5\nbudget: {steps: 2000}\n")
    with qap.start("nightly", "s.yaml") as process:
        qap.wait_until(lambda: qap.journals(f"{HISTORY}/last-night") not in ([], first_journals))
        process.kill()
    assert (qap / HISTORY / "history.csv").read_bytes() == before
    assert "night 2" in night(qap, "")


@pytest.mark.parametrize("old, new, message", [("\n3,1,", "\n4,1,", "format version 4"), (":", ";", "history.csv:2")])
def test_a_history_that_cannot_be_read_is_left_alone(qap, old, new, message):
    night(qap, "")
    history = qap / HISTORY / "history.csv"
    history.write_text(text := history.read_text().replace(old, new))
    assert message in qap("nightly", "s.yaml", status=2).err
    assert history.read_text() == text


def test_compare_judges_any_two_folders(qap):
    for name, spec in {"a": SPEC % "", "same": SPEC % "", "weak": SPEC % "I1: 1",
                       "other-seeds": (SPEC % "").replace("1..8", "11..18"),
                       "unrelated": (SPEC % "").replace("steps: 20", "steps: 9")}.items():
        qap.run(spec, "--results", name)
    assert "0 of 8" in qap("compare", "a", "same").out
    assert "No regression" in qap("compare", "a", "other-seeds").out
    assert "significantly worse" in qap("compare", "a", "weak", status=REGRESSION).out
    better = qap("compare", "weak", "a", status=REGRESSION).out
    assert "Results changed" in better
    assert "worse" not in better
    assert "same instance" in qap("compare", "a", "unrelated", status=2).err


def test_compare_names_the_rows_that_the_new_folder_lacks(qap):
    qap.run((SPEC % "").replace("tai20a", "tai12a, tai20a"), "--results", "both")
    qap.run(SPEC % "", "--results", "one")
    out = qap("compare", "both", "one").out
    assert "1 of 2 rows could not be checked: tai12a (paper)" in out
    assert "No regression" not in out


def test_a_finding_outlives_its_label_and_an_unchecked_row_is_never_green(qap):
    night(qap, "")
    night(qap, "I1: 1", status=REGRESSION)
    for _ in range(2):
        assert "tai20a (paper). First on night 2" in night(qap, "I1: [1, 2]", status=REGRESSION)
    accepted = night(qap, "I1: [1, 2]", "--accept")
    assert "Accepted: Quality became" in accepted
    assert "no longer expected" in accepted
    assert "No regression." in night(qap, "I1: [1, 2]", "--strict")
    out = night(qap, "I1: [1, 3]")
    assert "could not be checked: tai20a (paper I1=3), tai20a (paper I1=2)" in out
    assert "No regression" not in out
    night(qap, "I1: [1, 3]", "--strict", status=REGRESSION)
    states = {row["variant"]: row["state"] for row in qap.rows("history.csv", HISTORY) if row["night"] == "7"}
    assert states == {"paper I1=1": "held", "paper I1=3": "held", "paper I1=2": "unchecked"}


def test_check_judges_and_writes_nothing(qap):
    assert "No verdict" in night(qap, "", "--check")
    assert not (qap / "results").exists()
    night(qap, "")
    before = {path: path.read_bytes() for path in (qap / "results").rglob("*") if path.is_file()}
    assert "significantly worse" in night(qap, "I1: 1", "--check", status=REGRESSION)
    assert "No regression" in night(qap, "", "--check")
    assert {path: path.read_bytes() for path in (qap / "results").rglob("*") if path.is_file()} == before
    assert "does not go with" in qap("nightly", "s.yaml", "--accept", "--check", status=2).err


def test_two_specs_do_not_share_a_history_unawares(qap):
    for folder in "ab":
        qap.write(f"{folder}/s.yaml", SPEC % "")
    qap("nightly", "a/s.yaml")
    for options in ([], ["--accept"], ["--accept", "--history", HISTORY]):
        assert "belongs to another spec, a/s.yaml" in qap("nightly", "b/s.yaml", *options, status=2).err
    assert "another spec" in qap("nightly", "b/s.yaml", "--history", HISTORY).err
    (qap / "b").rename(qap / "moved")
    assert "No regression" in qap("nightly", "moved/s.yaml").out


def test_a_night_on_which_every_run_fails_is_recorded(qap):
    qap.write("s.yaml", "instances: [tai12a]\nseeds: 1..2\nbudget: {steps: 1}\nvariants: [{name: m, command: [./m]}]")
    qap.write("m", "#!/bin/sh\necho 2 1 3 4 5 6 7 8 9 10 11 12", executable=True)
    qap("nightly", "s.yaml", "--commit", "sound")
    qap.write("m", "#!/bin/sh\nexit 1", executable=True)
    qap("nightly", "s.yaml", "--commit", "broken", status=1)
    row = qap.rows("history.csv", HISTORY)[-1]
    assert (row["findings"], row["failed"], row["first_bad"]) == ("failed", "2", "2")
    for page in ("trends.html", "summary.md"):
        text = (qap / HISTORY / page).read_text()
        assert "Runs began to fail" in text
        assert "sound..broken" in text
        assert "No regression" not in text


def test_every_flagged_variant_is_drawn_and_the_summary_stays_short(qap):
    def spec(last):
        variants = [f"{{name: v{i}, parameters: {{I1: {1 if i >= last else 80}}}}}" for i in range(70)]
        return f"instances: [tai20a]\nseeds: 1..2\nbudget: {{steps: 20}}\nvariants: [{', '.join(variants)}]"

    qap.write("s.yaml", spec(70))
    qap("nightly", "s.yaml")
    qap("nightly", "s.yaml", "--accept")
    qap.write("s.yaml", spec(56))
    qap("nightly", "s.yaml", status=REGRESSION)
    scripts = "".join(path.read_text() for path in (qap / HISTORY / "plots").glob("gap*.gp"))
    assert [i for i in range(56, 70) if f"'v{i}'" not in scripts] == []
    assert "56 more variants" in scripts
    assert "set arrow from 1," in scripts
    night, mean, ringed, lower, upper, baseline = map(
        float, (qap / HISTORY / "plots/gap-tai20a.dat").read_text().splitlines()[2].split())
    first = qap.rows("history.csv", HISTORY)[56]
    assert (night, ringed) == (2, 1)
    assert lower < mean < upper
    assert baseline == pytest.approx(float(first["mean_gap_percent"]), abs=1e-5)
    summary = (qap / HISTORY / "summary.md").read_text()
    assert "| v69 |" in summary
    assert "The other 20 rows" in summary


@pytest.mark.parametrize("fixture", ["format-1-nights", "format-2", "format-3"])
def test_a_released_history_keeps_its_open_findings(qap, fixture):
    shutil.copytree(qap.root / "tests/fixtures" / fixture, qap / "old")
    options = ["nightly", "old/nightly.yaml", "--history", "old/history"]
    stored = qap.rows("history.csv", "old/history")
    qap.write("old/bad", "")
    out = qap(*options, status=REGRESSION).out
    assert "worse: tai10a (mine), tai12a (mine). First on night 3" in out
    assert "good..bad" in out
    rows = qap.rows("history.csv", "old/history")
    assert [{key: row[key] for key in stored[0]} for row in rows[:len(stored)]] == stored
    (qap / "old/bad").unlink()
    assert "night 6" in qap(*options).out
