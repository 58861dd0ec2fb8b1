"""An archive holds all that an audit needs, and an audit finds what was changed."""
import gzip
import shutil
import tarfile

import pytest
from folder_edits import edit_records, replace, snapshot

FILES = {"plant.dat": "3\n0 1 2 1 0 3 2 3 0\n0 5 2 5 0 1 2 1 0\n", "tuned.yaml": "T: 30\n",
         "paper.csv": "instance,algorithm,gap_percent\r\ntai12a,theirs,1.5\r\n"}
SPEC = """instances: [tai12a, plant.dat]
seeds: 1..2
budget: {steps: 300}
reference: paper.csv
variants: [{name: tuned, config: tuned.yaml}, {name: rots, parameters: {algorithm: rots}}]
"""
SEED, COST, LAST_COST, LAST_STEPS = 3, 5, -4, -2  # fields of a run's record


@pytest.fixture
def folder(qap):
    (qap / "scratch").mkdir()
    qap.environment["TMPDIR"] = str(qap / "scratch")
    for name, text in FILES.items():
        qap.write(name, text)
    qap.run(SPEC)
    return qap / "results/s"


def members(path):
    with tarfile.open(path) as archive:
        return {member.name: archive.extractfile(member).read().decode() for member in archive}


def test_an_archive_needs_none_of_the_original_files(qap, folder):
    for name in [*FILES, "s.yaml"]:
        qap.write(name, "edited")
    for name in ("notes.txt", "journal-mine.tsv", "instances/mine.dat", "inputs/mine.csv", ".draft-qapbench-1"):
        qap.write(f"results/s/{name}", "private")
    before = snapshot(folder)
    qap("archive", folder, "s.tar.gz")
    packed = members(qap / "s.tar.gz")
    assert {SPEC, FILES["paper.csv"], FILES["tuned.yaml"]} <= set(packed.values())
    assert "s/report.html" in packed
    assert "private" not in packed.values()
    assert [name for name in packed if not name.startswith("s/")] == []
    assert [name for name in packed if "/." in name] == []
    assert sum("/instances/" in name for name in packed) == 1
    for target in (folder, "s.tar.gz"):
        assert "Replays: 8 of 8" in qap("audit", target).out
    assert snapshot(folder) == before
    assert not list((qap / "scratch").iterdir())


def test_only_an_archive_of_ours_is_overwritten(qap, folder):
    qap("archive", folder, "s.tar.gz")
    first = (qap / "s.tar.gz").read_bytes()
    qap("archive", folder, "s.tar.gz")
    assert (qap / "s.tar.gz").read_bytes() == first
    with tarfile.open(qap / "mine.tar.gz", "w:gz") as archive:
        archive.add(folder, "./backup/s")
    mine = (qap / "mine.tar.gz").read_bytes()
    assert "will not overwrite" in qap("archive", folder, "mine.tar.gz", status=2).err
    assert ".tar.gz" in qap("archive", folder, "s.zip", status=2).err
    assert (qap / "mine.tar.gz").read_bytes() == mine
    qap("audit", "mine.tar.gz")


def test_an_edited_copy_is_found_and_never_overwritten(qap, folder):
    for copy in [*folder.glob("instances/*"), *folder.glob("inputs/*.csv")]:
        replace(copy, "5", "6")
    found = qap("audit", folder, status=1).out
    assert "does not have the digest of plant" in found
    assert "paper.csv is missing or has changed" in found
    assert qap.run(SPEC).err.count("is kept as") == 2
    assert len(list(folder.glob("*/*.edited-*"))) == 2
    qap("audit", folder)


def test_without_copies_the_specs_paths_are_checked(qap, folder):
    shutil.rmtree(folder / "instances")
    shutil.rmtree(folder / "inputs")
    (folder / "inputs.tsv").unlink()
    qap("archive", folder, "s.tar.gz")
    assert {FILES["paper.csv"], FILES["tuned.yaml"]} <= set(members(qap / "s.tar.gz").values())
    replace(qap / "paper.csv", "1.5", "2.5")
    replace(qap / "tuned.yaml", "30", "31")
    assert qap("archive", folder, "s.tar.gz").err.count("has changed since the run") == 2
    assert [name for name in members(qap / "s.tar.gz") if "inputs" in name] == []
    replace(qap / "plant.dat", "5", "6")
    assert "plant is missing or has changed" in qap("archive", folder, "t.tar.gz", status=2).err
    assert "cannot be checked" in qap("audit", folder, status=1).out
    assert not (qap / "t.tar.gz").exists()


