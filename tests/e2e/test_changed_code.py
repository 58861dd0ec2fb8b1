"""Changed code never passes for old code."""
import os
import shutil

import pytest
from conftest import tool

INSTANCE = "2\n0 1 2 0\n0 3 5 0\n"
OLD_COST, NEW_COST = "13", "11"
OLD, NEW = "#!/bin/sh\necho 1 2\n", "#!/bin/sh\necho 2 1\n"
SPEC = """instances: [tai20a]
seeds: 1..3
budget: {steps: 9000}
variants: [{name: scatter}, {name: rots, parameters: {algorithm: rots}}]
"""


def spec_with(command, more=""):
    return f"instances: [plant.dat]\nbudget: {{steps: 5}}\nvariants: [{{name: a, command: {command}{more}}}]\n"


@pytest.mark.parametrize("command, more", [
    ("[sh, -c, './bin/s < {instance} > out.sh; cat out.sh']", ""),
    ("[sh, -ec, 'cd bin && sh \"s\" | cat']", ""),
    ("[sh, -c, 's']", ""),
    ("[sh, -c, '$PWD/bin/s']", ""),
    ("[sh, -c, 'S=bin/s; $S']", ""),
    ("[sh, -c, \"sh -c 'bin/s 1'\"]", ""),
    ("[sh, -c, '(cd ..; true); bin/\\s']", ""),
    ("[sh, -c, -e, 'bin/s 1']", ""),
    ("[sh, 'bin/{script}']", ", parameters: {script: s}"),
    ("['./bin/{script}']", ", parameters: {script: [s]}"),
    ("[sh]", ", stdin: bin/s")])
def test_a_script_is_part_of_the_identity_however_it_is_named(qap, command, more):
    qap.provide("sh", "cat")
    qap.write("plant.dat", INSTANCE)
    for script, recorded, cost in [(OLD, 1, OLD_COST), (NEW, 2, NEW_COST), (OLD, 2, OLD_COST)]:
        qap.write("bin/s", script, executable=True)
        qap.run(spec_with(command, more))
        assert (qap.recorded(), qap.rows("runs.csv")[0]["cost"]) == (recorded, cost)


@pytest.mark.parametrize("command", ["[sh, -c, 'sh < plain']", "[env, A=1, sh, plain]"])
def test_an_interpreters_script_needs_no_extension_or_execute_bit(qap, command):
    qap.provide("sh", "env")
    qap.write("plant.dat", INSTANCE)
    for script, cost in [(OLD, OLD_COST), (NEW, NEW_COST)]:
        qap.write("plain", script)
        qap.run(spec_with(command))
        assert qap.rows("runs.csv")[0]["cost"] == cost


def test_a_capital_n_is_passed_as_written(qap):
    qap.provide("echo")
    qap.write("plant.dat", INSTANCE)
    shown = qap.run(spec_with("[echo, 'v={v}']", ", parameters: {v: [N, 3*n]}"), "--dry-run").out
    assert "v=N" in shown.split("echo")[1]
    assert "v=6" in shown


@pytest.mark.threads
def test_a_solver_replaced_in_mid_run_stores_nothing_under_the_old_identity(qap):
    qap.provide("mv")
    qap.write("plant.dat", INSTANCE)
    old = OLD + '[ "$1" = 1 ] || [ ! -e new ] || mv new s\n'
    qap.write("s", old, executable=True)
    qap.write("new", NEW, executable=True)
    seeds = 4
    spec = spec_with("[./s, '{seed}']}, {name: ours") + f"seeds: 1..{seeds}"
    assert "has changed" in qap.run(spec, "-j", "1", status=1).err
    assert qap.recorded() == 1 + seeds, "one run of the old solver, and all of ours"
    qap.write("s", old, executable=True)
    assert "3 new" in qap.run(spec).err
    assert [run["cost"] for run in qap.rows("runs.csv") if run["variant"] == "a"] == [OLD_COST] * seeds


@pytest.mark.slow
def test_an_edited_search_makes_new_runs_and_a_harmless_rebuild_none(qap):
    """The sources are copied with their times and this build's objects, so only the edited file is compiled."""
    build = qap.root / "build"
    if not os.path.samefile(qap.program, build / "qapbench"):
        pytest.skip("the plain build covers this")
    for name in ("src", "include", "make", "scripts", "configs", "data", "experiments", "examples", "build/obj"):
        shutil.copytree(qap.root / name, qap / "copy" / name)
    for path in [qap.root / "Makefile", *filter(os.path.isfile, build.iterdir())]:
        shutil.copy2(path, qap / "copy" / path.relative_to(qap.root))
    source = qap / "copy/src/libqap/search/scatter/selection.c"
    original = source.read_text()

    def run_after(text):
        assert text != source.read_text()
        source.write_text(text)
        environment = {key: value for key, value in os.environ.items() if not key.startswith(("MAKE", "MFLAGS"))}
        tool("make", "program", cwd=qap / "copy", env=environment)
        return tool(qap / "copy/build/qapbench", "run", "s.yaml", cwd=qap.path, env=qap.environment).err

    qap.run(SPEC)
    first = qap.tables()
    harmless = run_after(original + "int unused(void);\nint unused(void) { return 7; }\n")
    assert "0 new" in harmless
    assert "found no change" in harmless
    edited = run_after(original.replace("random_between(&search->random, 2,", "random_between(&search->random, 4,"))
    assert "3 new" in edited
    assert "The search has changed" in edited
    changed = qap.tables()
    assert changed["runs.csv"][:3] != first["runs.csv"][:3]
    assert changed["runs.csv"][3:] == first["runs.csv"][3:]
    qap("report", "results/s")
    assert qap.tables() == changed
    assert "0 new" in qap.run(SPEC).err
    assert qap.tables() == first
