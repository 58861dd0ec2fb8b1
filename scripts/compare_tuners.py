"""Tunes the paper's nine parameters with qapbench tune, irace and plain successive halving, and judges each choice.

All three get the same grid, instances and number of runs, on one core. The choices are then run on other instances
and seeds. Finished tunings are kept in the folder, so the same command resumes.
"""
import argparse
import csv
import json
import pathlib
import random
import re
import shlex
import shutil
import statistics
import subprocess
import time
from collections.abc import Callable

Setting = dict[str, str]

GRID = {"E": "n/8 n/4 n/2 n 2*n", "R": "2 3 5 8", "I1": "10 20 40 80 160 320 640",
        "I2": "150 300 600 1200 2400 4800", "T": "6 12 25 50 100 200 400", "c": "0 0.05 0.1 0.2 0.4",
        "alpha": "1 3 7 15", "beta": "0 1 2 3", "gamma": "0 1 2 3"}
PAPER = dict(zip(GRID, "n 5 80 1200 200 0.05 7 1 1".split()))
TUNING_INSTANCES = ["tai30a", "ste36a", "tai40b", "sko42"]
# Instances and seeds. The second set is the rest of these families from n = 30 to 42.
TESTS = {"four": ("kra30a tai35a tai35b tho40", "900001..900300"),
         "eight": ("kra30b kra32 nug30 ste36b ste36c tai30b tai40a tho30", "900001..900100")}
STEPS = 30_000
RUNS = 3000
HALVING_ROUNDS = [(189, 1), (63, 3), (21, 9), (7, 26)]  # points, and further seeds


def call(command: list[str], folder: pathlib.Path) -> str:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if done.returncode != 0:
        raise SystemExit(f"failed in {folder}: {shlex.join(command)}\n{done.stderr}")
    return done.stdout


def mean_gaps(program: str, folder: pathlib.Path, name: str, settings: list[Setting], instances: list[str],
              seeds: str) -> list[float]:
    variants = [{"name": str(index), "parameters": setting} for index, setting in enumerate(settings)]
    spec = {"instances": instances, "seeds": seeds, "budget": {"steps": STEPS}, "variants": variants}
    (folder / f"{name}.yaml").write_text(json.dumps(spec))
    # Without a PATH there is no gnuplot, and no time goes into charts.
    call(["env", "PATH=", program, "run", f"{name}.yaml", "-j", "1"], folder)
    gaps: list[list[float]] = [[] for _ in settings]
    with open(folder / "results" / name / "runs.csv", newline="") as file:
        for row in csv.DictReader(file):
            gaps[int(row["variant"])].append(float(row["gap_percent"]))
    return [statistics.mean(values) for values in gaps]


def with_tune(program: str, folder: pathlib.Path, repeat: int) -> Setting:
    spec = {"instances": TUNING_INSTANCES, "seeds": [1000 * repeat], "budget": {"steps": STEPS},
            "parameters": {name: values.split() for name, values in GRID.items()}, "tune": {"runs": RUNS}}
    (folder / "nine.yaml").write_text(json.dumps(spec))
    call([program, "tune", "nine.yaml", "-j", "1"], folder)
    return dict(re.findall(r"^(\w+): (\S+)$", (folder / "results/nine/tuned.yaml").read_text(), re.MULTILINE))


def with_irace(program: str, folder: pathlib.Path, repeat: int) -> Setting:
    lines = [f'{name} "--set {name}=" o ({", ".join(map(json.dumps, values.split()))})\n'
             for name, values in GRID.items()]
    (folder / "parameters.txt").write_text("".join(lines))
    (folder / "paper.txt").write_text(f"{' '.join(PAPER)}\n{' '.join(map(json.dumps, PAPER.values()))}\n")
    (folder / "instances.txt").write_text("\n".join(TUNING_INSTANCES) + "\n")
    (folder / "scenario.txt").write_text('configurationsFile = "paper.txt"\ntrainInstancesDir = ""\n'
                                         f'trainInstancesFile = "instances.txt"\nmaxExperiments = {RUNS}\n')
    runner = folder / "target-runner"
    runner.write_text(f'#!/bin/sh\nseed=$3 instance=$4\nshift 4\nexec {shlex.quote(program)} solve "$instance" '
                      f'--seed "$seed" --steps {STEPS} --format cost "$@"\n')
    runner.chmod(0o755)
    log = call(["Rscript", "-e", f"irace::irace.cmdline(c('--seed', '{repeat}'))"], folder)
    best = log.split("Best configurations as commandlines")[1].splitlines()[1]
    return dict(re.findall(r"--set (\w+)=(\S+)", best))


def with_halving(program: str, folder: pathlib.Path, repeat: int) -> Setting:
    draw = random.Random(repeat)
    settings = [PAPER] + [{name: draw.choice(values.split()) for name, values in GRID.items()}
                          for _ in range(HALVING_ROUNDS[0][0] - 1)]
    standing = [(0.0, setting) for setting in settings]
    seed = 1000 * repeat
    for points, seeds in HALVING_ROUNDS:
        kept = standing[:points]
        gaps = mean_gaps(program, folder, f"best-{points}", [setting for _, setting in kept], TUNING_INSTANCES,
                         f"{seed}..{seed + seeds - 1}")
        totals = [(total + gap * seeds, setting) for (total, setting), gap in zip(kept, gaps)]
        standing = sorted(totals, key=lambda entry: entry[0])
        seed += seeds
    return standing[0][1]


TUNERS: dict[str, Callable[[str, pathlib.Path, int], Setting]] = {
    "tune": with_tune, "irace": with_irace, "halving": with_halving}


def choice_of(tuner: str, program: str, parent: pathlib.Path, repeat: int) -> tuple[Setting, float]:
    """Returns the chosen setting and the wall time in seconds."""
    record = parent / f"{tuner}-{repeat}.json"
    if not record.exists():
        folder = parent / f"{tuner}-{repeat}"
        shutil.rmtree(folder, ignore_errors=True)  # a resumed tuning would seem faster than it is
        folder.mkdir(parents=True)
        started = time.monotonic()
        setting = TUNERS[tuner](program, folder, repeat)
        record.write_text(json.dumps([setting, time.monotonic() - started]))
    setting, seconds = json.loads(record.read_text())
    return setting, seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=pathlib.Path, help="qapbench")
    parser.add_argument("folder", type=pathlib.Path, help="for the runs")
    parser.add_argument("--tuners", nargs="+", choices=TUNERS, default=list(TUNERS))
    parser.add_argument("--repeats", type=int, default=5)
    arguments = parser.parse_args()
    program = str(arguments.program.resolve())
    for tuner in arguments.tuners:
        choices = [choice_of(tuner, program, arguments.folder, repeat + 1) for repeat in range(arguments.repeats)]
        print(f"{tuner}: {statistics.mean(seconds for _, seconds in choices):.0f} s of wall time on average")
        for setting, seconds in choices:
            print(f"  {seconds:4.0f} s ", " ".join(f"{name}={setting[name]}" for name in GRID))
        settings = [PAPER] + [setting for setting, _ in choices]
        for name, (instances, seeds) in TESTS.items():
            paper, *gaps = mean_gaps(program, arguments.folder, name, settings, instances.split(), seeds)
            gap = statistics.mean(gaps)
            each = ", ".join(f"{1 - one / paper:.0%}" for one in gaps)
            print(f"  On the {name} test instances: {gap:.3f} % against the paper's {paper:.3f} %, "
                  f"{1 - gap / paper:.0%} off ({each})", flush=True)


if __name__ == "__main__":
    main()
