import random
import re
import resource
import shutil
import signal

import pytest
from conftest import finish

SPEC = """
instances: [tai12a, tai15a]
seeds: 1..30
budget: {iterations: 9}
checkpoints: [1, 9]
parameters: {R: [2, 5]}
"""
INSTANCES, SEEDS, VARIANTS = 2, 30, 2
RUNS = INSTANCES * SEEDS * VARIANTS


@pytest.fixture
def undisturbed(qap):
    qap.run(SPEC, "--results", "undisturbed")
    return qap.tables("undisturbed")


def new_runs(qap, spec):
    before = qap.recorded()
    qap.run(spec)
    return qap.recorded() - before


@pytest.mark.threads
@pytest.mark.parametrize("seed", range(3))
def test_kills_at_random_moments_lose_and_repeat_nothing(qap, undisturbed, seed):
    moments = sorted(random.Random(seed).sample(range(RUNS + 1), 5))
    for moment in [*moments, RUNS]:
        with qap.start("run", "s.yaml") as process:
            qap.wait_until(lambda: qap.recorded() >= moment or process.poll() is not None)
            process.kill()
    qap.run(SPEC)
    assert qap.tables() == undisturbed
    heading_lines = 2
    assert sum(path.read_bytes().count(b"\n") - heading_lines for path in qap.journals() if path.stat().st_size) == RUNS
    assert not list((qap / "results/s").glob(".draft*"))


@pytest.mark.threads
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_an_endless_run_and_says_how_to_go_on(qap, number):
    qap.write("s.yaml", "instances: [tai12a, tai30a]\nbudget: {seconds: 1e6, target: 224416}\n")
    process = qap.start("run", "s.yaml", "-j", "2")
    qap.wait_until(qap.recorded)
    process.send_signal(number)
    assert "run the same command again" in finish(process, status=128 + number).err
    assert "1 done, 0 failed, 1 pending" in qap("status", "results/s").out
    assert "1 are pending" in qap("report", "results/s").err
    assert [(row["runs"], row["planned"]) for row in qap.rows("summary.csv")] == [("1", "1"), ("0", "1")]


@pytest.mark.threads
def test_a_full_disk_fails_cleanly(qap, undisturbed):
    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (9000, 9000))
    assert "cannot write" in qap.run(SPEC, preexec_fn=limit_files, status=1).err
    assert 0 < qap.recorded() < RUNS
    qap.run(SPEC)
    assert "cannot write" in qap.run(SPEC, preexec_fn=limit_files, status=1).err
    assert qap.tables() == undisturbed


def test_damaged_records_are_reported_and_run_again(qap, undisturbed):
    qap.run(SPEC)
    (journal,) = qap.journals()
    lines = journal.read_text().splitlines(keepends=True)
    lines[10] = lines[10].replace("\tok\t", "\tok\t1")
    journal.write_text("".join(lines)[:-30])
    result = qap.run(SPEC)
    assert f"{journal.name}:11: 2 damaged" in result.err
    assert "2 new" in result.err
    assert qap.tables() == undisturbed


def test_edits_run_only_what_is_new_and_delete_nothing(qap):
    assert new_runs(qap, SPEC) == RUNS
    first = qap.tables()
    assert new_runs(qap, SPEC.replace("[1, 9]", "[2, 3, 4]")) == 0
    assert {row["checkpoint"] for row in qap.rows("summary.csv")} == {"2", "3", "4"}
    assert new_runs(qap, SPEC.replace("1..30", "1..31")) == INSTANCES * VARIANTS
    assert new_runs(qap, SPEC.replace("[2, 5]", "[3, 5, 2]")) == INSTANCES * SEEDS
    assert new_runs(qap, SPEC.replace("[tai12a", "[tai10a, tai12a")) == SEEDS * VARIANTS
    assert new_runs(qap, SPEC.replace("iterations: 9", "iterations: 10")) == RUNS
    assert "120 runs: 60 new, 60 done" in qap.run(SPEC.replace("[2, 5]", "[2, 4]"), "--dry-run").out
    assert new_runs(qap, SPEC) == 0
    assert qap.tables() == first


