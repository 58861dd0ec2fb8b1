"""Nights in a researcher's own repository. The solver waits for a set CPU time, so its speed is not the machine's."""
import os
import shutil
import signal

import pytest
import yaml
from conftest import tool

SOLVER = r"""
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include "settings.h"
static int n, a[400], b[400], p[20], best[20];
int main(int count, char **words) {
    FILE *file = fopen(words[1], "r");
    if (fscanf(file, "%d", &n) != 1) return 1;
    for (int i = 0; i < 2 * n * n; i++) if (fscanf(file, "%d", i < n * n ? &a[i] : &b[i - n * n]) != 1) return 1;
    if (CRASH) abort();
    srand(atoi(words[2]) * 1000 + SALT);
    long lowest = -1;
    for (int try = 0; try < (TRIES); try++) {
        long cost = 0;
        for (int i = 0; i < n; i++) { int j = rand() % (i + 1); p[i] = p[j]; p[j] = i; }
        for (int i = 0; i < n * n; i++) cost += a[i] * b[p[i / n] * n + p[i % n]];
        if (lowest < 0 || cost < lowest) { lowest = cost; for (int i = 0; i < n; i++) best[i] = p[i]; }
    }
    int mood = getenv("MOOD") ? atoi(getenv("MOOD")) : 1;
    while (clock() < mood * MILLISECONDS * (CLOCKS_PER_SEC / 1000)) {}
    for (int i = 0; i < n; i++) printf("%d ", best[i] + 1);
    printf("\n");
}
"""
SPEC = """instances: [tai10a, tai12a]
seeds: 1..10
budget: {iterations: 1}
variants: [{name: mine, command: [./solver, "{instance}", "{seed}"]}]
nightly: {build: cc -o solver solver.c}
"""
REGRESSION = 3  # the exit status
HISTORY = "results/n-history"


