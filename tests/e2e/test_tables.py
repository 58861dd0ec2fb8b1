import itertools
import json
import statistics

import pytest
from scipy import stats

SPEC = """
instances: [tai15a, tai20a, esc16f]
seeds: 1..8
budget: {iterations: 12}
checkpoints: [1, 5, 12]
parameters: {I1: 10, I2: 40}
variants: [{name: base}, {name: weak, parameters: {I1: 1, I2: 1}}, {name: other, parameters: {R: 2}}]
overrides: [{instances: [tai15a], budget: {iterations: 5}}]
"""
SEEDS = 8
BEST_KNOWN = {"tai15a": 388214, "tai20a": 703482, "esc16f": 0}


def costs(rows, **wanted):
    return [int(row["cost"]) for row in rows if all(row[key] == value for key, value in wanted.items())]


@pytest.mark.threads
def test_tables_are_the_same_on_every_kernel_and_thread_count(qap):
    qap.run(SPEC, "-j", "1", "--kernel", "reference")
    for jobs, kernel in enumerate(["portable", "avx2", "avx512bw", "avx512"], 2):
        if "cannot run" not in qap.run(SPEC, "-j", jobs, "--kernel", kernel, "--results", kernel, status=(0, 2)).err:
            assert (qap / kernel / "table.csv").read_bytes() == (qap / "results/s/table.csv").read_bytes()
            assert qap.tables(kernel) == qap.tables()


def test_a_checkpoint_is_what_solve_finds_with_that_budget(qap):
    qap.run(SPEC)
    for row in qap.rows("checkpoints.csv")[::23]:
        changes = {"base": "R=5", "other": "R=2"}.get(row["variant"])
        settings = ["I1=10", "I2=40", changes] if changes else ["I1=1", "I2=1"]
        solved = qap("solve", row["instance"], "--seed", row["seed"], "--iterations", row["checkpoint"],
                     "--format", "cost", *(f"--set={setting}" for setting in settings))
        assert solved.out.strip() == row["cost"]


def test_aggregates_follow_from_the_checkpoints(qap):
    qap.run(SPEC)
    checkpoints, summary = qap.rows("checkpoints.csv"), qap.rows("summary.csv")
    table = {(row["instance"], row["variant"], row["statistic"]): row for row in qap.rows("table.csv")}
    variants, checkpoints_within_budget = 3, {"tai15a": 2, "tai20a": 3, "esc16f": 3}
    assert len(summary) == variants * sum(checkpoints_within_budget.values())
    assert table["tai15a", "base", "Avg."]["12"] == ""
    for row in summary:
        sample = costs(checkpoints, **{key: row[key] for key in ("instance", "variant", "checkpoint")})
        known = BEST_KNOWN[row["instance"]]
        mean = statistics.mean(sample)
        expected = {"runs": SEEDS, "planned": SEEDS, "mean": mean, "best": min(sample), "hits": sample.count(known),
                    "median": statistics.median(sample), "stdev": statistics.stdev(sample),
                    "mean_gap_percent": 100 * (mean - known) / max(known, 1)}
        assert {key: float(row[key]) for key in expected} == pytest.approx(expected, abs=1e-4)
        assert table[row["instance"], row["variant"], "Avg."][row["checkpoint"]] == row["mean"]
        assert table[row["instance"], row["variant"], "Best"][row["checkpoint"]] == row["best"]


def test_statistics_agree_with_scipy(qap):
    result = qap.run(SPEC)
    runs = qap.rows("runs.csv")
    for row in qap.rows("stats.csv"):
        x, y = (costs(runs, instance=row["instance"], variant=name) for name in (row["variant"], "base"))
        test = stats.mannwhitneyu(x, y)
        ranks = stats.rankdata(x + y)
        even_sum = ranks.sum() / 2
        splits = [abs(sum(split) - even_sum) for split in itertools.combinations(ranks, SEEDS)]
        exact = sum(distance >= abs(ranks[:SEEDS].sum() - even_sum) for distance in splits) / len(splits)
        assert float(row["p_value"]) == pytest.approx(exact, rel=1e-4)
        assert float(row["a12"]) == pytest.approx(test.statistic / SEEDS ** 2, abs=1e-6)
    assert "weak is worse than base on 2 of 3 instances (tai15a, tai20a)." in result.out
    assert "no evidence of a difference between other and base" in result.out
    assert "unequal: the steps of weak and of base" in result.err
    assert "Too few seeds" not in result.err


def test_equal_steps_and_few_seeds_change_the_warnings(qap):
    result = qap.run("instances: [tai15a]\nseeds: 1..3\nbudget: {steps: 500}\nparameters: {I1: [1, 80]}\n")
    assert "Too few seeds" in result.err
    assert "unequal" not in result.err
    qap.run("instances: [tai15a]\nbudget: {steps: 500}\n")
    assert not (qap / "results/s/stats.csv").exists()


def test_expected_running_time_counts_all_work(qap):
    qap.run("instances: [tai15a]\nseeds: 1..12\nbudget: {steps: 1500, target: best_known}\n")
    runs, (row,) = qap.rows("runs.csv"), qap.rows("targets.csv")
    successes = costs(runs).count(BEST_KNOWN["tai15a"])
    assert 0 < successes < len(runs)
    assert int(row["successes"]) == successes
    assert float(row["ert_steps"]) == pytest.approx(sum(int(run["steps"]) for run in runs) / successes, abs=0.5)


def test_published_values_stand_beside_ours(qap):
    published_mean = 400000
    qap.write("r.csv", f"instance,iteration,average,best\ntai15a,5,{published_mean},390000\ntai15a,12,1,1\n")
    assert "published" in qap.run(SPEC + "reference: r.csv\n").out
    rows = qap.rows("comparison.csv")
    mean = statistics.mean(costs(qap.rows("runs.csv"), instance="tai15a", variant="base"))
    assert len(rows) == 6, "the average and the best of three variants, at the one checkpoint within the budget"
    assert float(rows[0]["ours"]) == mean
    assert float(rows[0]["difference_percent"]) == pytest.approx(100 * (mean / published_mean - 1), abs=1e-6)


def test_the_ioh_export_holds_each_run(qap):
    qap.run(SPEC)
    qap("export", "ioh", "results/s", "out")
    assert len(list((qap / "out").glob("*/*.json"))) == 9, "three variants on three instances"
    (path,) = (qap / "out/base").glob("IOHprofiler_f*_tai20a.json")
    (scenario,) = json.loads(path.read_text())["scenarios"]
    blocks = (path.parent / scenario["path"]).read_text().split("evaluations raw_y\n")[1:]
    expected = costs(qap.rows("runs.csv"), instance="tai20a", variant="base")
    assert [run["best"]["y"] for run in scenario["runs"]] == expected
    for run, block in zip(scenario["runs"], blocks, strict=True):
        evaluations, values = zip(*(map(int, line.split()) for line in block.splitlines()))
        assert evaluations[0] == 1
        assert list(evaluations) == sorted(set(evaluations))
        assert (evaluations[-1], values[-1]) == (run["evals"], run["best"]["y"])