def test_an_instance_is_known_by_its_content(qap):
    spec = "instances: [plant.dat]\nbudget: {steps: 5}\n"
    for text, runs, cost in [("1\n2\n3\n", 1, "6"), ("1\n2\n4\n", 1, "8"), ("# again\n1\n2.0, 3\n", 0, "6")]:
        qap.write("plant.dat", text)
        assert new_runs(qap, spec) == runs
        assert qap.rows("runs.csv")[0]["cost"] == cost


@pytest.mark.threads
def test_two_commands_share_one_folder(qap, undisturbed):
    for process in [qap.start("run", "s.yaml") for _ in range(2)]:
        finish(process)
    assert qap.tables() == undisturbed
    assert qap.recorded() == RUNS


def test_shards_merge_by_copying_journals(qap, undisturbed):
    (qap / "results/s").mkdir(parents=True)
    for shard in (1, 2, 3):
        qap.run(SPEC, "--shard", f"{shard}/3", "--results", shard)
        assert qap.recorded(str(shard)) == pytest.approx(RUNS / 3, abs=3)
        shutil.copy(qap.journals(str(shard))[0], qap / "results/s")
    assert new_runs(qap, SPEC) == 0
    assert qap.recorded() == RUNS
    assert qap.tables() == undisturbed


@pytest.mark.parametrize("order", [["good", "failed"], ["failed", "good"]], ids="-".join)
def test_among_merged_journals_a_good_run_beats_a_failed_one(qap, order):
    qap.write("plant.dat", "2\n0 1 2 0\n0 3 5 0\n")
    qap.write("solver", '#!/bin/sh\n[ "$OUTCOME" = good ] && echo 2 1\n', executable=True)
    for outcome in order:
        qap.environment["OUTCOME"] = outcome
        qap.run("instances: [plant.dat]\nbudget: {steps: 1}\nvariants: [{name: a, command: [./solver]}]\n",
                "--results", outcome, status=int(outcome == "failed"))
    shutil.copy(qap.journals("failed")[0], qap / "good")
    assert "1 done, 0 failed, 0 pending" in qap("status", "good").out


def test_the_last_shard_in_a_folder_builds_the_report(qap, undisturbed):
    for process in [qap.start("run", "s.yaml", "--shard", f"{shard}/4") for shard in (1, 2, 3, 4)]:
        finish(process)
    assert qap.tables() == undisturbed
    assert qap.recorded() == RUNS


@pytest.mark.parametrize("pattern", ["journal-*.tsv", "plan.tsv"])
def test_a_newer_format_is_refused_and_left_alone(qap, pattern):
    qap.run(SPEC)
    (path,) = (qap / "results/s").glob(pattern)
    newer = re.sub(r"\t\d\t", "\t7\t", path.read_text(), count=1)
    path.write_text(newer)
    for command in (["run", "s.yaml"], ["report", "results/s"], ["status", "results/s"]):
        assert f"{path.name} has format version 7" in qap(*command, status=2).err
    assert path.read_text() == newer


def test_a_folder_of_format_1_opens_whole(qap):
    """Released formats must open for ever: never regenerate this fixture."""
    fixture = qap.root / "tests/fixtures/format-1"
    shutil.copytree(fixture, qap / "old")
    assert "damaged" not in qap("report", "old/results").err
    for table in (fixture / "results").glob("*.csv"):
        stored = qap.rows(table.name, fixture / "results")
        rebuilt = qap.rows(table.name, "old/results")
        assert [{key: row[key] for key in stored[0]} for row in rebuilt] == stored
    assert "night 3" in qap("nightly", "old/nightly.yaml", "--history", "old/history", status=(0, 3)).out
    # This holds until the search's revision is raised, which rightly makes these runs new.
    assert ": 0 new" in qap("run", "old/s.yaml", "--results", "old/results", "--dry-run").out


def test_runs_that_the_first_release_knew_by_another_identity_stay_done(qap):
    """The journals are from 1.0.0: never regenerate them."""
    shutil.copytree(qap.root / "tests/fixtures/format-1-identities", qap / "old")
    qap.provide("sh")
    for spec, runs in [("s", 2), ("commands", 2)]:
        assert "0 new" in qap("run", f"old/{spec}.yaml", "--results", "old/results").err
        assert f"{runs} done, 0 failed, 0 pending" in qap("status", "old/results").out
    qap.write("old/inner.sh", "echo 2 13 1 2")
    assert "2 new" in qap("run", "old/commands.yaml", "--results", "old/results").err
