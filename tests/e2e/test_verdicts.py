"""No verdict that the runs do not support."""
import itertools
import math
import os
import subprocess
import sys

import pytest
from scipy import stats
from scripted_costs import INSTANCES, write_solver

TIMED = "instances: [tai20a, tai25a]\nseeds: 1..5\nbudget: {seconds: 0.003}\nvariants:\n- {name: a}\n"
TWIN = "- {name: b, parameters: {kick_size: 0.2}}\n"  # no effect without kicks
MANY = """instances: ["tai1?a", tai20a, tai25a, tai30a, tai35a, tai40a]
seeds: 1..4
budget: {steps: 400}
variants: [{name: a}, {name: b, parameters: {I1: 1}}, {name: c, parameters: {algorithm: rots}}]
"""


def test_timed_runs_from_different_kernels_are_not_comparable_anywhere(qap):
    qap.run(TIMED, "--kernel", "reference")
    qap.run(TIMED, "--kernel", "portable", "--results", "other")
    qap("nightly", "s.yaml", "--kernel", "portable")
    for command in (["compare", "other", "results/s"], ["nightly", "s.yaml", "--kernel", "reference"]):
        out = qap(*command).out
        assert "not comparable" in out
        assert "different kernels" in out
        assert "No regression" not in out
    result = qap.run(TIMED + TWIN, "--kernel", "portable")
    for row in qap.rows("stats.csv") + qap.rows("pairs.csv"):
        assert (row["verdict"], row["p_value"]) == ("not comparable", "")
        assert "budget in steps" in row["reason"]
    assert "portable against reference" in result.err
    assert qap.rows("ranks.csv")[0]["p_value"] == ""


def test_shards_on_mixed_nodes_stay_comparable(qap):
    for shard, kernel in [("1/2", "reference"), ("2/2", "portable")]:
        qap.run(TIMED + TWIN, "--shard", shard, "--kernel", kernel)
    assert len(qap.rows("provenance.csv")) == 2
    for row in qap.rows("stats.csv"):
        assert "timed on" not in row["reason"]


def test_a_solver_that_overruns_is_not_comparable_even_with_a_target(qap):
    qap.write("slow.py", "import time\nwhile time.process_time() < 0.1: pass\nprint(*range(20))")
    qap.run("instances: [tai20a]\nseeds: 1..4\nbudget: {seconds: 0.004, target: best_known}\n"
            f"variants: [{{name: a}}, {{name: slow, command: [{sys.executable}, -S, slow.py]}}]")
    (row,) = qap.rows("stats.csv")
    assert row["verdict"] == "not comparable"
    assert "overran" in row["reason"]
    assert "anytime" in row["reason"]
    assert "**" not in (qap / "results/s/gaps.md").read_text()


def test_unequal_steps_are_a_warning_before_the_verdict(qap):
    spec = "instances: [tai20a]\nseeds: 1..6\nbudget: {iterations: 3}\nparameters: {I1: [1, 80]}\n"
    shown = qap.run(spec, stderr=subprocess.STDOUT).out
    for text in (shown, (qap / "results/s/report.html").read_text()):
        assert text.index("comparison is unequal") < text.index("is worse than")


def test_ten_seeds_get_a_verdict_in_a_large_study(qap):
    sizes = ", ".join(map(str, range(1, 301)))
    qap.run("instances: [tai30a]\nseeds: 1..10\nbudget: {steps: 1}\nvariants: [{name: long, budget: {steps: 200}},"
            f" {{name: short, parameters: {{T: [{sizes}]}}}}]")
    rows = qap.rows("stats.csv")
    assert len(rows) == len(sizes.split())
    assert {row["verdict"] for row in rows} == {"worse"}
    assert float(rows[0]["p_value"]) == pytest.approx(2 / math.comb(20, 10), rel=1e-5)


def test_a_row_that_could_get_no_verdict_says_why(qap):
    spec = "instances: [tai12a, tai15a]\nseeds: 1..12\nbudget: {steps: 50}\nparameters: {R: [5, 2]}\n"
    assert "Too few seeds: in 1 of 2" in qap.run(spec + "overrides: [{instances: tai15a, seeds: 1..3}]").err
    assert [row["reason"] != "" for row in qap.rows("stats.csv")] == [False, True]
    qap.run(spec.replace("1..12", "1..3"), "--results", "early")
    qap.run(spec, "--results", "early", "--shard", "1/48")
    warnings = qap("report", "early").err
    assert "Runs are still pending: in 2 of 2" in warnings
    assert "Too few seeds" not in warnings


