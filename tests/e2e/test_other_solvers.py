import json
import pathlib
import signal
import sys

import pytest
from conftest import finish

# On this instance the identity costs 13 and the swap 11.
INSTANCE = "2\n0 1 2 0\n0 3 5 0\n"
GOOD = "print('2 11\\n2 1')"
# The child has a process group of its own, as under timeout(1).
SPAWN = "import os, subprocess, sys; child = subprocess.Popen([sys.executable, '-c', {!r}], preexec_fn=os.setpgrp); "


def spec_for(qap, programs, **keys):
    qap.write("plant.dat", INSTANCE)
    variants = [{"name": name, "command": [sys.executable, "-S", qap.write(f"{name}.py", code).name, "{seed}"]}
                for name, code in programs.items()]
    return json.dumps({"instances": ["plant.dat"], "budget": {"seconds": 30}, "variants": variants, **keys})


def has_ended(pid):
    try:
        return pathlib.Path(f"/proc/{pid}/stat").read_text().split()[2] == "Z"
    except (FileNotFoundError, ProcessLookupError):
        return True


@pytest.mark.threads
def test_each_failure_has_its_status_and_the_rest_go_on(qap):
    programs = {"ok": GOOD,
                "crashed": GOOD + "; import sys; sys.exit('my last words')",
                "crashed-by-signal": "import os; os.kill(os.getpid(), 9)",
                "timeout": SPAWN.format("while True: pass") + "child.wait()",
                "out_of_memory": SPAWN.format("import time; x = b'x' * (200 << 20); time.sleep(60)") + "child.wait()",
                "wrong_cost": "print('2 10\\n2 1')",
                "bad_output": "print('2 11\\n2 2')",
                "bad_output-cut": GOOD + "; print('2 11')",
                "bad_output-none": "import os; os.write(1, b'\\xff\\0 nothing')",
                "output_limit": "import os\nwhile True: os.write(2, b'x' * 65536)"}
    limits = {"seconds": 1.5, "wall_seconds": 60, "memory_mb": 100}
    result = qap.run(spec_for(qap, programs, limits=limits), status=1)
    runs = {run["variant"]: run for run in qap.rows("runs.csv")}
    assert {name: run["status"] for name, run in runs.items()} == {name: name.split("-")[0] for name in programs}
    assert "my last words" in runs["crashed"]["log"]
    assert runs["crashed"]["cost"] == ""
    assert float(runs["timeout"]["cpu_seconds"]) > limits["seconds"]
    assert float(runs["out_of_memory"]["memory_mb"]) > limits["memory_mb"]
    good_and_failed = {row["variant"]: (row["runs"], row["failed"]) for row in qap.rows("summary.csv")}
    assert good_and_failed == {name: ("1", "0") if name == "ok" else ("0", "1") for name in programs}
    assert "9 runs failed" in result.err
    assert "1 done, 9 failed, 0 pending" in qap("status", "results/s").out


@pytest.mark.slow
def test_a_sleeping_group_is_ended_whole(qap):
    code = SPAWN.format("import time; time.sleep(600)") + "open('pid', 'w').write(str(child.pid)); child.wait()"
    qap.run(spec_for(qap, {"a": code}, limits={"wall_seconds": 1}), status=1)
    assert qap.rows("runs.csv")[0]["status"] == "timeout"
    qap.wait_until(lambda: has_ended((qap / "pid").read_text()), 20)


@pytest.mark.threads
def test_an_interrupt_ends_the_solver_and_records_no_failure(qap):
    code = SPAWN.format("import time; time.sleep(600)") + "print(child.pid, file=open('pid', 'w')); child.wait()"
    qap.write("s.yaml", spec_for(qap, {"a": code}))
    process = qap.start("run", "s.yaml")
    qap.wait_until(lambda: (qap / "pid").exists() and (qap / "pid").read_text())
    process.send_signal(signal.SIGINT)
    finish(process, status=128 + signal.SIGINT)
    assert qap.recorded() == 0
    qap.wait_until(lambda: has_ended(int((qap / "pid").read_text())), 20)


def test_failed_runs_are_retried_on_request(qap):
    spec = spec_for(qap, {"a": "import sys; sys.argv[1] == '1' or open('mended'); " + GOOD}, seeds="1..2")
    qap.run(spec, status=1)
    qap.write("mended", "")
    qap.run(spec, status=1)
    assert qap.recorded() == 2
    qap.run(spec, "--retry-failed")
    assert qap.recorded() == 3, "the good run, the failed one and its retry"
    assert [run["status"] for run in qap.rows("runs.csv")] == ["ok", "ok"]


def test_failures_never_pass_for_good_results(qap):
    qap.write("small.dat", "1\n2\n3\n")
    both = "import sys; print('1 6 1' if open(sys.argv[1]).read()[0] == '1' else '2 13 1 2')"
    programs = {"both": both, "also-both": both + "#",
                "only-plant": GOOD + "; import sys; assert open(sys.argv[1]).read()[0] == '2'"}
    spec = spec_for(qap, programs, instances=["plant.dat", "small.dat"]).replace("{seed}", "{instance}")
    assert "on some: only-plant" in qap.run(spec, status=1).err
    assert [row["mean_rank"] for row in qap.rows("ranks.csv")] == ["1.5", "1.5", ""]
    assert "0 of 1" in (qap / "results/s/table.md").read_text()
    out = qap("compare", "results/s", "results/s", status=1).out
    assert "among the runs that did not fail" in out
    assert "Too few seeds" in out


