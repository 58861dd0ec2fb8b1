"""Times the harness itself: many tiny runs, resuming them, Table I on one core and on two, and a large report."""
import os
import pathlib
import shutil
import subprocess
import sys
import tempfile
import time

TABLE_ONE = pathlib.Path(__file__).resolve().parents[1] / "experiments" / "table1.yaml"
LARGE_GRID = """instances: [tai12a]
seeds: 1..10
budget: {steps: 40}
parameters: {T: [1, 2, 3, 4, 5], I1: [1, 2, 3, 4, 5], R: [2, 3, 4, 5, 6], population: [4, 5, 6, 7, 8],
             E: [2, 4], I2: [2, 9], c: [0.1, 0.5], alpha: [0, 2]}
"""


def measure(command: list[str], folder: str) -> tuple[float, float]:
    """Returns the elapsed seconds and the peak memory in MiB."""
    started = time.monotonic()
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = status
    if status != 0:
        sys.exit(f"failed: {' '.join(command)}")
    return time.monotonic() - started, usage.ru_maxrss / 1024


def time_large_report(programs: list[str]) -> None:
    """The fastest of three reports on 10,000 points with 100,000 runs, each from a folder without charts."""
    for program in programs:
        seconds = []
        with tempfile.TemporaryDirectory() as folder:
            pathlib.Path(folder, "grid.yaml").write_text(LARGE_GRID)
            measure([program, "run", "grid.yaml"], folder)
            for _ in range(3):
                shutil.rmtree(pathlib.Path(folder, "plots"))
                seconds.append(measure([program, "report", "results/grid"], folder)[0])
        print(f"Report of 10,000 points with 100,000 runs: {min(seconds):.2f} s by {program}")


def main(program: str) -> None:
    print(f"{'runs':>8} {'first (s)':>10} {'MiB':>6} {'resume (s)':>11} {'MiB':>6}")
    for runs in (10_000, 100_000):
        with tempfile.TemporaryDirectory() as folder:
            spec = pathlib.Path(folder, "tiny.yaml")
            spec.write_text(f"instances: [tai12a]\nseeds: 1..{runs}\nbudget: {{steps: 10}}\n")
            first, again = (measure([program, "run", str(spec)], folder) for _ in range(2))
        print(f"{runs:8} {first[0]:10.2f} {first[1]:6.0f} {again[0]:11.2f} {again[1]:6.0f}")
    seconds = []
    for cores in ("1", "2"):
        with tempfile.TemporaryDirectory() as folder:
            seconds.append(measure([program, "run", str(TABLE_ONE), "-j", cores], folder)[0])
    print(f"Table I: {seconds[0]:.1f} s on one core, {seconds[1]:.1f} s on two, ratio {seconds[0] / seconds[1]:.2f}")
    time_large_report([program])


if __name__ == "__main__":
    if sys.argv[1] == "--report":
        time_large_report([os.path.abspath(program) for program in sys.argv[2:]])
    else:
        main(os.path.abspath(sys.argv[1]))