def lower_the_cost(run):
    run[COST] = run[LAST_COST] = str(int(run[COST]) - 2)


def spoil_the_trace(run):
    run[LAST_STEPS] = "999"


def swap_the_seeds(run):
    run[SEED] = str(3 - int(run[SEED]))


@pytest.mark.parametrize("edit, message", [
    (lower_the_cost, "but its permutation costs"), (spoil_the_trace, "after the run's end")])
def test_a_forged_run_is_found_although_checksums_and_tables_agree(qap, folder, edit, message):
    edit_records(qap.journals()[0], "run", edit)
    qap("report", folder)
    found = qap("audit", folder, "--replay", "0", status=1).out
    assert message in found
    assert found.count("FAILED") == 1


def test_only_a_replay_finds_the_runs_of_another_search(qap, folder):
    edit_records(qap.journals()[0], "run", swap_the_seeds)
    qap("report", folder)
    qap("audit", folder, "--replay", "0")
    found = qap("audit", folder, "--replay", "all", status=1).out
    assert "tuned, seed" in found
    assert "rots, seed" in found
    assert "takes another path" in found
    assert qap("audit", folder, status=1).out == found
    assert "Replays: 2 of 8" in qap("audit", folder, "--replay", "2", status=(0, 1)).out
    assert "'all'" in qap("audit", folder, "--replay", "some", status=2).err


def test_edited_and_missing_files_are_named(qap, folder):
    replace(folder / "stats.csv", "no evidence", "better")
    replace(folder / "table.tex", "Avg.", "Best")
    replace(folder / "spec.yaml", "300", "30")
    (folder / "gaps.csv").unlink()
    with open(qap.journals()[0], "a") as journal:
        journal.write("run\tdamaged\n")
    qap("archive", folder, "s.tar.gz")
    for target in (folder, "s.tar.gz"):
        found = qap("audit", target, status=1).out
        for message in ("stats.csv:2: verdict is 'better'", "table.tex:", "gaps.csv is missing", "1 damaged record"):
            assert message in found
        assert ("spec.yaml is not" in found) == (target == folder)


def test_a_command_is_never_started_and_another_best_known_cost_is_noted(qap):
    qap.write("solver", "#!/bin/sh\n: > started\necho 1 2 3 4 5 6 7 8 9 10\n", executable=True)
    qap.run("instances: [{name: tai10a, best_known: 999999}]\nbudget: {steps: 5}\n"
            "variants: [{name: theirs, command: [./solver]}]\n")
    (qap / "started").unlink()
    qap("archive", "results/s", "s.tar.gz")
    assert "999999 here, but 135028 in the catalogue" in qap("audit", "s.tar.gz", "--replay", "all").out
    assert not (qap / "started").exists()
    assert "/solutions/" in " ".join(members(qap / "s.tar.gz"))


def test_a_folder_of_the_first_release_passes_by_its_own_columns(qap):
    shutil.copytree(qap.root / "tests/fixtures/format-1", qap / "old")
    qap("archive", "old/results", "old.tar.gz")
    for target in ("old/results", "old.tar.gz"):
        assert "exact test" in qap("audit", target).out
    replace(qap / "old/results/stats.csv", "0.333333", "0.033333")
    assert "p_value is '0.033333'" in qap("audit", "old/results", status=1).out
    replace(qap / "old/results/stats.csv", "0.296235", "0.196235")
    assert "mean_gap is '0.196235'" in qap("audit", "old/results", status=1).out


def test_the_approximate_tests_of_the_first_release_pass_only_as_it_computed_them(qap):
    shutil.copytree(qap.root / "tests/fixtures/format-1-ties", qap / "old")
    qap("audit", "old")
    replace(qap / "old/stats.csv", "0.0631954,no evidence", "0.0631954,better")
    assert "stats.csv:2" in qap("audit", "old", status=1).out


def flip(content, position):
    return content[:position] + bytes([content[position] ^ 1]) + content[position:][1:]


@pytest.mark.parametrize("spoil", [
    lambda whole: flip(whole, -8), lambda whole: flip(whole, -1), lambda whole: whole[:-1], lambda whole: whole[:-8],
    lambda whole: whole + flip(gzip.compress(bytes(200000)), -8)],
    ids=["checksum", "length", "last byte", "trailer", "second stream"])