def test_the_program_is_part_of_the_identity(qap):
    for code, recorded, cost in [(GOOD, 1, "11"), ("print('2 13 1 2')", 2, "13"), (GOOD, 2, "11")]:
        qap.run(spec_for(qap, {"a": code}))
        assert (qap.recorded(), qap.rows("runs.csv")[0]["cost"]) == (recorded, cost)


@pytest.mark.slow
def test_improvements_feed_the_checkpoints(qap):
    code = ("import time\nprint('starting 3 threads\\n2 13\\n1 2', flush=True)\ntime.sleep(0.5)\n"
            "while time.process_time() < 0.6: pass\n" + GOOD)
    qap.run(spec_for(qap, {"a": code}, checkpoints=[0.5, 30]))
    assert [row["cost"] for row in qap.rows("checkpoints.csv")] == ["13", "11"]


def test_placeholders_reach_the_program_without_a_shell(qap):
    qap.write("plant.dat", "A title\n" + INSTANCE)
    qap.write("solver", f"#!{sys.executable}\nimport sys\n{GOOD}\n"
              "print(open(sys.argv[1]).read().split(), sys.argv[2:], file=open('calls', 'a'))", executable=True)
    spec = ("instances: [plant.dat]\nseeds: 7\nbudget: {steps: 5*n}\nvariants:\n- name: a\n"
            "  command: [./solver, '{instance}', '-s{seed}', '{steps}', '{T}', '{mode}', '$HOME; *', calls]\n"
            "  parameters: {T: 3*n, mode: [x y]}\n")
    assert "-s7 10 6 'x y' '$HOME; *'" in qap.run(spec, "--dry-run").out
    assert not (qap / "calls").exists()
    qap.run(spec)
    qap.run(spec)
    assert (qap / "calls").read_text() == f"{INSTANCE.split()} {['-s7', '10', '6', 'x y', '$HOME; *', 'calls']}\n"


@pytest.mark.slow
def test_the_scipy_example_runs(qap):
    spec = (qap.root / "experiments/scipy.yaml").read_text()
    for old, new in [("../examples", str(qap.root / "examples")), ("tai30a, tai50a, tai64c", "tai12a"),
                     ("1..5", "1"), ("seconds: 2", "seconds: 1")]:
        spec = spec.replace(old, new)
    qap.run(spec)
    runs = qap.rows("runs.csv")
    assert [run["variant"] for run in runs] == ["strong", "scipy method=faq", "scipy method=2opt"]
    for run in runs:
        assert run["status"] == "ok", run["log"]
        assert int(run["cost"]) >= int(run["best_known"])


def test_stdin_feeds_the_instance(qap):
    code = f"import sys; assert sys.stdin.read().split() == {INSTANCE.split()}; " + GOOD
    spec = json.loads(spec_for(qap, {"a": code}))
    qap.run(json.dumps(spec), status=1)
    spec["variants"][0]["stdin"] = "{instance}"
    assert "1 new" in qap.run(json.dumps(spec)).err
    assert qap.rows("runs.csv")[0]["cost"] == "11"


@pytest.mark.slow
@pytest.mark.threads
def test_an_anytime_solver_is_stopped_at_the_budget_and_its_best_counts(qap):
    spin = "\nwhile True: pass"
    programs = {"never-flushes": "print('best so far: 1 2'); print('best so far: 2 1')" + spin,
                "answers-the-signal": "import signal, sys\n"
                                      "signal.signal(signal.SIGTERM, lambda *_: (print(2, 1), sys.exit(3)))" + spin,
                "ignores-the-signal": f"import signal; signal.signal(signal.SIGTERM, signal.SIG_IGN); {GOOD}" + spin,
                "under-timeout": GOOD + "; raise SystemExit(124)",
                "silent": spin,
                "crashes": GOOD + "; raise SystemExit(1)"}
    budget = 0.4
    spec = json.loads(spec_for(qap, programs, budget={"seconds": budget}))
    for variant in spec["variants"]:
        variant["anytime"] = True
    qap.run(json.dumps(spec), status=1)
    runs = qap.rows("runs.csv")
    assert {run["variant"]: (run["status"], run["cost"]) for run in runs} == {
        **dict.fromkeys(programs, ("ok", "11")), "silent": ("timeout", ""), "crashes": ("crashed", "")}
    for run in runs[:3]:
        assert budget <= float(run["cpu_seconds"]) < 5, f"{run['variant']} spins, and must be stopped soon"


def test_an_anytime_solver_is_stopped_at_the_target(qap):
    spec = json.loads(spec_for(qap, {"a": GOOD + "; import time; time.sleep(600)"}, budget={"target": 11}))
    spec["variants"][0]["anytime"] = True
    qap.run(json.dumps(spec))
    assert qap.rows("runs.csv")[0]["cost"] == "11"


def test_a_solution_that_comes_only_on_exit_has_no_time(qap):
    qap.write("solver", f"#!{sys.executable} -S\nimport sys, time\nprint('2 1', flush=sys.argv[1] == 'flushed')\n"
              "start = time.process_time()\nwhile time.process_time() < start + 0.4:\n    pass\n", executable=True)
    qap.write("plant.dat", "2\n0 1 2 0\n0 3 5 0\n")
    qap.environment.pop("PYTHONUNBUFFERED", None)
    result = qap.run("instances: [plant.dat]\nbudget: {seconds: 1}\nvariants: [{name: buffered, command: "
                     "[./solver, buffered]}, {name: flushed, command: [./solver, flushed]}]\n")
    assert "buffered printed the best solution only on exit" in result.err
    for name, column in [("runs.csv", "time_to_best_seconds"), ("gaps.csv", "time_to_best_seconds"),
                         ("targets.csv", "ert_seconds")]:
        assert {row["variant"] for row in qap.rows(name) if row[column]} == {"flushed"}, name
