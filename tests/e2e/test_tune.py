"""qapbench tune, on our algorithms and on a command whose best setting is known."""
import json
import re
import sys

import pytest
from conftest import tool
from scripted_costs import INSTANCES, write_ladder, write_solver

GRID = """instances: [tai12a, tai15a]
budget: {steps: 300}
parameters: {E: [n/2, n], R: 2..5, I1: [1, 2, 8], T: [2, 8, 200]}
tune: {runs: 160, test_instances: [tai17a]}
"""

# The cost is 100 and the distance from x = 7, y = 2 and the last mode, and 1 more on odd seeds. x = 3 crashes.
SOLVER = """#!/bin/sh
[ "$2" = 3 ] && exit 1
far=$(( ($2 > 7 ? $2 - 7 : 7 - $2) + ($3 > 2 ? $3 - 2 : 2 - $3) + $1 % 2 ))
[ "$4" = "it's, c" ] || far=$((far + 3))
line=$((far + 1))
for firm in 1 2 3 4 5 6 7 8 9 10 11 12 13 14; do
    [ $firm = $((far + 1)) ] || line="$line $firm"
done
echo "$line"
"""
COMMAND = INSTANCES + """variants:
- name: mine
  command: [./solver, "{seed}", "{x}", "{y}", "{mode}"]
"""
COMMAND_GRID = COMMAND + """parameters: {x: {from: 0, to: 9}, y: {from: 0, to: 4}, mode: [a, b, "it's, c"]}
tune: {runs: 160, confirmation_seeds: 4}
"""


@pytest.fixture
def solver(qap):
    write_ladder(qap, size=14)
    qap.write("solver", SOLVER, executable=True)


def tune(qap, spec, *arguments, **options):
    qap.write("s.yaml", spec)
    done = qap("tune", "s.yaml", *arguments, **options)
    done.text = " ".join(done.out.split())
    return done


def runs_in(qap, pattern, folder="results/s"):
    """The identity and seed of every stored run."""
    lines = [line.split("\t") for path in (qap / folder).glob(f"{pattern}/journal-*.tsv")
             for line in path.read_text().splitlines()]
    return sorted((fields[1] + fields[2], fields[3]) for fields in lines if fields[0] == "run")


def test_the_search_keeps_to_its_runs_and_the_confirmation_to_new_seeds(qap):
    tune(qap, GRID)
    search = runs_in(qap, "round-*")
    assert 150 <= len(search) <= 160, "nearly all of the spec's runs, and no more"
    assert len(set(search)) == len(search)
    rows = qap.rows("runs.csv", "results/s/confirmation")
    assert {(row["variant"], row["instance"]) for row in rows} == {
        (variant, instance) for variant in ("baseline", "tuned") for instance in ("tai12a", "tai15a", "tai17a")}
    assert not {seed for _, seed in runs_in(qap, "confirmation")} & {seed for _, seed in search}
    assert {row["I1"] for row in rows if row["variant"] == "baseline"} == {"80"}, "the config's own, off the grid"
    first = qap.rows("runs.csv", "results/s/round-01")
    assert {row["instance"] for row in first} == {"tai12a", "tai15a"}
    assert len({row["seed"] for row in first}) == 5, "20 points, in groups of four"
    assert "Confirmation" in (qap / "results/s/report.html").read_text()
    qap("audit", "results/s/round-01")
    qap("archive", "results/s/confirmation", "kept.tar.gz")
    qap("audit", "kept.tar.gz")
    assert "holds a tuning" in qap("status", "results/s", status=2).err


def test_the_config_repeats_the_confirmed_runs(qap):
    tune(qap, "config: strong\n" + GRID)
    row = next(row for row in qap.rows("runs.csv", "results/s/confirmation") if row["variant"] == "tuned")
    solved = qap("solve", row["instance"], "--config", "results/s/tuned.yaml", "--seed", row["seed"], "--steps", 300,
                 "--format", "sln")
    assert solved.out.split()[1:] == [row["cost"], *row["permutation"].split()]


