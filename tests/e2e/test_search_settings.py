"""Settings of the searches do what docs/parameters.md says of them."""
import json
import random

import pytest


def solve(qap, instance, iterations, **settings):
    changes = (f"--set={name}={value}" for name, value in settings.items())
    return json.loads(qap("solve", instance, "--iterations", iterations, "--format", "json", *changes).out)


@pytest.mark.parametrize("lengthening", [1, 2])
def test_each_cooling_is_longer_than_the_last_by_its_factor(qap, lengthening):
    first_cooling = 1000
    steps = [solve(qap, "tai12a", coolings, algorithm="anneal", first_cooling=first_cooling,
                   lengthening=lengthening)["steps"] for coolings in (1, 2, 3)]
    later_coolings = [steps[1] - steps[0], steps[2] - steps[1]]
    assert later_coolings == pytest.approx([first_cooling * lengthening, first_cooling * lengthening ** 2], rel=0.05)


def test_faq_gains_by_restarts_because_they_leave_the_centre(qap):
    def cost(descents, **settings):
        return solve(qap, "tai30a", descents, algorithm="faq", **settings)["cost"]
    assert cost(20) < cost(1)
    assert cost(20, restart_pull=0) == cost(1)


def matrix(n, has_clusters, generator):
    """With clusters, entries are high within groups of nine and low between them."""
    return [generator.randrange(10) + 100 * has_clusters * (i // 9 == k // 9) for i in range(n) for k in range(n)]


@pytest.mark.parametrize("sites, firms, uses_parts", [(True, True, True), (True, False, False), (False, True, False)])
def test_a_middling_instance_gets_parts_only_if_both_matrices_have_clusters(qap, sites, firms, uses_parts):
    """A quarter of it is less than `cluster_size`. Without tabu steps, every step is one in a part."""
    n, generator = 72, random.Random(1)
    qap.write("made-up.dat", " ".join(map(str, [n, *matrix(n, sites, generator), *matrix(n, firms, generator)])))
    steps = solve(qap, "made-up.dat", 1, I1=0, I2=0, parts=2, part_steps=5, cluster_size=30)["steps"]
    assert (steps > 0) == uses_parts, f"{steps} steps"
