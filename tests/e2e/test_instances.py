import os
import shutil
import tarfile
import warnings

import pytest

INSTANCES_OF_QAPLIB = 136
OPTIMUM_OF_NUG12, OPTIMUM_OF_HAD14 = "578", "2724"
INVERSE = {"esc128", "kra30a", "kra30b", "ste36c", "tai60a", "tai80a", "tho30", "tho150"}


def test_all_qaplib_solutions(qap, qaplib):
    solutions = sorted(qaplib.glob("*.sln"))
    if not solutions:
        reason = (f"QAPLIB's solutions are not checked: {qaplib} has no .sln files. QAPLIB's instance archive has "
                  "none; Debian's r-cran-qap has them.")
        # Unlike the reason for a skip, a warning is shown by default.
        warnings.warn(reason)
        pytest.skip(reason)
    for path in solutions:
        verdict = qap("verify", path.stem, path, status=int(path.stem == "kra32")).out
        assert ("inverse" in verdict) == (path.stem in INVERSE), path.stem
        assert ("0-based" in verdict) == (path.stem == "tai40a"), path.stem
        assert ("states 88900, but its permutation costs 88700" in verdict) == (path.stem == "kra32")


def test_our_solutions_cost_what_the_catalogue_says(qap):
    ours = {row["name"]: row for row in qap.rows("catalogue.csv", qap.root / "data") if row["ours"]}
    files = {path.stem: path for path in (qap.root / "data/solutions").iterdir()}
    assert ours
    assert files.keys() == ours.keys()
    qap.environment["QAPBENCH_DATA"] = os.environ.get("QAPBENCH_DATA", "")
    listed = {line.split()[0]: line for line in qap("instances", "list").out.splitlines()}
    for name, row in ours.items():
        command, *lines = files[name].read_text().splitlines()
        n, cost, *permutation = map(int, " ".join(lines).split())
        assert f"qapbench solve {name} " in command
        assert sorted(permutation) == list(range(1, int(row["n"]) + 1))
        assert cost == int(row["ours"]) < int(row["best_known"])
        assert listed[name].split()[-1] == row["ours"]
        if "to fetch" not in listed[name]:
            assert f"ok: the cost is {cost}" in qap("verify", name, files[name]).out


@pytest.mark.threads
def test_every_qaplib_instance_is_solved_exactly(qap, qaplib):
    qap.run('instances: ["*"]\nbudget: {steps: 100}\n')
    runs = qap.rows("runs.csv")
    assert len(runs) == INSTANCES_OF_QAPLIB
    for run in runs:
        n, *entries = map(int, (qaplib / f"{run['instance']}.dat").read_text().split())
        p = [int(firm) - 1 for firm in run["permutation"].split()]
        cost = sum(entries[i * n + k] * entries[(n + p[i]) * n + p[k]] for i in range(n) for k in range(n))
        assert cost == int(run["cost"]) >= int(run["best_known"])


@pytest.fixture
def mirror(qap, qaplib):
    """A local archive with a genuine nug12, and another instance passed off as nug14."""
    with tarfile.open(qap / "qapdata.tar.gz", "w:gz") as archive:
        archive.add(qaplib / "nug12.dat", "qapdata/nug12.dat")
        archive.add(qaplib / "had14.dat", "qapdata/nug14.dat")
    qap.provide("curl", "tar", "gzip")
    qap.environment.update(XDG_CACHE_HOME=str(qap / "cache"), QAPBENCH_OFFLINE="",
                           QAPBENCH_MIRROR=(qap / "qapdata.tar.gz").as_uri())
    return qap / "cache/qapbench"


def test_a_missing_instance_is_fetched_and_checked(qap, mirror):
    result = qap("solve", "nug12", "--target", "best_known", "--format", "cost")
    assert (result.out, result.err) == (OPTIMUM_OF_NUG12 + "\n", "")
    assert "digest" in qap("solve", "nug14", status=1).err
    assert [path.name for path in mirror.iterdir()] == ["nug12.dat"]


def test_the_older_archive_serves(qap, qaplib, mirror):
    """It has no solutions, and kra32's second matrix is divided by 5."""
    n, *entries = map(int, (qaplib / "kra32.dat").read_text().split())
    older = [n, *entries[:n * n], *(entry // 5 for entry in entries[n * n:])]
    qap.write("kra32.dat", " ".join(map(str, older)))
    with tarfile.open(qap / "qapdata.tar.gz", "w") as archive:
        for path in qaplib.glob("*.dat"):
            archive.add(qap / path.name if path.stem == "kra32" else path, f"qapdata/{path.name}")
    result = qap("instances", "fetch")
    assert f"All {INSTANCES_OF_QAPLIB}" in result.out
    assert "warning" not in result.err
    assert list(map(int, (mirror / "kra32.dat").read_text().split())) == [n, *entries]


def test_another_kra32_is_still_left_out(qap, qaplib, mirror):
    with tarfile.open(qap / "qapdata.tar.gz", "w") as archive:
        archive.add(qaplib / "esc32a.dat", "kra32.dat")
    assert "digest" in qap("instances", "fetch", "kra32", status=1).err
    assert not list(mirror.iterdir())


def test_a_damaged_cache_is_mended(qap, mirror):
    qap("instances", "fetch", "nug12")
    (mirror / "nug12.dat").write_text("1 2 3")
    assert OPTIMUM_OF_NUG12 in qap("instances", "info", "nug12").out


def test_generated_instances_need_no_cache(qap):
    qap.environment["XDG_CACHE_HOME"] = str(qap / "empty")
    assert "choose 13 of 64" in qap("instances", "info", "tai64c").out
    assert "QAPBENCH_DATA" in qap("solve", "nug12", status=1).err


def test_an_own_file_keeps_a_name_that_joined_the_catalogue(qap):
    qap.environment["XDG_CACHE_HOME"] = str(qap / "empty")
    qap.write("data/dre42.dat", "2\n0 1 2 0\n0 3 5 0\n")
    assert "cannot fetch dre42" in qap("instances", "info", "dre42", status=1).err
    qap.environment["QAPBENCH_DATA"] = "data"
    qap.run('instances: [{all: "dre4*"}, {all: "tai1?a"}]\nbudget: {steps: 5}\n')
    assert [(row["instance"], row["n"]) for row in qap.rows("runs.csv")][-1] == ("tai17a", "17")
    assert (qap.rows("runs.csv")[0]["n"], qap.rows("runs.csv")[0]["best_known"]) == ("2", "")


def test_names_are_looked_up_in_the_data_folders(qap, qaplib):
    qap.environment.update(XDG_CACHE_HOME=str(qap / "empty"), QAPBENCH_DATA="nowhere:data")
    qap.write("data/plant.dat", "2\n0 1 2 0\n0 3 5 0\n")
    shutil.copy(qaplib / "nug12.dat", qap / "data/NUG12.dat")
    shutil.copy(qaplib / "had14.dat", qap / "data/nug14.dat")
    assert qap("solve", "plant", "--steps", "9", "--format", "cost").out == "11\n"
    assert OPTIMUM_OF_NUG12 in qap("instances", "info", "nug12").out
    assert "digest" in qap("solve", "nug14", status=2).err
    assert OPTIMUM_OF_HAD14 in qap("instances", "info", "data/nug14.dat").out
