import os
import pty
import re
import signal

import pytest
from conftest import finish, tool

COMMANDS = 17
BEST_KNOWN_OF_TAI30A = 1818146


def test_every_command_has_help_with_an_example(qap):
    commands = re.findall(r"^  (\w+)  ", qap("--help").out, re.M)
    assert len(commands) == COMMANDS
    for command in commands:
        assert re.search(rf"Example:\n  qapbench .*{command}", qap(command, "--help").out)


@pytest.mark.parametrize("line, message", [
    ("", "Usage"), ("rnu", "Did you mean 'run'?"), ("run", "too few"), ("run no.yaml", "cannot open no.yaml"),
    ("run s.yaml --result x", "Did you mean '--results'?"), ("run s.yaml -j 0", "from 1"),
    ("run s.yaml --shard 0/2", "I from 1 to N"), ("run s.yaml --partition p", "need --slurm"),
    ("solve tai12a --steps", "needs a value"), ("solve tai12a --steps -1", "at least 1"),
    ("solve tai12a --set T", "KEY=VALUE"), ("solve tai12a --set E=99", "above population"),
    ("solve tai12a --kernel sse", "unknown kernel"), ("solve tai12", "Did you mean"),
    ("solve .", "cannot read"), ("status nowhere", "not a results folder"), ("export csv a b", "ioh"),
    ("instances info", "needs an instance")])
def test_bad_usage_exits_with_2(qap, line, message):
    result = qap(*line.split(), status=2)
    assert message in result.err
    assert not result.out


def test_solve_prints_a_solution_that_verifies(qap):
    solve = ["solve", "TAI20A", "--seed=5", "--iterations", "20", "--set", "r=3"]
    solution = qap(*solve, "--format", "sln").out
    cost = qap(*solve, "--format", "cost")
    assert (cost.out, cost.err) == (solution.split()[1] + "\n", "")
    assert re.search(rf"cost +{cost.out}", qap(*solve).out)
    assert "ok" in qap("verify", "tai20a", qap.write("a.sln", solution)).out


def test_output_that_cannot_be_written_is_a_failure(qap):
    with open("/dev/full", "w") as full:
        assert "cannot write" in qap("parameters", stdout=full, status=1).err


def test_an_interrupted_solve_prints_its_best(qap):
    process = qap.start("solve", "tai30a", "--target", "0", "--format", "cost")
    with open(f"/proc/{process.pid}/status") as status:
        def catches_interrupt():
            status.seek(0)
            return int(re.search(r"SigCgt:\s*(\w+)", status.read())[1], 16) >> (signal.SIGTERM - 1) & 1
        qap.wait_until(catches_interrupt)
    process.send_signal(signal.SIGINT)
    assert int(finish(process, status=128 + signal.SIGINT).out) >= BEST_KNOWN_OF_TAI30A


def test_init_writes_a_spec_and_overwrites_nothing(qap):
    qap("init")
    assert "120 runs: 120 new" in qap("run", "experiment.yaml", "--dry-run").out
    assert not (qap / "results").exists()
    qap.write("experiment.yaml", "mine")
    qap("init", status=2)
    assert (qap / "experiment.yaml").read_text() == "mine"


@pytest.mark.slow
def test_bench_times_each_kernel_against_the_reference(qap):
    rows = [line.split() for line in qap("bench", "--size", "9", "--kernel", "portable").out.splitlines()[2:]]
    assert [row[2] for row in rows] == ["reference", "portable"]
    assert rows[0][6] == rows[0][8] == "1.0", "the reference's gains on itself"


@pytest.mark.parametrize("no_colour", ["", "1"])
def test_a_terminal_gets_a_progress_bar(qap, no_colour):
    qap.environment.update(TERM="xterm", NO_COLOR=no_colour)
    spec = "instances: [tai20a]\nseeds: 1..2\nbudget: {seconds: 0.05}\n"
    terminal, device = pty.openpty()
    qap.run(spec, stderr=device)
    shown = os.read(terminal, 1 << 16).decode()
    assert re.search(r"/2 runs, [\d.]+ s, .* left", shown)
    assert bool(re.search(r"\033\[[\d;]+m", shown)) != bool(no_colour)
    assert "\033" not in qap.run(spec, name="piped").err


@pytest.mark.slow
@pytest.mark.parametrize("command", [["run", "s.yaml"], ["solve", "tai20a", "--seconds", "0.9"]])
def test_one_long_run_shows_its_time_left_and_best_gap(qap, command):
    qap.environment.update(TERM="xterm")
    qap.write("s.yaml", "instances: [tai20a]\nbudget: {seconds: 0.9}\n")
    terminal, device = pty.openpty()
    qap(*command, stderr=device)
    assert re.search(r"[\d.]+ s, [\d.]+ s left, best gap [\d.]+ % on tai20a", os.read(terminal, 1 << 16).decode())


def test_bash_completes_commands_options_and_instances(qap):
    script = qap.write("completion", qap("help", "--format", "bash").out)

    def complete(*words):
        call = (f"source {script}; COMP_WORDS=(qapbench {' '.join(words)}); COMP_CWORD={len(words)}; "
                f'_qapbench {qap.program}; echo "${{COMPREPLY[*]}}"')
        return tool("bash", "-c", call).out.split()
    assert complete("re") == ["report"]
    assert complete("run", "--sh") == ["--shard"]
    assert complete("run", "--kernel", "avx") == ["avx2", "avx512bw", "avx512"]
    assert complete("solve", "tho1") == ["tho150"]
