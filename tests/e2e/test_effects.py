"""What a grid's report says about its axes and its winner."""
import re

import pytest

from test_charts import blocks, script, words

GRID = """instances: [tai15a, tai20a]
seeds: 1..6
budget: {steps: 40}
parameters: {I1: [20, 1, 4], kick_size: [0.1, 0.2], R: [4, 5]}
"""


def verdicts(qap):
    return {(row["axis"], row["other"]): row["verdict"] for row in qap.rows("effects.csv")}


@pytest.mark.slow
def test_the_terminal_and_the_page_open_with_what_matters(qap):
    qap.provide("gnuplot")
    lines = qap.run(GRID).out.splitlines()
    assert re.match(r"What matters: I1 \(\d+ % of the variation; higher is better, best at 20\)", lines[2])
    assert lines[3].startswith("kick_size had no effect at all")
    assert re.match(r"I1 +\d+ % +#{25} +matters", lines[6])
    page = (qap / "results/s/report.html").read_text()
    assert re.search(r'class="(?:answer|warning)">(.*)', page)[1].startswith("What matters: I1")
    assert re.search(r'<img alt="(.*?)"', page)[1] == "s: which parameters matter"
    assert list(verdicts(qap))[:3] == [("I1", ""), ("R", ""), ("kick_size", "")]
    assert verdicts(qap)["I1", "kick_size"] == "no effect"


def test_numbers_stand_in_their_order(qap):
    qap.run("instances: [tai12a]\nbudget: {steps: 99}\nparameters: {T: [10, 100, 3], E: [n, 2*n, n/4]}\n")
    values = [(row["axis"], row["value"]) for row in qap.rows("levels.csv")]
    assert [value for axis, value in values if axis == "T"] == ["3", "10", "100"]
    assert [value for axis, value in values if axis == "E"] == ["n/4", "n", "2*n"]
    for chart in ["effect-T", "heatmap-T-E"]:
        assert "('3' 0, '10' 1, '100' 2)" in script(qap, chart)


def test_an_idle_axis_is_flat_whatever_variants_have_its_values(qap):
    qap.run("instances: [tai20a]\nseeds: 1..6\nbudget: {steps: 900}\nvariants:\n"
            "  - {name: weak, parameters: {I1: 2, I2: 2, kick_size: [0.1, 0.2]}}\n"
            "  - {name: full, parameters: {kick_size: [0.2, 0.3]}}\n")
    (line,) = blocks(qap, "effect-kick_size")
    assert len(line) == len({0.1, 0.2, 0.3}), "a point for each value"
    assert len({gap for _, gap in line}) == 1
    assert "No effect" in words(qap, "effect-kick_size")
    assert verdicts(qap)["variant", ""] == "matters"


@pytest.mark.parametrize("failing", ["$1 = c", "$1$2 = c1"])
def test_an_axis_that_makes_runs_fail_is_not_said_to_have_no_effect(qap, failing):
    qap.write("solver", f"#!/bin/sh\n[ {failing} ] && exit 1\necho 1 2 3 4 5 6 7 8 9 10 11 12\n", executable=True)
    out = qap.run("instances: [tai12a]\nseeds: 1..2\nbudget: {iterations: 1}\n"
                  "parameters: {mode: [a, b, c], level: [1, 2]}\n"
                  "variants: [{name: m, command: [./solver, '{mode}', '{level}']}]\n", status=1).out
    assert "runs fail at some values" in out
    assert verdicts(qap)["mode", ""] == "not comparable"
    assert verdicts(qap)["level", ""] == ("no effect" if failing == "$1 = c" else "not comparable")


def test_the_strongest_pairs_get_the_heat_maps(qap):
    out = qap.run("instances: [tai15a]\nbudget: {steps: 200}\nparameters: {kick_size: [0.1, 0.2], c: [0.1, 0.2], "
                  "growth: [1, 2], E: [3, n], R: [2, 5], I1: [1, 4], I2: [2, 30]}\n").out
    strongest = [f"heatmap-{row['axis']}-{row['other']}" for row in qap.rows("effects.csv") if row["other"]][:15]
    assert {path.stem for path in (qap / "plots/s").glob("heatmap-*.gp")} == set(strongest)
    assert "heatmap-I1-I2" in strongest
    assert "Heat maps show the strongest 15 of 21 pairs" in out


def test_a_baseline_behind_200_others_is_still_drawn(qap):
    qap.run("instances: [tai15a, tai20a]\nbudget: {steps: 40}\nvariants:\n"
            "  - {name: BASE, budget: {steps: 1}}\n  - {name: v, parameters: {T: 1..210}}\n")
    assert "BASE (" in words(qap, "critical-difference")


