"""Measures the figures of docs/nightly.md that depend on the machine. Usage: bench_nights.py PROGRAM [NIGHTS]"""
import csv
import os
import pathlib
import shutil
import subprocess
import sys
import tempfile
import time

SOLVER = r"""
#include <stdio.h>
#include <stdlib.h>
#include "work.h"
static int n, a[900], b[900], p[30];
static long cost(void) {
    long sum = 0;
    for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) sum += a[i * n + j] * b[p[i] * n + p[j]];
    return sum;
}
int main(int count, char **words) {
    FILE *file = fopen(words[1], "r");
    if (count < 3 || fscanf(file, "%d", &n) != 1) return 1;
    for (int i = 0; i < 2 * n * n; i++) if (fscanf(file, "%d", i < n * n ? &a[i] : &b[i - n * n]) != 1) return 1;
    srand(atoi(words[2]));
    for (int i = 0; i < n; i++) p[i] = i;
    long lowest = cost();
    for (long step = 0; step < WORK / (n * n); step++) {
        int i = rand() % n, j = rand() % n, firm = p[i];
        p[i] = p[j], p[j] = firm;
        long now = cost();
        if (now < lowest) lowest = now; else p[j] = p[i], p[i] = firm;
    }
    for (int i = 0; i < n; i++) printf("%d ", p[i] + 1);
    puts("");
}
"""
BUILD = "cc -O2 -o solver solver.c"
SPEC = """instances: [tai25a, tai30a]
seeds: 1..10
budget: {iterations: 1}
variants: [{name: mine, command: [./solver, "{instance}", "{seed}"]}]
"""
SECONDS_OF_A_RUN = 0.03


def run(folder: pathlib.Path, *words: str) -> "subprocess.CompletedProcess[str]":
    return subprocess.run(words, cwd=folder, capture_output=True, text=True, check=False)


def commit(folder: pathlib.Path, work: float) -> None:
    (folder / "work.h").write_text(f"#define WORK {round(work)}L /* {time.time()} */\n")
    run(folder, "git", "add", "work.h", "solver.c", "n.yaml")
    run(folder, "git", "-c", "user.name=Bench", "-c", "user.email=bench@example.org", "commit", "-m", "Set the work")
    run(folder, *BUILD.split())


def work_for_a_run(program: str, folder: pathlib.Path) -> float:
    trial = 5e7
    commit(folder, trial)
    run(folder, program, "run", "n.yaml", "--results", "trial")
    with open(folder / "trial/runs.csv", newline="") as file:
        seconds = sorted(float(row["cpu_seconds"]) for row in csv.DictReader(file))
    return trial * SECONDS_OF_A_RUN / seconds[len(seconds) // 2]


def count_alarms(program: str, folder: pathlib.Path, nights: int, builds: bool) -> None:
    """Every night has a new commit. Each is followed by a check of a commit that does a third more work."""
    folder.mkdir()
    (folder / "solver.c").write_text(SOLVER)
    (folder / "n.yaml").write_text(SPEC + (f"nightly: {{build: {BUILD}}}\n" if builds else ""))
    run(folder, "git", "init")
    work = work_for_a_run(program, folder)
    commit(folder, work)
    run(folder, program, "nightly", "n.yaml")
    alarms = unchecked = caught = doubted = 0
    for _ in range(nights):
        commit(folder, work)
        night = run(folder, program, "nightly", "n.yaml")
        alarms += night.returncode != 0
        unchecked += "too noisy" in night.stdout
        commit(folder, work * 4 / 3)
        night = run(folder, program, "nightly", "n.yaml", "--check")
        caught += "became slower" in night.stdout
        doubted += "became slower" not in night.stdout and "too noisy" in night.stdout
    print(f"{'With' if builds else 'Without'} build: {alarms} false alarms and {unchecked} too noisy in {nights} "
          f"nights; of {nights} slow-downs {caught} caught and {doubted} too noisy", flush=True)


def time_a_long_history(program: str, folder: pathlib.Path) -> None:
    """Thirty real nights of 270 rows with changing seeds, repeated to fill three years."""
    folder.mkdir()
    instances = "tai10a, tai12a, tai15a, tai17a, tai20a, tai25a, tai30a, tai35a, tai40a"
    tenures = list(range(1, 31))
    for first in range(1, 600, 20):
        (folder / "n.yaml").write_text(f"instances: [{instances}]\nseeds: {first}..{first + 19}\n"
                                       f"budget: {{steps: 50}}\nparameters: {{T: {tenures}}}\n")
        subprocess.run([program, "nightly", "n.yaml"], cwd=folder, capture_output=True, env={"PATH": ""}, check=False)
    history = folder / "results/n-history/history.csv"
    header, *rows = history.read_text().splitlines()
    usual = [row.split(",", 2)[2] for row in rows[270:]]
    with open(history, "w") as file:
        print(header, *rows[:270], sep="\n", file=file)
        for index in range(1094 * 270):
            print(f"3,{2 + index // 270},{usual[index % len(usual)]}", file=file)
    for command in ("nightly n.yaml --check", "nightly n.yaml"):
        started = time.monotonic()
        night = run(folder, program, *command.split())
        print(f"{history.stat().st_size / 1e6:.0f} MB of history, {command}:  "
              f"{time.monotonic() - started:.1f} s ({night.stdout.splitlines()[0]})", flush=True)


def main() -> None:
    program = os.path.abspath(sys.argv[1])
    nights = int(sys.argv[2]) if len(sys.argv) > 2 else 25
    with tempfile.TemporaryDirectory() as scratch:
        time_a_long_history(program, pathlib.Path(scratch, "long"))
        shutil.rmtree(pathlib.Path(scratch, "long"))
        with subprocess.Popen([sys.executable, "-c", "while True: pass"]) as busy_loop:
            try:
                count_alarms(program, pathlib.Path(scratch, "built"), nights, builds=True)
                count_alarms(program, pathlib.Path(scratch, "stored"), nights, builds=False)
            finally:
                busy_loop.kill()


if __name__ == "__main__":
    main()