def test_pairs_agree_with_scipy(qap):
    qap.run(MANY)
    gaps = {name: [float(row["mean_gap_percent"]) for row in qap.rows("gaps.csv")
                   if row["variant"] == name and row["instance"]] for name in "abc"}
    pairs = qap.rows("pairs.csv")
    assert {frozenset((row["variant"], row["other"])) for row in pairs} == set(
        map(frozenset, itertools.combinations("abc", 2)))
    expected = []
    for row in pairs:
        differences = [x - y for x, y in zip(gaps[row["variant"]], gaps[row["other"]]) if x != y]
        expected.append(stats.wilcoxon(differences).pvalue)
    order = sorted(expected)
    for row, p in zip(pairs, expected):
        holm = min(1, max((3 - place) * q for place, q in enumerate(order) if q <= p))
        assert (float(row["p_value"]), float(row["p_holm"])) == pytest.approx((p, holm), rel=1e-5)
        assert (row["verdict"] == "better") == (holm < 0.05)
    assert "better" in [row["verdict"] for row in pairs]
    assert float(qap.rows("ranks.csv")[0]["p_value"]) == pytest.approx(
        stats.friedmanchisquare(*gaps.values()).pvalue, rel=1e-5)


def test_an_order_that_changes_with_the_budget_is_told(qap):
    spec = ("instances: [tai40a]\nseeds: 1..10\nbudget: {steps: 3000}\ncheckpoints: [30, 3000]\nvariants:\n"
            "- {name: quick, parameters: {T: 0, I1: 3000}}\n- {name: slow, parameters: {I1: 2, population: 20, E: 20, "
            "alpha: 0, gamma: 0}}\n")
    assert "changes with the budget: quick leads at 30 steps (better on 1 of 1" in qap.run(spec).out
    rows = qap.rows("checkpoint-stats.csv")
    assert [(row["checkpoint"], row["verdict"]) for row in rows] == [("30", "worse"), ("3000", "better")]
    assert "changes with the budget" not in qap.run(spec.replace("[30, 3000]", "[2000, 3000]")).out


def test_a_history_of_format_1_gains_the_new_columns(qap):
    old = (qap.root / "tests/fixtures/format-1/history/history.csv").read_text()
    qap.write("history/history.csv", old)
    for name in ("nightly.yaml", "plant.dat"):
        os.symlink(qap.root / "tests/fixtures/format-1" / name, qap / name)
    qap("nightly", "nightly.yaml", "--history", "history", status=(0, 3))
    rows = qap.rows("history.csv", "history")
    assert [",".join(list(row.values())[:4]) in old for row in rows] == [True, True, False]
    assert [(row["format"], row["parameters"] != "") for row in rows] == [("1", False), ("1", False), ("3", True)]


def test_one_configuration_seldom_differs_from_itself(qap):
    false_verdicts = 0
    for trial in range(20):
        first = 1 + 20 * trial
        qap.run("instances: [tai15a, tai17a, tai20a]\nbudget: {steps: 100}\nvariants:\n"
                f"- {{name: a, seeds: {first}..{first + 9}}}\n- {{name: b, seeds: {first + 10}..{first + 19}}}\n",
                name=f"s{trial}")
        rows = qap.rows("stats.csv", f"results/s{trial}")
        for row in rows:
            assert row["p_value"] != ""
            assert row["reason"] == ""
        false_verdicts += any(row["verdict"] != "no evidence" for row in rows)
    # At 5 %, more than three in twenty has a chance of 1.6 %.
    assert false_verdicts <= 3


def test_a_solver_that_mostly_fails_is_not_called_better(qap):
    qap.write("s", '#!/bin/sh\n[ "$1" -le 6 ] && echo 8 1 6 2 11 10 3 5 9 7 12 4\n', executable=True)
    qap.run("instances: [tai12a]\nseeds: 1..12\nbudget: {steps: 3}\n"
            "variants: [{name: a}, {name: b, command: [./s, '{seed}']}]\n", status=1)
    (row,) = qap.rows("stats.csv")
    assert row["verdict"] == "not comparable"
    assert "6 of its 12 runs failed" in row["reason"]
    assert qap.rows("gaps.csv")[1]["note"] == "6 failed"
    assert "failed runs are left out" in (qap / "results/s/gaps.md").read_text()


