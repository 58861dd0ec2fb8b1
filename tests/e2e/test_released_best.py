"""Runs stored with the `best` of 1.1.0 must replay, so its parameters keep their meaning."""
import random

import pytest

BEST_OF_1_1 = ("population=20 E=20 R=2 parent_tenure=0 duplicates=reject min_distance=0.3 restart_after=11 growth=1.4 "
               "alpha=1 beta=0 gamma=0 I1=1.2*n kicks=3 kick_size=0.27 T=7*n tenure=adaptive stretch=18 twins=bar "
               "set_form=on improver=adaptive beam=8*n parts=200 focus=2 winners=20")
QUICKER = "population=5 E=5 restart_after=1 I1=6 kicks=1 stretch=1 parts=6 cluster_size=6 part_steps=8 beam=7"


def made_up(kind, n=36):
    generator = random.Random(1)
    distances = [[abs(i % 6 - k % 6) + abs(i // 6 - k // 6) for k in range(n)] for i in range(n)]
    density = {"sparse": 0.12, "dense": 1}[kind]
    flows = [[int(generator.random() ** 4 * 900) if i != k and generator.random() < density else 0 for k in range(n)]
             for i in range(n)]
    return f"{n}\n" + "\n".join(" ".join(map(str, row)) for row in distances + flows)


def paths_of(qap, kind, changes):
    qap.write("made-up.dat", made_up(kind))
    values = dict(word.split("=") for word in f"{BEST_OF_1_1} {changes}".split())
    parameters = ", ".join(f"{name}: {value}" for name, value in values.items())
    qap.run(f"instances: [made-up.dat]\nseeds: 1..2\nbudget: {{steps: 20000}}\nparameters: {{{parameters}}}\n")
    return [(int(run["cost"]), int(run["iterations"])) for run in qap.rows("runs.csv")]


@pytest.mark.parametrize("kind, changes, expected", [
    ("sparse", "", [(33458, 46), (33305, 46)]),
    ("sparse", QUICKER, [(33304, 74), (34104, 43)]),
    ("dense", "", [(732034, 73), (732034, 70)]),
    ("dense", QUICKER, [(732168, 47), (732294, 43)]),
])
def test_they_take_the_paths_that_the_release_took(qap, kind, changes, expected):
    assert paths_of(qap, kind, changes) == expected