class Project:
    def __init__(self, qap):
        self.qap, self.settings, self.commits = qap, {"TRIES": 200, "CRASH": 0, "MILLISECONDS": 0}, 0
        (qap / "tmp").mkdir()
        qap.environment.update(PATH=f"{qap / 'bin'}", TMPDIR=str(qap / "tmp"), GIT_CONFIG_GLOBAL="/dev/null")
        qap.provide("git", "cc", "as", "ld", "sleep")
        self.git("init", "-q", "-b", "main")
        qap.write(".gitignore", "/bin\n/tmp\n/results\nsolver\n")
        qap.write("bench/solver.c", SOLVER)
        qap.write("bench/n.yaml", SPEC)

    def git(self, *arguments, folder="."):
        identity = ["-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "protocol.file.allow=always"]
        return tool("git", *identity, *arguments, cwd=self.qap / folder).out.strip()

    def edit(self, **settings):
        self.commits += 1
        self.settings.update(settings, SALT=self.commits)
        self.qap.write("bench/settings.h", "".join(f"#define {k} ({v})\n" for k, v in self.settings.items()))

    def commit(self, **settings):
        self.edit(**settings)
        self.git("add", "-A")
        self.git("commit", "-qm", f"Change {self.commits}")
        return self.git("rev-parse", "HEAD")

    def night(self, *arguments, **options):
        result = self.qap("nightly", "bench/n.yaml", *arguments, **options)
        assert not list((self.qap / "tmp").iterdir()), "a scratch folder was left"
        return result

    def files(self):
        paths = [path for folder in ("bench", ".git") for path in (self.qap / folder).rglob("*")]
        return {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in paths if path.is_file()}

    def move_history_to_another_cpu(self):
        history = self.qap / HISTORY / "history.csv"
        history.write_text(history.read_text().replace(self.qap.rows("history.csv", HISTORY)[0]["machine"], "Old, x"))


@pytest.fixture
def project(qap):
    return Project(qap)


def test_a_night_records_their_commit_and_each_finding_has_its_own_range(project, qap):
    good = project.commit()[:12]
    project.night()
    first = project.commit(TRIES="n == 10 ? 1 : 200")[:12]
    project.night(status=REGRESSION)
    project.edit(TRIES=1)
    out = project.night(status=REGRESSION).out
    assert "tai10a (mine). First on night 2" in out
    assert f"{good}..{first}." in out
    assert "tai12a (mine). First on night 3" in out
    assert f"{first}..{first}-dirty." in out
    assert not (qap / "bench/solver").exists()


@pytest.mark.slow
def test_bisect_names_each_first_bad_commit_and_touches_nothing(project, qap):
    project.commit()
    project.night()
    project.commit()
    project.commit(CRASH="does not compile")
    project.commit(CRASH=0)
    worse = project.commit(TRIES="n == 10 ? 1 : 200")
    project.commit()
    crash = project.commit(CRASH="n == 12")
    project.commit()
    project.night(status=REGRESSION)
    qap.write("bench/solver", "the user's own build")
    before, history = project.files(), (qap / HISTORY / "history.csv").read_bytes()
    out = project.night("--bisect").out
    assert f"worse: tai10a (mine).\nThe first bad commit is {worse} (Change 5)" in out
    assert f"fail: tai12a (mine).\nThe first bad commit is {crash} (Change 7)" in out
    assert project.files() == before
    assert (qap / HISTORY / "history.csv").read_bytes() == history


def test_bisect_runs_only_flagged_rows_and_says_what_it_had_to_pass_over(project):
    project.commit()
    project.night()
    broken = project.commit(CRASH="does not compile")
    bad = project.commit(CRASH=0, TRIES="n == 10 ? 1 : 200")
    result = project.night("--bisect")
    assert "does not build" in result.err
    assert "on 1 row." in result.err
    assert "on 2 rows" not in result.err
    assert f"before it: {broken[:12]}." in result.out
    assert bad in result.out.splitlines()[-1]


@pytest.mark.slow
def test_bisect_finds_a_loss_that_the_nights_dated_too_late(project, qap):
    project.commit()
    project.night()
    bad = project.commit(TRIES=1)
    missed = project.commit()
    project.commit(TRIES=200)
    project.night("--commit", missed)
    project.git("reset", "-q", "--hard", missed)
    project.commit(TRIES=1)
    assert f"range is {missed}.." in project.night(status=REGRESSION).out
    assert bad in project.night("--bisect").out.splitlines()[-1]


@pytest.mark.slow
def test_bisect_blames_no_commit_for_what_was_not_committed(project):
    project.commit()
    project.night()
    project.commit()
    project.edit(TRIES=1)
    out = project.night("--bisect", status=1).out
    assert "not committed" in out
    assert "first bad commit" not in out


@pytest.mark.slow
def test_against_compares_without_a_history_and_can_bisect_a_merge(project, qap):
    base = project.commit()
    project.git("checkout", "-qb", "side")
    project.commit()
    assert "No regression" in project.night("--against", "main").out
    bad = project.commit(TRIES=1)
    project.commit()
    project.git("checkout", "-q", "main")
    project.git("merge", "-q", "--no-ff", "-m", "Merge", "side")
    assert "significantly worse" in project.night("--against", base, status=REGRESSION).out
    assert bad in project.night("--against", base, "--bisect").out.splitlines()[-1]
    assert not (qap / "results").exists()


@pytest.mark.slow
def test_a_branch_is_not_blamed_for_lacking_a_later_gain(project):
    project.commit(TRIES=30)
    project.git("branch", "side")
    project.commit(TRIES=3000)
    project.git("checkout", "-q", "side")
    project.commit(TRIES=30)
    out = project.night("--against", "main", "--bisect", status=1).out
    assert "first bad commit" not in out
    assert "lacks" in out
    bad = project.commit(TRIES=1)
    project.commit()
    assert bad in project.night("--against", "main", "--bisect").out.splitlines()[-1]


@pytest.mark.slow
@pytest.mark.parametrize("guilty", ["main", "side", "merge"])
def test_a_merged_branch_is_held_against_where_it_forked(project, qap, guilty):
    def set_cap(cap):
        qap.write("bench/cap.h", f"#define CAP {cap}\n")

    qap.write("bench/solver.c", '#include "cap.h"\n' + SOLVER.replace("(TRIES)", "(TRIES) && try < CAP"))
    set_cap(9999)
    project.commit(TRIES=30)
    project.git("branch", "side")
    project.commit(TRIES=3000)
    project.night()
    project.git("checkout", "-q", "side")
    commits = {}
    for step, cap in enumerate([9999, 9999, 9999, 1, 1]):
        set_cap(cap if guilty == "side" else 9999)
        project.git("commit", "-qam", f"Step {step}", "--allow-empty")
        commits[step] = project.git("rev-parse", "HEAD")
    project.git("checkout", "-q", "main")
    project.git("merge", "-q", "--no-ff", "--no-commit", "side")
    if guilty == "merge":
        set_cap(1)
    culprits = {"side": commits[3], "merge": project.commit(), "main": project.commit(TRIES=1)}
    assert culprits[guilty] in project.night("--bisect").out.splitlines()[-1]


@pytest.mark.slow
def test_committing_what_a_good_night_ran_is_not_the_change(project, qap):
    qap.write("bench/n.yaml", SPEC.replace('"{seed}"]', '"{seed}"], repeatable: true'))
    project.commit()
    project.edit()
    project.night()
    project.git("commit", "-qam", "Commit what the night ran")
    changed = project.commit()
    out = project.night("--bisect").out
    assert changed in out.splitlines()[-1]
    assert "had uncommitted changes" in out


@pytest.mark.slow
def test_a_commit_that_cannot_be_judged_is_not_named_for_sure(project):
    project.commit()
    project.night()
    project.commit(CRASH="does not compile")
    project.edit(CRASH=0, TRIES=1)
    out = project.night("--bisect", status=1).out
    assert "first bad commit" not in out
    assert "not committed" in out


@pytest.mark.slow
def test_each_commit_is_built_by_its_own_line(project, qap):
    qap.write("bench/n.yaml", SPEC.replace("cc -o", "no-such-compiler -o"))
    mistyped = project.commit(TRIES="EFFORT")
    qap.write("bench/n.yaml", SPEC.replace("cc -o", "cc -DEFFORT=200 -o"))
    good = project.commit()
    assert "No regression" in project.night("--against", mistyped).out
    qap.write("bench/n.yaml", SPEC.replace("cc -o", "cc -DEFFORT=1 -o"))
    bad = project.commit()
    project.commit()
    assert bad in project.night("--against", good, "--bisect").out.splitlines()[-1]


@pytest.mark.parametrize("command", ['{folder}/solver,', 'sh, -c, \'cd {folder} && ./solver "$0" "$1"\','])
def test_a_command_may_not_reach_past_the_checkout_into_the_tree(project, qap, command):
    qap.provide("sh")
    qap.write("bench/n.yaml", SPEC.replace("./solver,", command.format(folder=qap / "bench")))
    good = project.commit()
    project.commit(TRIES=1)
    tool("cc", "-o", "solver", "solver.c", cwd=qap / "bench")
    assert "every commit would run the same" in project.night("--against", good, status=2).err


def test_a_night_that_cannot_run_leaves_no_green_page(project, qap):
    project.commit()
    project.night()
    project.night()
    project.commit(CRASH="does not compile")
    project.night(status=1)
    for name in ("summary.md", "trends.html"):
        text = (qap / HISTORY / name).read_text()
        assert "No regression" not in text
        assert "does not build" in text


def test_a_branch_given_as_the_commit_is_recorded_as_it_stood(project, qap):
    commit = project.commit()
    project.night("--commit", "main")
    project.night("--commit", "release candidate")
    assert [row["commit"] for row in qap.rows("history.csv", HISTORY)[::2]] == [commit[:12], "release candidate"]


@pytest.mark.slow
def test_a_repeatable_command_is_checked_seed_by_seed(project, qap):
    qap.write("bench/n.yaml", SPEC.replace('"{seed}"]', '"{seed}"], repeatable: true'))
    base = project.commit()
    project.night()
    assert "0 of 10" in project.night().out
    project.commit()
    for options in ([], ["--against", base]):
        assert "Results changed for the same seeds" in project.night(*options, status=REGRESSION).out
    qap.write("bench/n.yaml", (qap / "bench/n.yaml").read_text().replace("1..10", "11..20"))
    assert "All seeds are new" in project.night(status=REGRESSION).out


@pytest.mark.slow
def test_the_baselines_commit_confirms_or_clears_a_slow_down(project, qap):
    qap.write("bench/n.yaml", SPEC.replace("tai10a, ", ""))
    project.commit(MILLISECONDS=8)
    project.night()
    project.commit()
    qap.environment["MOOD"] = "3"
    out = project.night().out
    assert "No regression." in out
    assert "in turn" in out
    qap.environment["MOOD"] = "1"
    slow = project.commit(MILLISECONDS=24)
    assert "became slower" in project.night(status=REGRESSION).out
    assert slow in project.night("--bisect").out.splitlines()[-1]
    project.commit(MILLISECONDS=8)
    assert "No regression." in project.night().out


@pytest.mark.slow
@pytest.mark.parametrize("tries, status, state", [(200, 0, "held"), (1, REGRESSION, "finding")])
def test_the_baselines_commit_bridges_a_change_of_cpu(project, qap, tries, status, state):
    qap.write("bench/n.yaml", SPEC.replace("iterations: 1", "seconds: 5"))
    project.commit()
    project.night()
    project.move_history_to_another_cpu()
    project.commit(TRIES=tries)
    assert "in turn" in project.night("--strict", status=status).err
    assert ("in turn" in project.night("--strict", status=status).err) == (state == "finding")
    assert {row["state"] for row in qap.rows("history.csv", HISTORY)[2:]} == {state}


def test_what_stands_in_the_way_of_a_build_is_named(project, qap):
    broken = project.commit(CRASH="does not compile")
    assert "today's tree does not build" in project.night(status=1).err
    project.night("--check", status=125)
    project.commit(CRASH=0)
    error = project.night("--against", broken, status=1).err
    assert f"commit {broken[:12]} does not build" in error
    assert "error" in error.split("output ends")[1]
    assert "has no commit nowhere" in project.night("--against", "nowhere", status=2).err
    assert "no night to start from" in project.night("--bisect", status=2).err
    project.git("clone", "-q", "--depth", "1", f"file://{qap.path}", "shallow")
    assert "git fetch --unshallow" in qap("nightly", "shallow/bench/n.yaml", "--against", broken, status=2).err
    (qap / "bin/git").unlink()
    assert "git is not installed" in project.night("--against", broken, status=2).err
    qap.write("bench/n.yaml", SPEC.split("nightly:")[0])
    assert "build: make solver" in project.night("--against", broken, status=2).err


def test_submodules_are_built_at_their_own_commits(project, qap):
    project.git("init", "-q", "-b", "main", "tmp/library")
    for tries in (200, 1):
        qap.write("tmp/library/tries.h", f"#define LIBRARY_TRIES {tries}\n")
        project.git("add", "-A", folder="tmp/library")
        project.git("commit", "-qm", "Set the tries", folder="tmp/library")
    project.git("submodule", "-q", "add", str(qap / "tmp/library"), "library")
    shutil.rmtree(qap / "tmp/library")
    qap.write("bench/solver.c", '#include "../library/tries.h"\n' + SOLVER)
    project.git("checkout", "-q", "main~", folder="library")
    good = project.commit(TRIES="LIBRARY_TRIES")
    project.git("checkout", "-q", "main", folder="library")
    assert "significantly worse" in project.night("--against", good, status=REGRESSION).out


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_build_leaves_nothing_behind(project, qap, stop):
    marker = qap / "builder"
    qap.write("bench/n.yaml", SPEC.replace("cc -o solver solver.c", f"'sleep 100 & echo $! > {marker}; wait'"))
    project.commit()
    before = project.files()
    with qap.start("nightly", "bench/n.yaml") as process:
        qap.wait_until(lambda: marker.exists() and marker.read_text().strip())
        process.send_signal(stop)
        process.communicate()
    status = f"/proc/{marker.read_text().strip()}/cmdline"
    qap.wait_until(lambda: not os.path.exists(status) or not open(status).read(), seconds=20)
    assert not list((qap / "tmp").iterdir())
    assert project.files() == before


@pytest.mark.slow
def test_a_change_to_our_own_search_is_bisected(project, qap):
    """The build stands in for ours: it makes a build/qapbench whose default search is that of the commit."""
    qap.provide("mkdir", "cp")
    qap.write("bench/n.yaml", "instances: [tai12a]\nseeds: 1..3\nbudget: {steps: 30}\nparameters: {R: 3}\n"
                              "nightly: {build: mkdir ../build && cp program ../build/qapbench}\n")
    qap.write("bench/program", f'#!/bin/sh\nexec {qap.program} "$@" --set I1=1\n', executable=True)
    good = project.commit()
    project.commit()
    qap.write("bench/program", f'#!/bin/sh\nexec {qap.program} "$@"\n', executable=True)
    changed = project.commit()
    assert "0 of 3" in project.night("--against", changed).out
    project.commit()
    out = project.night("--against", good, "--bisect").out
    assert "Results changed" in out
    assert changed in out.splitlines()[-1]


def run_workflow(project, qap, number, **environment):
    """Runs the steps after the build of qapbench in a fresh clone, as a hosted runner would."""
    clone, temporary = qap / f"runner{number}/clone", qap / f"runner{number}/temp"
    project.git("clone", "-q", "origin.git", str(clone))
    temporary.mkdir()
    job = yaml.safe_load((clone / ".github/workflows/nightly.yml").read_text())["jobs"]["nightly"]
    environment = {**qap.environment, "PATH": f"{qap / 'bin'}:/usr/bin:/bin", "SPEC": job["env"]["SPEC"], "BASE": "",
                   "ACCEPT": "", "RUNNER_TEMP": str(temporary), "GITHUB_STEP_SUMMARY": str(temporary / "summary"),
                   **environment}
    statuses = []
    for step in job["steps"][2:-1]:
        if "env.RECORDS == 'true'" not in step.get("if", "") or environment["RECORDS"] == "true":
            statuses.append(tool("bash", "-eo", "pipefail", "-c", step["run"], cwd=clone, env=environment,
                                 status=(0, REGRESSION)).returncode)
    return max(statuses), (temporary / "summary").read_text()


@pytest.mark.slow
def test_the_workflow_records_only_from_the_default_branch(project, qap):
    (qap / "bin/qapbench").symlink_to(qap.program)
    assert ".github/workflows/nightly.yml" in qap("init", "--nightly", "bench").out
    assert "exists already" in qap("init", "--nightly", "other.yaml", status=2).err
    assert not (qap / "other.yaml").exists()
    qap.write("bench/Makefile", "solver: solver.c\n")
    starter = qap / "bench/nightly.yaml"
    starter.write_text(starter.read_text().replace("tai20a, tai25a, tai30a, tai35a", "tai12a"))
    good = project.commit()
    project.git("clone", "-q", "--bare", ".", "origin.git")
    qap.write(".git/info/exclude", "origin.git\nrunner*\n")
    assert run_workflow(project, qap, 1, RECORDS="true") == (
        0, (qap / "runner1/temp/history/summary.md").read_text())
    project.commit(TRIES=1)
    project.git("push", "-q", "origin.git", "main")
    recorded = project.git("rev-parse", "nightly-history", folder="origin.git")
    for number, settings in enumerate([{"ACCEPT": "true"}, {"BASE": good}], 2):
        status, summary = run_workflow(project, qap, number, RECORDS="false", **settings)
        assert status == REGRESSION
        assert "significantly worse" in summary
    assert project.git("rev-parse", "nightly-history", folder="origin.git") == recorded
    assert run_workflow(project, qap, 4, RECORDS="true")[0] == REGRESSION
    assert "Accepted: Quality" in run_workflow(project, qap, 5, RECORDS="true", ACCEPT="true")[1]
    assert project.git("ls-tree", "--name-only", "nightly-history", folder="origin.git").split() == [
        "accepted.csv", "history.csv"]


def test_our_workflow_is_the_one_that_users_get(qap):
    ours, theirs = (yaml.safe_load((qap.root / name).read_text())
                    for name in (".github/workflows/nightly.yml", "examples/nightly/workflow.yml"))
    for workflow in (ours, theirs):
        del workflow["jobs"]["nightly"]["steps"][1], workflow["jobs"]["nightly"]["env"]["SPEC"]
    assert ours == theirs