def test_one_winner_is_named_with_what_to_expect_and_its_ties(qap):
    out = qap.run(GRID).out
    (winner,), ranks = qap.rows("winner.csv"), qap.rows("ranks.csv")
    standings = [row["against_winner"] for row in ranks]
    assert winner["variant"] == ranks[standings.index("winner")]["variant"]
    assert winner["mean_gap_percent"] == ranks[0]["mean_gap_percent"]
    assert float(winner["expected_gap_percent"]) > float(winner["mean_gap_percent"])
    assert int(winner["ties"]) == standings.count("tied") > 0
    assert {row["against_winner"] for row in ranks if row["I1"] == "1"} == {"worse"}
    assert f"Expect {float(winner['expected_gap_percent']):.3f} % on new seeds" in out
    assert "best mean rank" not in out


def test_runs_that_are_not_comparable_get_no_verdict_and_no_winner(qap):
    qap.write("s.sh", '#!/bin/sh\n[ "$1$2" = 11 ] && exit 1\n'
                      '[ "$1" = 1 ] && echo 12 7 9 3 4 8 11 1 5 6 10 2 || echo 2 1 3 4 5 6 7 8 9 10 11 12\n', True)
    qap.run('instances: [nug12]\nseeds: 1..4\nbudget: {steps: 1}\n'
            'variants: [{name: s, command: [./s.sh, "{x}", "{seed}"], parameters: {x: [1, -2]}}]\n', status=(0, 1))
    assert verdicts(qap) == {("x", ""): "not comparable"}
    assert [row["value"] for row in qap.rows("levels.csv")] == ["-2", "1"]
    assert not (qap / "results/s/winner.csv").exists()


@pytest.mark.parametrize("folder", ["results/s", "both"])
def test_no_table_hides_a_value_in_a_label(qap, folder):
    spec = ("instances: [tai12a]\nbudget: {steps: 9}\ncheckpoints: [3, 9]\ntogether: [[I1, I2]]\nreference: r.csv\n"
            "parameters: {I1: [1, 2], I2: [30, 40], R: [%s]}\nvariants: [{name: a}, {name: b, parameters: {T: 5}}]\n")
    qap.write("r.csv", "instance,step,average\ntai12a,9,300000\n")
    qap.run(spec % "2, 3")
    qap.run(spec % "4, 5", name="t")
    qap("report", "results/s", "results/t", "--out", "both")
    checked = set()
    for path in (qap / folder).glob("*.csv"):
        for row in qap.rows(path.name, folder):
            for column, prefix in [("variant", ""), ("other", "other_")]:
                for name, value in re.findall(r"(\w+)=(\S+)", row.get(column, "")):
                    assert row[prefix + name] == value, path.name
                    checked.add(path.stem)
    assert checked == {"runs", "checkpoints", "summary", "table", "gaps", "comparison", "stats", "checkpoint-stats",
                       "ranks", "pairs", "targets", "winner"}
    assert {row["axis_variant"] for row in qap.rows("ranks.csv", folder)} == {"a", "b"}
    levels = [(row["I1"], row["I2"]) for row in qap.rows("levels.csv", folder) if row["axis"] == "I1+I2"]
    assert levels == [("1", "30"), ("2", "40")]


@pytest.mark.parametrize("columns, heading, legend", [
    ("gap", "a: gap % | b: gap % |", "Mean gap to the best-known cost. Bold"),
    ("hits, time", "a: hits | time s | b: hits | time s |", "Runs that reached the best-known cost, and mean CPU")])
def test_the_spec_chooses_the_columns_for_print(qap, columns, heading, legend):
    qap.run(f"instances: [tai12a]\nbudget: {{steps: 9}}\ntables: {{columns: [{columns}]}}\n"
            "variants: [{name: a}, {name: b, parameters: {I1: 1}}]\n")
    assert (qap / "results/s/gaps.md").read_text().splitlines()[0] == f"| instance | best known | {heading}"
    assert legend in (qap / "results/s/gaps.tex").read_text()


def test_only_letters_that_pdflatex_lacks_get_a_warning(qap):
    spec = "instances: [tai12a]\nbudget: {steps: 9}\nvariants: [{name: %s}]\n"
    assert "pdflatex" not in qap.run(spec % "μ-Łódź").err
    assert "pdflatex lacks some letters of 漢" in qap.run(spec % "漢").err