def test_threads_and_a_kill_change_nothing(qap):
    tune(qap, GRID, "-j", 3, "--results", "whole")
    with qap.start("tune", "s.yaml", "-j", 1) as process:
        qap.wait_until(lambda: qap.journals("results/s/round-02"))
        process.kill()
    tune(qap, GRID, "-j", 1)
    assert runs_in(qap, "*") == runs_in(qap, "*", "whole")
    for name in ("tuned.yaml", "report.html"):
        assert (qap / "results/s" / name).read_text() == (qap / "whole" / name).read_text()


def test_more_runs_keep_those_that_fit(qap):
    tune(qap, GRID)
    tune(qap, GRID.replace("160", "240"))
    runs = runs_in(qap, "*")
    assert len(set(runs)) == len(runs)


def test_a_dry_run_shows_what_is_left_and_writes_nothing(qap):
    assert "round-01 20 1 40 40" in tune(qap, GRID, "--dry-run").text
    assert not (qap / "results").exists()
    tune(qap, GRID)
    assert tune(qap, GRID, "--dry-run").text.endswith("confirmation 2 10 60 0")


def test_a_commands_best_setting_is_found_and_serves_as_its_config(qap, solver):
    done = tune(qap, COMMAND_GRID)
    assert "The confirmation shows a gain." in done.text
    assert "the mean gap is 0.500 % against the baseline's 12.500 %" in done.text
    assert "of the search failed" in done.text
    qap.run(COMMAND + "config: results/s/tuned.yaml\nseeds: [2]", name="again")
    (row,) = qap.rows("runs.csv", "results/again")
    assert (row["x"], row["y"], row["mode"], row["cost"]) == ("7", "2", "it's, c", "100")


def test_a_gain_needs_no_best_known_cost(qap, solver):
    assert "Tuned: mine x=7 y=2 mode=it's, c" in tune(qap, COMMAND_GRID.replace(", best_known: 100", "")).text


def test_a_solver_that_always_fails_stops_the_tuning(qap, solver):
    qap.write("solver", "#!/bin/sh\necho no licence >&2\nexit 1\n", executable=True)
    assert "no licence" in tune(qap, COMMAND_GRID, status=1).err
    assert not (qap / "results/s/round-02").exists()


@pytest.mark.parametrize("parameters, words", [
    ("{gamma: 1..3}\nbudget: {steps: 5}", "found no setting better than the baseline"),
    ("{gamma: 2..3}\nbudget: {steps: 5}", "shows no gain. Keep the baseline"),
    ("{I1: 0..1}\nbudget: {iterations: 1}", "shows no gain, but a loss")])
def test_no_gain_is_said(qap, parameters, words):
    assert words in tune(qap, f"instances: [tai15a]\nparameters: {parameters}\ntune: {{runs: 20}}").text
    assert words in (qap / "results/s/tuned.yaml").read_text()


def test_a_lower_mean_within_the_noise_is_no_gain(qap):
    write_solver(qap, {"steady:*": 10, "erratic:*[13579]": 0, "erratic:*": 12})
    done = tune(qap, INSTANCES + "variants: [{name: mine, command: [./solver, '{mode}:{seed}']}]\n"
                "parameters: {mode: [steady, erratic]}\ntune: {runs: 24, confirmation_seeds: 4}\n")
    assert "the mean gap is 6.000 % against the baseline's 10.000 %" in done.text
    assert "shows no gain" in done.text


def test_variants_and_a_grid_beyond_64_bits_are_searched(qap):
    axes = ", ".join(f"{name}: 1..999" for name in "T I1 I2 alpha beta gamma parent_tenure".split())
    spec = (f"instances: [tai12a]\nbudget: {{steps: 50}}\nparameters: {{{axes}}}\ntune: {{runs: 60}}\n"
            "variants: [{name: a}, {name: b, parameters: {algorithm: [rots, anneal]}}]\nexclude: {T: 300..999}")
    assert "up to 9.9e+20 points" in tune(qap, spec).err
    for folder in (qap / "results/s").glob("round-*"):
        tenures = {int(value) for value in re.findall(r" T=(\d+)", (folder / "plan.tsv").read_text())}
        assert tenures.isdisjoint(range(300, 1000)), "the spec excludes them"


