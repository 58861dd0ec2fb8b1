"""A solver whose costs the test dictates, so that a verdict can be put right on its border."""
SIZE = 21
INSTANCES = "instances: [{file: ladder.dat, best_known: 100}]\nbudget: {steps: 1}\n"


def write_ladder(qap, size=SIZE):
    """On ladder.dat only the first site counts, and firm k costs 99 + k there."""
    sites = [[int(row == column == 0) for column in range(size)] for row in range(size)]
    firms = [[(100 + row) * (row == column) for column in range(size)] for row in range(size)]
    qap.write("ladder.dat", f"{size}\n" + "\n".join(" ".join(map(str, row)) for row in sites + firms) + "\n")


def permutation_with(gap):
    return " ".join(map(str, [gap + 1, *(firm for firm in range(1, SIZE + 1) if firm != gap + 1)]))


def write_solver(qap, gaps):
    """`gaps` maps shell patterns for the solver's one argument to gaps from 0 to 20 %. With any other it fails."""
    write_ladder(qap)
    cases = "".join(f"{pattern}) echo {permutation_with(gap)};;\n" for pattern, gap in gaps.items())
    qap.write("solver", f'#!/bin/sh\ncase "$1" in\n{cases}*) exit 1;;\nesac\n', executable=True)
