"""Writes made-up instances of shapes that QAPLIB lacks, with sites and firms numbered at random.

    python3 scripts/make_shapes.py DIR SIZE SEED
"""
import itertools
import math
import pathlib
import random
import sys
from typing import Callable

Matrix = list[list[int]]
Points = list[tuple[int, ...]]


def matrix(n: int, entry: Callable[[int, int], int]) -> Matrix:
    return [[0 if i == k else entry(i, k) for k in range(n)] for i in range(n)]


def lattice(size: int, dimensions: int) -> Points:
    side = round(size ** (1 / dimensions))
    return list(itertools.product(range(side), repeat=dimensions))


def manhattan(points: Points) -> Matrix:
    return matrix(len(points), lambda i, k: sum(abs(x - y) for x, y in zip(points[i], points[k])))


def mesh(points: Points) -> Matrix:
    return [[int(distance == 1) for distance in row] for row in manhattan(points)]


def road_map(n: int, draw: random.Random) -> Matrix:
    """Each of n random towns is joined to its four nearest."""
    towns = [(draw.random(), draw.random()) for _ in range(n)]
    nearest = [sorted(range(n), key=lambda k: math.dist(town, towns[k]))[1:5] for town in towns]
    return matrix(n, lambda i, k: int(k in nearest[i] or i in nearest[k]))


def linear_arrangement(n: int, draw: random.Random) -> tuple[Matrix, Matrix]:
    return road_map(n, draw), matrix(n, lambda i, k: abs(i - k))


def tree_on_a_grid(size: int, draw: random.Random) -> tuple[Matrix, Matrix]:
    points = lattice(size, 2)
    parent = [draw.randrange(max(node, 1)) for node in range(len(points))]
    weight = [draw.randint(1, 9) for _ in points]
    tree = matrix(len(points), lambda i, k: weight[max(i, k)] * (parent[max(i, k)] == min(i, k)))
    return tree, manhattan(points)


def cube_on_itself(size: int, _: random.Random) -> tuple[Matrix, Matrix]:
    points = lattice(size, 3)
    return mesh(points), manhattan(points)


def process_mapping(n: int, draw: random.Random) -> tuple[Matrix, Matrix]:
    """Nodes have 8 cores, and racks 64."""
    return road_map(n, draw), matrix(n, lambda i, k: 1 + 9 * (i // 8 != k // 8) + 90 * (i // 64 != k // 64))


def matching(n: int, draw: random.Random) -> tuple[Matrix, Matrix]:
    """A weighted directed graph against a copy that keeps 85 % of its arcs and has some others."""
    graph = matrix(n, lambda i, k: draw.randint(1, 9) * (draw.random() < 10 / n))
    return graph, matrix(n, lambda i, k: -graph[i][k] * (draw.random() < 0.85) - 5 * (draw.random() < 1.5 / n))


def dense_layout(n: int, draw: random.Random) -> tuple[Matrix, Matrix]:
    """Heavy-tailed flows between a third of all pairs, on random sites in the plane."""
    sites = [(draw.uniform(0, 100), draw.uniform(0, 100)) for _ in range(n)]
    flows = matrix(n, lambda i, k: int(10 ** draw.uniform(-4, 2)))
    return flows, matrix(n, lambda i, k: round(math.dist(sites[i], sites[k])))


def renumbered(entries: Matrix, draw: random.Random) -> str:
    order = draw.sample(range(len(entries)), len(entries))
    return "".join(" ".join(str(entries[i][k]) for k in order) + "\n" for i in order)


def main(folder: pathlib.Path, size: int, seed: int) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for shape in linear_arrangement, tree_on_a_grid, cube_on_itself, process_mapping, matching, dense_layout:
        draw = random.Random(seed)
        matrices = draw.sample(shape(size, draw), 2)
        text = "\n".join(renumbered(entries, draw) for entries in matrices)
        (folder / f"{shape.__name__}-{size}.dat").write_text(f"{len(matrices[0])}\n\n{text}")


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(pathlib.Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]))