@pytest.mark.parametrize("old, new, words", [
    ("runs: 160, ", "", "add a line such as 'tune: {runs: 3000}'"),
    ("160", "3", "give at least 4"),
    ("tai17a", "tai15a", "test nothing"),
    ("[n/2, n]", "[n, 3*n]", "exclude: [{E: 3*n}]"),
    ("{E: [n/2, n], R: 2..5, I1: [1, 2, 8], T: [2, 8, 200]}", "{T: 5}", "nothing to tune")])
def test_mistakes_are_found_before_any_run(qap, old, new, words):
    assert words in tune(qap, GRID.replace(old, new), status=2).err
    assert not (qap / "results").exists()


def test_a_study_in_the_same_folder_is_warned_of(qap):
    spec = "instances: [tai12a]\nbudget: {steps: 20}\nparameters: {R: 2..3}\ntune: {runs: 4}\n"
    assert "also holds a study" not in tune(qap, spec).err
    qap("run", "s.yaml")
    assert "also holds a study" in tune(qap, spec).err


def test_a_gain_that_may_come_from_a_variants_budget_says_so(qap):
    spec = ("instances: [tai12a]\nparameters: {R: 2..3}\ntune: {runs: 30}\n"
            "variants: [{name: short, budget: {steps: 1}}, {name: long, budget: {steps: 500}}]\n")
    assert "budgets of their variants" in " ".join(tune(qap, spec).out.split())


def test_a_config_of_the_users_is_not_overwritten(qap):
    qap.write("results/s/tuned.yaml", "T: 5\n")
    assert "will not overwrite" in tune(qap, GRID, status=2).err


SBATCH = """import json, sys
options = dict(word[2:].partition("=")[::2] for word in sys.argv[1:-1])
with open(QUEUE, "a") as queue:
    print(json.dumps({**options, "script": sys.argv[-1]}), file=queue)
print(len(open(QUEUE).readlines()))
"""


@pytest.fixture
def cluster(qap):
    """Stands in for Slurm, and works through its queue when called. Returns the jobs and the last one's process."""
    qap.environment = {key: value for key, value in qap.environment.items() if not re.match("SLURM|SBATCH", key)}
    queue = qap.write("queue.txt", "")
    qap.write("bin/sbatch", f"#!{sys.executable} -S\nQUEUE = {str(queue)!r}\n{SBATCH}", executable=True)
    qap.write("bin/squeue", "#!/bin/sh\n", executable=True)
    qap.write("bin/scontrol", "#!/bin/sh\necho MaxArraySize = 100\n", executable=True)

    def work(runs_arrays=True):
        jobs = []
        while waiting := queue.read_text().splitlines()[len(jobs):]:
            job = json.loads(waiting[0])
            jobs.append(job)
            tasks = range(runs_arrays * (int(job["array"][2:]) + 1)) if "array" in job else [""]
            for task in tasks:
                done = tool("/bin/sh", job["script"], cwd=job["chdir"], status=(0, 1),
                            env={**qap.environment, "SLURM_ARRAY_TASK_ID": str(task)})
        return jobs, done
    return work


@pytest.mark.slow
def test_slurm_goes_through_the_rounds_to_the_same_choice(qap, cluster):
    tune(qap, GRID, "--results", "here")
    tune(qap, GRID, "--slurm", "--tasks", 2, "--partition", "short", "--sbatch=--dependency=afterok:77")
    assert not runs_in(qap, "*")
    jobs, last = cluster()
    assert last.returncode == 0, last.err
    assert runs_in(qap, "*") == runs_in(qap, "*", "here")
    assert (qap / "results/s/tuned.yaml").read_text() == (qap / "here/tuned.yaml").read_text()
    assert {job["partition"] for job in jobs} == {"short"}
    assert [job.get("dependency") for job in jobs[:4]] == ["afterok:77", "afterany:1", None, "afterany:3"]


def test_a_round_whose_tasks_died_is_not_submitted_for_ever(qap, cluster):
    tune(qap, GRID, "--slurm")
    jobs, last = cluster(runs_arrays=False)
    assert len(jobs) == 2
    assert last.returncode == 1
    assert last.err.split()[-4:] == ["qapbench", "tune", "s.yaml", "--slurm"]
