"""Instance files as other collections publish them, their best-known costs, and the lower bound."""
import json

import pytest

SITES = "0 1 4 7\n1 0 2 6\n4 2 0 3\n7 6 3 0\n"
FIRMS = "0 1 2 9\n1 0 7 5\n2 7 0 0\n9 5 0 0\n"


def answer(qap, *arguments):
    return json.loads(qap("solve", *arguments, "--format", "json").out)


@pytest.mark.parametrize("header, best_known, note", [
    ("4 116 116", 116, ""), ("4 -109 116", 116, ""),
    ("4 5", None, "below the lower bound"), ("4 118", None, "finds a lower cost")])
def test_a_stated_cost_counts_only_if_it_can_be_one(qap, header, best_known, note):
    qap.write("t.qap", f"{header}\n{SITES}{FIRMS}")
    result = qap("solve", "t.qap", "--steps", 50, "--format", "json")
    assert json.loads(result.out)["best_known"] == best_known
    assert note in result.err
    assert not json.loads(result.out)["optimal"]


def test_the_catalogue_knows_exchanged_matrices_and_outranks_a_header(qap, qaplib):
    numbers = (qaplib / "nug12.dat").read_text().split()[-288:]
    qap.write("t.dat", "12 600\n" + " ".join(numbers[144:] + numbers[:144]))
    assert "578 (proven optimal)" in qap("instances", "info", "t.dat").out


def test_best_known_costs_come_from_the_instance_then_the_table(qap):
    qap.write("a.dat", f"4 116\n{SITES}{FIRMS}")
    qap.write("b.dat", f"4\n{FIRMS}{SITES}")
    qap.write("c.dat", "2\n0 1.5\n1 0\n0 1\n1 0\n")
    qap.write("values.csv", "Instance;n;BKS\nA.dat;4;110\nb;4;111\nc;2;2,5\nother;9;1\n")
    spec = "instances: [a.dat, {file: b.dat, best_known: 100}, c.dat]\nbest_known: values.csv\nbudget: {steps: 9}\n"
    qap.run(spec)
    assert [run["best_known"] for run in qap.rows("runs.csv")] == ["110", "100", "2.5"]
    qap.write("values.csv", "instance,best_known\na,1.5\n")
    assert "values.csv:2:2: '1.5' cannot be a cost of a" in qap.run(spec, status=2).err


def test_files_of_one_name_get_longer_names(qap):
    files = {"a/i1.dat": SITES + FIRMS, "b/i1.dat": FIRMS + SITES, "g.0": SITES * 2, "g.1": FIRMS * 2}
    for name, text in files.items():
        qap.write(name, "4\n" + text)
    qap.run('instances: ["*/i1.dat", "./g.*", a/i1.dat]\nbudget: {steps: 9}\n')
    assert [run["instance"] for run in qap.rows("runs.csv")] == ["a/i1", "b/i1", "g.0", "g.1"]
    named = "instances: [{file: g.0, name: x}, {file: g.1, name: x}]\nbudget: {steps: 9}\n"
    assert "two different instances are called 'x'" in qap.run(named, status=2).err


BOUNDS = {"nug12": 493, "nug15": 963, "nug20": 2057, "nug30": 4539, "had12": 1536, "had20": 6166, "chr12a": 7245,
          "rou12": 202272, "scr12": 27858, "tai12a": 195918, "els19": 11971949, "kra30a": 68360, "tho30": 90578,
          "esc16a": 38, "ste36a": 7124}


def test_the_bound_is_the_published_gilmore_lawler_bound(qap):
    assert {name: answer(qap, name, "--steps", 1)["lower_bound"] for name in BOUNDS} == BOUNDS


def test_meeting_the_bound_is_optimal(qap):
    qap.write("t.dat", "3\n0 1 1\n1 0 1\n1 1 0\n0 1 2\n1 0 3\n2 3 0\n")
    assert "lower bound  12, so this is optimal\n" in qap("solve", "t.dat").out
    assert "so this is at most 17.25 % above the optimum" in qap("solve", "nug12").out


def test_the_bound_does_not_delay_a_short_solve_of_a_large_instance(qap):
    n = 260
    qap.write("t.dat", f"{n}\n" + "1 " * (2 * n * n))
    assert answer(qap, "t.dat", "--steps", 1)["lower_bound"] is None
    assert answer(qap, "t.dat", "--steps", 1, "--bound", "always")["lower_bound"] == n * n
