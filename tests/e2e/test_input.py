import pathlib

import pytest

SPEC = """# Données d'essai
name: Été 1
instances: [{file: 'données brutes\\plant é.dat', best_known: 40}]
seeds: 1..2
budget: {Steps: 1e2}
config: my config.yaml
reference: publié.csv
"""
FILES = {"specs/s.yaml": SPEC,
         "specs/données brutes/plant é.dat": "Usine é\n3 40\n0 1 2\n1 0 4\n2 4 0\n\n0 5 3\n5 0 1\n3 1 0\n",
         "specs/my config.yaml": "# é\nSelection: ROULETTE\nset_form: Yes\nc: 0.5\n",
         "specs/publié.csv": "Tableau\ninstance;step;average\n\nplant é;100;32,5\n"}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_files_are_read_however_they_were_saved(qap, encoding, newline):
    for name, text in FILES.items():
        qap.write(name, text.replace("\n", newline).encode(encoding))
    qap.environment["LC_ALL"] = "de_DE.UTF-8" if newline == "\n" else "C"
    result = qap("run", "specs/s.yaml")
    run = qap.rows("runs.csv", "results/Été 1")[0]
    assert [run[key] for key in ("instance", "cost", "gap_percent", "selection", "set_form", "c")] == \
        ["plant é", "30", "-25.000000", "roulette", "on", "0.5"]
    assert qap.rows("comparison.csv", "results/Été 1")[0]["published"] == "32.5"
    assert "beat the best-known cost" in result.err


def test_a_mistake_stops_everything_before_any_run(qap):
    result = qap.run("instances: [tai50a, tai12a]\nbudget: {steps: 9}\nparameters:\n  E: 30\n", status=2)
    assert "s.yaml:4:6:" in result.err
    assert "tai12a" in result.err
    assert not (qap / "results").exists()


def test_a_mistake_in_a_config_names_that_file(qap):
    qap.write("mine.yaml", "R: 3\nT: -1\n")
    assert "mine.yaml:2:4:" in qap.run("instances: tai12a\nbudget: {steps: 9}\nconfig: mine", status=2).err


@pytest.mark.parametrize("lines, warning", [
    ("seeds: 30", "one seed"),
    ("checkpoints: [1]", "final costs are only in runs.csv"),
    ("checkpoints: [5, 9]\ncheckpoint_unit: iterations", "Another limit ended 1 run"),
    ("reference: r.csv", "counts by iteration but the checkpoints by steps"),
    ("variants: [{name: a, parameters: {T: 5}}]\noverrides: [{instances: tai*, parameters: {T: 7}}]", "also replaces")])
def test_likely_slips_get_a_warning(qap, lines, warning):
    qap.write("r.csv", "instance,iteration,best\ntai12a,9,1\n")
    assert warning in qap.run(f"instances: [tai12a]\nbudget: {{steps: 9}}\n{lines}\n").err


def test_file_patterns_are_relative_to_the_spec(qap):
    for name in ("b", "a"):
        qap.write(f"x[1]/data/{name}.dat", "1\n2\n3\n")
    qap.run('instances: ["data/*.dat"]\nbudget: {steps: 9}\n', name="x[1]/s")
    assert [(run["instance"], run["cost"]) for run in qap.rows("runs.csv")] == [("a", "6"), ("b", "6")]


def test_oversized_files_are_refused_unread(qap):
    with open(qap / "huge", "wb") as file:
        file.truncate(300 << 20)
    assert "limit of 256 MiB" in qap("solve", "huge", status=2).err
    assert "limit of 4 MiB" in qap("run", "huge", status=2).err


@pytest.mark.slow
def test_an_instance_of_size_2000_is_solved(qap):
    if pathlib.Path(qap.program).parent.name == "asan":
        pytest.skip("it takes minutes in this build, and the plain one covers it")
    n = 2000
    row = " ".join(str(k % 7) for k in range(n)) + "\n"
    qap.write("big.dat", f"{n}\n" + row * 2 * n)
    solution = qap("solve", "big.dat", "--steps", "1", "--set", "I1=0", "--set", "population=2", "--set", "E=2",
                   "--format", "sln").out.split()
    assert int(solution[1]) == n * sum(k % 7 * ((int(firm) - 1) % 7) for k, firm in enumerate(solution[2:]))