def test_an_archive_that_gzip_calls_damaged_is_refused(qap, folder, spoil):
    qap("archive", folder, "s.tar.gz")
    qap.write("s.tar.gz", spoil((qap / "s.tar.gz").read_bytes()))
    assert "damaged" in qap("audit", "s.tar.gz", status=2).err


def test_an_archive_of_ours_with_an_added_file_is_not_overwritten(qap, folder):
    qap("archive", folder, "s.tar.gz")
    qap.write("s.tar", gzip.decompress((qap / "s.tar.gz").read_bytes()))
    with tarfile.open(qap / "s.tar", "a") as archive:
        archive.add(qap.write("notes.txt", "precious"), "s/notes.txt")
    qap.write("s.tar.gz", gzip.compress((qap / "s.tar").read_bytes()))
    assert "will not overwrite" in qap("archive", folder, "s.tar.gz", status=2).err


def test_advice_on_a_missing_instance_names_its_file_on_a_line_of_its_own(qap):
    def rename(instance):
        instance[1:4] = ["Inst20", "20", "e5ad9402265f88d0"]
    qap.environment["XDG_CACHE_HOME"] = str(qap / "cache")
    qap.run("instances: [tai20a]\nbudget: {steps: 5}\n")
    edit_records(qap / "results/s/plan.tsv", "instance", rename)
    advice = [line.strip() for line in qap("audit", "results/s", status=1).out.splitlines() if "Palu20.dat" in line]
    assert advice[0].startswith("Get it from")
    assert "save it as Inst20.dat" in advice[0]


def header(name, kind=tarfile.REGTYPE, size=0, link=""):
    member = tarfile.TarInfo(name)
    member.type, member.size, member.linkname = kind, size, link
    return member.tobuf(tarfile.GNU_FORMAT)


def holes(name, size):
    member = tarfile.TarInfo(name)
    member.pax_headers = {"GNU.sparse.size": str(size), "GNU.sparse.numblocks": "0"}
    return member.tobuf(tarfile.PAX_FORMAT)


def test_malformed_archives_are_refused_and_leave_nothing(qap, folder):
    qap("archive", folder, "s.tar.gz")
    whole = (qap / "s.tar.gz").read_bytes()
    outside = str(qap / "escaped")
    cases = [(header(outside), "absolute"), (header("s/../../../../escaped"), "'..'"),
             (header("s/l", tarfile.SYMTYPE, link=str(qap.path)) + header("s/l/escaped"), "link"),
             (header("s/l", tarfile.LNKTYPE, link=str(qap / "s.yaml")), "link"),
             (header("s/d", tarfile.CHRTYPE), "device"), (header("s/p", tarfile.FIFOTYPE), "pipe"),
             (header("s/big", size=3 << 30), "2 GiB"), (header("s", tarfile.DIRTYPE) * 50001, "50000 members"),
             (holes("s/a", 1 << 30), "sparse"),
             (header("s/a") * 2, "twice"), (header("s/" * 9 + "a"), "too deep"), (header("s/a"), "results folder")]
    files = [(gzip.compress(blocks + bytes(1024), 1), message) for blocks, message in cases]
    for content, message in [*files, (whole[:len(whole) // 2], "not a whole"), (b"some text", "not a whole")]:
        qap.write("bad.tar.gz", content)
        assert message in qap("audit", "bad.tar.gz", status=2).err
        assert not (qap / "escaped").exists()
        assert not list((qap / "scratch").iterdir())
    assert "does not exist" in qap("audit", "nowhere", status=2).err


def test_a_wrong_solution_file_fails_the_audit_and_a_report_mends_it(qap):
    qap.write("two.dat", "2\n0 1 2 0\n0 3 5 0\n")
    qap.run("instances: [{file: two.dat, best_known: 12}]\nbudget: {steps: 5}\n")
    qap.write("results/s/solutions/two-11.sln", "2 11\n1 2\n")
    result = qap("audit", "results/s", status=1)
    assert "two-11.sln" in result.out + result.err
    qap("report", "results/s")
    qap.write("results/s/solutions/two-1.sln", "2 1\n1 2\n")
    assert "two-1.sln is not from a best run" in qap("audit", "results/s").out
