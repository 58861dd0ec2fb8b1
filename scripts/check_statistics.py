"""Measures on real searches what docs/statistics.md says of false effects and of the winner's expected gap."""
import csv
import os
import pathlib
import subprocess
import sys
import tempfile

NULL_STUDIES = 200

# `salt` and `pepper` become digits of the seed, and the searches ignore kick_size.
NULL_GRID = """instances: [tai12a, chr15a]
seeds: {first}..{last}
budget: {{steps: 100}}
variants:
  - name: search
    command: ["{program}", solve, "{{instance}}", --steps, "100", --bound, never, --format, sln,
              --seed, "{{seed}}{{salt}}{{pepper}}", --set, "kick_size={{idle}}"]
    parameters: {{salt: [1, 2, 3], pepper: [1, 2], idle: [0.1, 0.2]}}
"""

WINNER_GRIDS = [
    ("[tai35a, nug28, tai35b]", 8000,
     "{E: [n/4, n], R: [2, 5], I1: [40, 80], I2: [300, 1200], T: [20, 200], c: [0.05, 0.2], alpha: [3, 7]}"),
    ("[nug27, tho30]", 6000, "{R: [2, 3, 5], I2: [100, 400, 1200], T: [10, 40, 200], c: [0.05, 0.3]}"),
    ("[chr22a, nug24, lipa20a, ste36c]", 4000, "{I1: [10, 20, 40], T: [5, 20, 80], R: [2, 5], beta: [0, 1, 2]}"),
    ("[kra32, tai25b, bur26a]", 3000,
     "{population: [10, 20, 40], E: [3, 10], I1: [15, 30, 60], R: [2, 4], T: [8, 30]}"),
]
REPEATS = 8


def run(program: str, spec: str, table: str) -> list[dict[str, str]]:
    """Returns the rows of one table. The empty PATH spares the time of gnuplot."""
    with tempfile.TemporaryDirectory() as folder:
        pathlib.Path(folder, "s.yaml").write_text(spec)
        subprocess.run([program, "run", "s.yaml", "-j", "1"], cwd=folder, env={**os.environ, "PATH": folder},
                       check=True, capture_output=True)
        with open(pathlib.Path(folder, "results/s", table), newline="", encoding="utf-8") as file:
            return list(csv.DictReader(file))


def count_false_effects(program: str) -> None:
    for name, sample in [("full grid", ""), ("sample of 8", "sample: 8\n")]:
        alarms = 0
        for study in range(1, NULL_STUDIES + 1):
            spec = NULL_GRID.format(program=program, first=10 * study, last=10 * study + 2) + sample
            alarms += any(row["verdict"] == "matters" for row in run(program, spec, "effects.csv"))
        print(f"{name}: {alarms} of {NULL_STUDIES} studies report an effect", flush=True)


def errors_of_winner(program: str, instances: str, steps: int, grid: str, repeat: int) -> tuple[float, float]:
    """How far its own mean and its expected gap lie from its mean on 100 new seeds."""
    start = f"instances: {instances}\nbudget: {{steps: {steps}}}\n"
    (winner,) = run(program, f"{start}seeds: {3 * repeat + 1}..{3 * repeat + 3}\nparameters: {grid}", "winner.csv")
    settings = ", ".join(f"{name}: {winner[name]}" for name in list(winner)[list(winner).index("ties") + 1:])
    first = 1000 + 100 * repeat
    fresh = run(program, f"{start}seeds: {first}..{first + 99}\nparameters: {{{settings}}}", "gaps.csv")
    truth = float(fresh[-1]["mean_gap_percent"])
    return abs(float(winner["mean_gap_percent"]) - truth), abs(float(winner["expected_gap_percent"]) - truth)


def compare_with_new_seeds(program: str) -> None:
    own_total = expected_total = 0.0
    for instances, steps, grid in WINNER_GRIDS:
        errors = [errors_of_winner(program, instances, steps, grid, repeat) for repeat in range(REPEATS)]
        own, expected = (sum(column) / REPEATS for column in zip(*errors))
        print(f"{instances}: its own mean is off by {own:.3f}, the expected gap by {expected:.3f}", flush=True)
        own_total += own
        expected_total += expected
    print(f"The expected gap is {own_total / expected_total:.1f} times as near.")


if __name__ == "__main__":
    CHECKS = {"effects": count_false_effects, "winner": compare_with_new_seeds}
    if len(sys.argv) != 3 or sys.argv[2] not in CHECKS:
        sys.exit("usage: check_statistics.py PROGRAM effects|winner")
    CHECKS[sys.argv[2]](os.path.abspath(sys.argv[1]))