@pytest.mark.parametrize("failures, verdict", [(1, "better"), (2, "not comparable")])
def test_a_leader_may_fail_once_in_twenty_runs(qap, failures, verdict):
    write_solver(qap, {"sure:*": 10, **{f"flaky:{seed}": 0 for seed in range(1 + failures, 21)}})
    qap.run(INSTANCES + "seeds: 1..20\nvariants: [{name: mine, command: [./solver, '{mode}:{seed}']}]\n"
            "parameters: {mode: [sure, flaky]}\n", status=1)
    assert qap.rows("stats.csv")[0]["verdict"] == verdict


@pytest.mark.parametrize("rivals, standing", [(1, "worse"), (5, "tied")])
def test_among_more_rivals_it_takes_more_to_lose_to_the_winner(qap, rivals, standing):
    gaps_of_second = [1, 2, 3, 5]
    assert 0.05 / 5 < stats.ttest_1samp(gaps_of_second, 0, alternative="greater").pvalue < 0.05
    write_solver(qap, {"0:*": 0, **{f"1:{seed}": gap for seed, gap in enumerate(gaps_of_second, 1)},
                       **{f"{x}:*": 10 + x for x in range(2, 6)}})
    qap.run(INSTANCES + "seeds: 1..4\nvariants: [{name: mine, command: [./solver, '{x}:{seed}']}]\n"
            f"parameters: {{x: {list(range(rivals + 1))}}}\n")
    standings = [row["against_winner"] for row in qap.rows("ranks.csv")]
    assert standings == ["winner", standing] + ["worse"] * (rivals - 1)


def test_a_checkpoint_that_some_runs_have_not_reached_has_no_mean(qap):
    qap.write("s.py", "import sys, time\nwhile sys.argv[1] == '2' and time.process_time() < 0.6: pass\n"
                      "print(*range(12))")
    qap.run("instances: [tai12a]\nseeds: 1..2\nbudget: {seconds: 5}\ncheckpoints: [0.5, 5]\n"
            f"variants: [{{name: a, command: [{sys.executable}, -S, s.py, '{{seed}}']}}]\n")
    early, late = qap.rows("summary.csv")
    assert (early["runs"], early["mean"], early["best"]) == ("1", "", late["best"])
    assert late["mean"]


def test_a_paper_is_not_reproduced_on_instances_that_stop_short(qap):
    spec = "instances: [tai12a, tai15a]\nbudget: {steps: 300}\n"
    qap.run(spec)
    rows = [f"{row['instance']},300,{row['cost']}\n" for row in qap.rows("runs.csv")]
    qap.write("r.csv", "instance,step,average\n" + "".join(rows))
    spec += "reference: r.csv\n"
    assert "are reproduced" in qap.run(spec).out
    out = qap.run(spec + "overrides: [{instances: [tai15a], budget: {steps: 200}}]\n").out
    assert "are reproduced" not in out
    assert "only 1 of 2 instances" in out


def test_hits_of_a_higher_best_known_cost_are_not_ours(qap):
    qap.write("r.csv", "instance,algorithm,gap_percent,hits,best_known\n"
                       "tai12a,old,0,10/10,230000\ntai12a,new,0,9/10,224416\n")
    qap.run("instances: [tai12a]\nbudget: {steps: 5}\nreference: r.csv\n")
    assert [row["hits"] for row in qap.rows("gaps.csv")[1:3]] == ["", "9"]


def test_a_limit_or_setting_that_cannot_act_is_pointed_out(qap):
    spec = "instances: [tai12a]\nbudget: {steps: 5}\nvariants: [{name: a}, {name: long, budget: {%s: 9}}]\n"
    assert "limit on steps also ends" in qap.run(spec % "seconds", "--dry-run").err
    assert "also ends" not in qap.run(spec % "steps", "--dry-run").err
    assert "jump has no effect" in qap("solve", "tai12a", "--steps", "5", "--set", "jump=0.5").err
