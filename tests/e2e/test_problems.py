"""Problems from a spreadsheet, in solve, verify and specs."""
import csv
import io
import itertools
import json
import os
import random
import shutil
from fractions import Fraction

import pytest

FIRMS = ["Saw", "007", "=Mill", 'Paint, "wet"']
SITES = {"A1": (0, 0), "A2": (2.5, 0), "B1": (0, 4), "1e3": (2.5, 4), "C": (9, 1)}
FLOWS = {("Saw", "007"): "3.25", ("007", "=Mill"): "7", ("=Mill", "Saw"): "1", (FIRMS[3], "Saw"): "0.5"}
RENT = {(firm, site): (3 * i + 5 * k) % 7 for i, firm in enumerate(FIRMS) for k, site in enumerate(SITES)}
TODAY = dict(zip(FIRMS, ["C", "A1", "1e3", "B1"]))
PROBLEM = ["--flows", "flows.csv", "--distances", "sites.csv", "--linear", "rent.csv"]


def table(rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


def value(layout):
    def distance(a, b):
        return sum(abs(Fraction(p) - Fraction(q)) for p, q in zip(SITES[layout[a]], SITES[layout[b]]))
    rent = sum(map(RENT.get, layout.items()))
    return rent + sum(Fraction(amount) * distance(*pair) for pair, amount in FLOWS.items())


def values(fixed=None):
    layouts = (dict(zip(FIRMS, sites)) for sites in itertools.permutations(SITES, len(FIRMS)))
    return [value(layout) for layout in layouts if not fixed or fixed.items() <= layout.items()]


@pytest.fixture
def plant(qap):
    qap.write("flows.csv", table([("from", "to", "amount"), *((*pair, amount) for pair, amount in FLOWS.items())]))
    qap.write("sites.csv", table([("name", "x", "y"), *((site, *point) for site, point in SITES.items())]))
    qap.write("rent.csv", table([("", *SITES), *((firm, *(RENT[firm, site] for site in SITES)) for firm in FIRMS)]))
    qap.write("today.csv", table([("firm", "site"), *TODAY.items()]))
    qap.write("fix.csv", "site,firm\nC,Saw\n")
    return qap


def answer(qap, *arguments):
    return json.loads(qap("solve", *arguments, "--format", "json").out, parse_float=Fraction)


@pytest.mark.parametrize("maximise", [False, True])
def test_solve_finds_the_optimum_in_the_users_units(plant, maximise):
    options = ["--fix", "fix.csv", "--start", "today.csv", "--steps", 3000] + ["--maximise"] * maximise
    found = answer(plant, *PROBLEM, *options)
    assert found["cost"] == value(found["assignment"]) == (max if maximise else min)(values({"Saw": "C"}))
    assert found["saving"] == abs(value(TODAY) - found["cost"])
    assert found["start_cost"] == value(TODAY)
    assert found["upper_bound"] >= found["cost"] if maximise else found["lower_bound"] <= found["cost"]
    assert ("gains" if maximise else "saves") in plant("solve", *PROBLEM, *options).out


@pytest.mark.parametrize("options", [
    options for count in (1, 2, 3) for options in itertools.combinations(["--fix", "--linear", "--maximise"], count)],
    ids=" ".join)
def test_an_instance_file_takes_the_options_of_a_problem(qap, options):
    """Its first matrix is between sites and its second between firms. Both are known by their numbers."""
    generator, numbers = random.Random(1), range(1, 6)
    distances, flows, rents = ({pair: generator.randrange(20) for pair in itertools.product(numbers, repeat=2)}
                               for _ in range(3))
    qap.write("plant.dat", "5\n" + " ".join(map(str, [*distances.values(), *flows.values()])))
    qap.write("rent.csv", table([("", *numbers), *((firm, *(rents[firm, site] for site in numbers))
                                                   for firm in numbers)]))
    qap.write("fix.csv", "firm,site\n2,4\n")

    def cost(site_of):
        rent = sum(map(rents.get, site_of.items())) if "--linear" in options else 0
        return rent + sum(amount * distances[site_of[a], site_of[b]] for (a, b), amount in flows.items())

    layouts = [dict(zip(numbers, sites)) for sites in itertools.permutations(numbers)]
    if "--fix" in options:
        layouts = [site_of for site_of in layouts if site_of[2] == 4]
    best = (max if "--maximise" in options else min)(layouts, key=cost)
    files = {"--fix": ["fix.csv"], "--linear": ["rent.csv"], "--maximise": []}
    problem = ["plant.dat", *(word for option in options for word in [option, *files[option]])]
    found = answer(qap, *problem, "--steps", 2000)
    assert found["cost"] == cost(best)
    assert {int(firm): int(site) for firm, site in found["assignment"].items()} == best
    qap.write("best.sln", qap("solve", *problem, "--steps", 2000, "--format", "sln").out)
    assert qap("verify", *problem, "best.sln").out == f"ok: the cost is {cost(best)}\n"


@pytest.mark.parametrize("form", ["csv", "sln"])
def test_an_answer_can_be_verified_and_started_from(plant, form):
    printed = plant("solve", *PROBLEM, "--steps", 3000, "--format", form).out
    if form == "csv":
        assert '"007"' in printed
        assert "'=Mill" in printed
    plant.write("answer", printed)
    assert f"ok: the cost is {float(min(values())):.10g}\n" in plant("verify", *PROBLEM, "answer").out
    assert answer(plant, *PROBLEM, "--start", "answer", "--steps", 1)["cost"] == min(values())


def test_verify_notices_a_fixed_firm_that_has_moved(plant):
    plant.write("fix.csv", "firm,site\nSaw,A2\n")
    assert "Saw is fixed to A2" in plant("verify", *PROBLEM, "--fix", "fix.csv", "today.csv", status=1).out
    assert "Saw is fixed to A2" in plant("solve", *PROBLEM, "--fix", "fix.csv", "--start", "today.csv", status=2).err


@pytest.mark.parametrize("name, text, cause", [
    ("today.csv", "firm,site\nSaw,A1\n", "no site for the firm '007'"),
    ("today.csv", "firm,site\nSaw,A1\n007,A1\n", "today.csv:3:1: A1 already holds Saw"),
    ("today.csv", "firm,site\nSew,A1\n", "Did you mean 'Saw'"),
    ("sites.csv", "name,x,y\nA1,0,0\n", "only 1 sites"),
    ("rent.csv", ",A1\nSaw,1\n", "rent.csv has no row for the firm")])
def test_mistakes_are_named(plant, name, text, cause):
    plant.write(name, text)
    assert cause in plant("solve", *PROBLEM, "--start", "today.csv", status=2).err


def test_euclidean_distances_have_the_stated_precision(qap):
    qap.write("f.csv", "from,to,amount\na,b,1\n")
    qap.write("d.csv", "P,0,0\nQ,1,1\n")
    problem = ["solve", "--flows", "f.csv", "--coordinates", "d.csv", "--metric", "euclidean"]
    assert qap(*problem, "--precision", 5, "--format", "cost").out == "1.41421\n"
    assert "euclidean, to 3 decimals\nseed         1\ncost         1.414\n" in qap(*problem).out
    qap.write("o.sln", qap(*problem, "--format", "sln").out)
    assert qap("verify", *problem[1:], "o.sln").out == "ok: the cost is 1.414\n"


LINE = "name,x,y\nP,0,0\nQ,1,0\nR,3,0\n"


def solve_on_a_line(qap, flows, *options, status=0):
    qap.write("f.csv", flows)
    qap.write("d.csv", LINE)
    return qap("solve", "--flows", "f.csv", "--distances", "d.csv", "--steps", 50, *options, status=status)


def test_solve_says_what_it_read_from_each_file(qap):
    qap.write("fix.csv", "Platz,Firma\nP,A\n")
    flows = "Pallets;;;\n;A;B;Soma\nA;0;1,5;1,5\nB;2;0;2\nSoma;2;1,5;3,5\n"
    assert solve_on_a_line(qap, flows, "--fix", "fix.csv").err.splitlines() == [
        "f.csv: 2 firms and 2 flows that total 3.5, in a matrix; split at semicolons, with decimal commas; "
        "left out line 1 'Pallets', line 5 'Soma', column 4 'Soma'.",
        "d.csv: 3 sites and their coordinates; split at commas.",
        "fix.csv: the sites of 1 firm; split at commas; left out line 1 'Platz'."]


@pytest.mark.parametrize("form", ["text", "sln", "cost", "json", "csv"])
def test_warnings_reach_standard_error_in_every_format(qap, form):
    result = solve_on_a_line(qap, "from,to,amount\nDOCK,Saw,1\nDock,Saw,2\n", "--format", form)
    assert "warning: f.csv: 'DOCK' and 'Dock' count as two names" in result.err
    assert "warning" not in result.out


@pytest.mark.parametrize("flows, option, choice, cost", [
    ('from,to,amount\nA,B,"1,200"\nB,A,1000\n', "decimal-mark", "point", "2200"),
    ('from,to,amount\nA,B,"1,200"\nB,A,1000\n', "decimal-mark", "comma", "1001.2"),
    (",A,B,C\nA,,10,\nB,,,4\nC,,,\n", "triangle", "once", "18"),
    (",B,A,C\nB,,,4\nA,10,,\nC,,,\n", "triangle", "once", "18"),
    (",A,B,C\nA,,10,\nB,,,4\nC,,,\n", "triangle", "both", "36"),
    (",B,A,C\nB,,,4\nA,10,,\nC,,,\n", "triangle", "both", "36"),
    ("0,9.87654321012345678e+02\n5.55e-17,0\n", "flow-precision", "2", "987.65")])
def test_a_doubt_names_the_option_that_settles_it(qap, flows, option, choice, cost):
    assert f"--{option}" in solve_on_a_line(qap, flows, status=2 if option == "decimal-mark" else 0).err
    settled = solve_on_a_line(qap, flows, f"--{option}", choice, "--format", "cost")
    assert (settled.out, settled.err) == (cost + "\n", "")
    key = option.replace("-", "_")
    qap.run(f"instances: [{{flows: f.csv, distances: d.csv, {key}: {choice}}}]\nbudget: {{steps: 50}}\n")
    assert qap.rows("runs.csv")[0]["cost"] == cost


def test_full_doubles_are_rounded_to_what_an_exact_cost_holds(qap):
    flow, distance = 2 / 3, 100 / 7
    qap.write("f.csv", f"0,{flow:.18e}\n0,0\n")
    qap.write("d.csv", f"0,{distance:.18e}\n{distance:.18e},0\n")
    result = qap("solve", "--flows", "f.csv", "--distances", "d.csv", "--steps", 9, "--format", "cost")
    assert float(result.out) == pytest.approx(flow * distance, rel=1e-8)
    assert "f.csv is rounded to 9 decimals" in result.err


def test_json_is_utf_8_whatever_the_files_are_called(qap):
    name = os.fsdecode(b"caf\xe9.csv")
    qap.write(name, "from,to,amount\nA,B,1\n")
    qap.write("d.csv", LINE)
    assert answer(qap, "--flows", name, "--distances", "d.csv", "--steps", 9)["instance"] == "café"


def test_best_is_the_default_only_for_tables(plant):
    assert answer(plant, *PROBLEM, "--iterations", 9) == answer(plant, *PROBLEM, "--iterations", 9, "--config", "best")
    assert answer(plant, "tai12a", "--iterations", 9) == answer(plant, "tai12a", "--iterations", 9, "--config", "paper")
    assert "--config best" in plant("solve", "tai12a", "--steps", 9).err
    assert plant("solve", "tai12a", "--steps", 9, "--config", "paper").err == ""


@pytest.mark.threads
def test_several_cores_give_the_best_of_their_seeds(qap):
    alone = [answer(qap, "tai30a", "--steps", 3000, "--seed", seed) for seed in (5, 6, 7)]
    assert answer(qap, "tai30a", "--steps", 3000, "--seed", 5, "-j", 3) == min(alone, key=lambda found: found["cost"])
    # All reach the first target before they hear of each other.
    for target in (400000, "best_known"):
        race = ["tai15a", "--steps", 10 ** 7, "--target", target]
        alone = [answer(qap, *race, "--seed", seed) for seed in (1, 2, 3)]
        assert answer(qap, *race, "-j", 3) == min(alone, key=lambda found: found["steps"])


def test_the_picture_shows_names_as_text(plant):
    plant.provide("gnuplot")
    plant.write("sites.csv", (plant / "sites.csv").read_text().replace("B1", "`>x`_'1"))
    plant("solve", *PROBLEM[:4], "--steps", 99, "--plot", "layout.svg")
    for name in (">Saw<", "_'1<", "empty site"):
        assert name in (plant / "layout.svg").read_text()
    assert not list(plant.path.glob("**/x"))
    assert not list(plant.path.glob(".*"))
    assert "coordinates" in plant("solve", "tai12a", "--plot", "layout.svg", status=2).err


SPEC = """
instances:
  - {name: low, flows: flows.csv, distances: sites.csv, linear: rent.csv, fixed: {Saw: C}, start: today.csv}
  - {name: high, flows: flows.csv, distances: sites.csv, linear: rent.csv, maximise: true, best_known: %s}
seeds: 1..2
budget: {steps: 3000}
""" % float(max(values()))


def test_a_study_reports_in_the_users_units_and_can_be_audited(plant):
    plant.run(SPEC)
    expected = {"low": min(values({"Saw": "C"})), "high": max(values())}
    for name, column in [("runs.csv", "cost"), ("checkpoints.csv", "cost"), ("summary.csv", "mean"),
                         ("table.csv", "3000"), ("targets.csv", "target"), ("layouts.csv", "cost")]:
        assert {row["instance"]: Fraction(row[column]) for row in plant.rows(name)} == expected, name
    assert plant.rows("runs.csv")[-1]["gap_percent"] == "0.000000"
    layout = {row["firm"].lstrip("'"): row["site"] for row in plant.rows("layouts.csv") if row["instance"] == "low"}
    assert value(layout) == expected["low"]
    assert "0 new" in plant.run(SPEC).err
    assert "2 new" in plant.run(SPEC.replace(", start: today.csv", "")).err
    plant.run(SPEC)
    plant("archive", "results/s", "s.tar.gz")
    shutil.rmtree(plant / "results")
    (plant / "flows.csv").unlink()
    plant("audit", "s.tar.gz")


def test_another_solver_gets_only_what_its_format_holds(plant):
    plant.write("solver", f'#!/bin/sh\nexec {plant.program} solve "$1" --steps 999 --format sln\n', executable=True)
    variant = 'variants: [{name: theirs, command: [./solver, "{instance}"]}]\nbudget: {seconds: 60}\n'
    for extra, reason in [("linear: rent.csv", "a linear term"), ("fixed: fix.csv", "fixed firms"),
                          ("start: today.csv", "a start")]:
        result = plant.run(variant + f"instances: [{{flows: flows.csv, distances: sites.csv, {extra}}}]", status=2)
        assert f"theirs cannot be given a problem with {reason}" in result.err
        assert not (plant / "results").exists()
    plant.run(variant + "instances: [{flows: flows.csv, distances: sites.csv}]")
    assert Fraction(plant.rows("runs.csv")[0]["cost"]) == answer(plant, *PROBLEM[:4], "--steps", 999)["cost"]


def test_the_command_of_the_manual_solves_the_example(qap):
    shutil.copytree(qap.root / "examples/workshop", qap.path, dirs_exist_ok=True)
    text = (qap.root / "docs/problems.md").read_text().replace("\\\n", " ")
    command = next(line for line in text.splitlines() if "solve --flows" in line)
    qap.provide("gnuplot")
    assert "this saves" in qap(*command.partition("qapbench ")[2].split()).out
    qap("run", "study.yaml", "--dry-run")
