"""Installs from the tarball and from a clone, removes the sources, and uses what is left."""
import os
import pathlib
import re
import shutil
import tempfile

import pytest
from conftest import tool

ROOT = pathlib.Path(__file__).resolve().parents[2]
NOBODY = 65534


def run(*command, **options):
    result = tool(*command, **options)
    return result.out + result.err


def files_in(folder):
    return [path for path in folder.rglob("*") if not path.is_dir()]


@pytest.fixture(scope="module", params=["tarball", "clone"])
def prefix(request):
    with tempfile.TemporaryDirectory() as folder:
        home = pathlib.Path(folder)
        home.chmod(0o755)
        if request.param == "tarball":
            run("tar", "-xf", ROOT / os.environ["TARBALL"], "-C", home, "--transform", "s,^[^/]*,source,")
        else:
            run("git", "clone", ROOT.as_uri(), home / "source")
        environment = {key: value for key, value in os.environ.items() if not key.startswith(("MAKE", "MFLAGS"))}

        tools = ["CC=gcc" if request.param == "tarball" else "CC=clang", "CFLAGS=-O2 -Werror", "LDFLAGS=-Wl,-z,now"]

        def make(*arguments):
            run("make", "-C", home / "source", *tools, *arguments, env=environment)
        make("install", "PREFIX=/opt/qap", f"DESTDIR={home}/stage")
        assert (home / "stage/opt/qap/lib/pkgconfig/qap.pc").read_text().startswith("libdir=/opt/qap/lib\n")
        make("uninstall", "PREFIX=/opt/qap", f"DESTDIR={home}/stage")
        assert files_in(home / "stage") == []
        make("install", f"PREFIX={home}/prefix")
        shutil.rmtree(home / "source")
        yield home / "prefix"


def test_an_ordinary_user_runs_an_experiment_elsewhere(prefix):
    work = prefix.parent / "work"
    work.mkdir()
    work.chmod(0o777)
    options = {"cwd": work, "env": {"PATH": f"{prefix}/bin:/usr/bin:/bin", "HOME": str(work), "QAPBENCH_OFFLINE": "1"}}
    if os.geteuid() == 0:
        options.update(user=NOBODY, group=NOBODY, extra_groups=[])
    assert "roulette" in run("qapbench", "run", prefix / "share/qapbench/experiments/quickstart.yaml", **options)
    assert (work / "results/quickstart/report.html").exists()
    assert (work / "plots/quickstart/overview.svg").exists()
    assert run("git", "-C", ROOT, "rev-parse", "--short=12", "HEAD").strip() in run("qapbench", "--version", **options)
    assert "BIND_NOW" in run("readelf", "-d", prefix / "bin/qapbench")


@pytest.mark.parametrize("linking", [[], ["-static"]])
def test_the_example_builds_against_the_library(prefix, tmp_path, linking):
    flags = run("env", f"PKG_CONFIG_PATH={prefix}/lib/pkgconfig", "pkg-config", "--cflags", "--libs", "qap")
    run("cc", "-std=c11", "-Wall", "-Werror", *linking, prefix / "share/qapbench/examples/solve.c", *flags.split(),
        "-o", tmp_path / "solve")
    assert run(tmp_path / "solve", env={}).startswith("cost 40:")


def test_a_users_own_search_runs_beside_ours_by_the_shipped_spec(prefix, tmp_path):
    shipped = shutil.copytree(prefix / "share/qapbench", tmp_path / "shipped")
    flags = run("env", f"PKG_CONFIG_PATH={prefix}/lib/pkgconfig", "pkg-config", "--cflags", "--libs", "qap")
    run("cc", "-O2", "-Wall", "-Werror", "own_search.c", *flags.split(), "-o", "own_search", cwd=shipped / "examples")
    spec = shipped / "experiments/own-search.yaml"
    spec.write_text(re.sub(r"instances:.*", "instances: [tai10a]", spec.read_text()).replace("1..10", "1"))
    run(prefix / "bin/qapbench", "run", spec, cwd=tmp_path, env={"PATH": ""})
    assert "tai10a,10,own,1,ok,135028," in (tmp_path / "results/own-search/runs.csv").read_text()


def test_each_header_compiles_and_links_as_cpp(prefix, tmp_path):
    headers = list((prefix / "include/qap").iterdir())
    assert {path.name for path in headers} == {path.name for path in (ROOT / "include/qap").iterdir()}
    run("g++", "-Wall", "-Wpedantic", "-Werror", "-fsyntax-only", "-I", prefix / "include", "-x", "c++", *headers)
    (tmp_path / "a.cpp").write_text("#include <qap/qap.h>\nint main() { return !qap_version(); }")
    run("g++", "-I", prefix / "include", tmp_path / "a.cpp", "-L", prefix / "lib", "-lqap", "-o", tmp_path / "a")


def test_the_libraries_export_only_their_prefix_and_need_only_libc(prefix):
    for arguments in (["-D", prefix / "lib/libqap.so"], ["-g", prefix / "lib/libqap.a"]):
        names = [line.split()[2] for line in run("nm", "--defined-only", *arguments).splitlines() if " " in line]
        assert "qap_solve" in names
        assert [name for name in names if not name.startswith("qap_")] == []
    needed = [line for line in run("readelf", "-d", prefix / "lib/libqap.so").splitlines() if "NEEDED" in line]
    assert [line for line in needed if not re.search(r"\[lib[cm]\.so", line)] == []


def test_the_man_page_and_the_completion_load(prefix):
    page = run("man", "--warnings", "-l", prefix / "share/man/man1/qapbench.1", env={**os.environ, "MANWIDTH": "120"})
    assert "--retry-failed" in page
    assert "warning" not in page
    assert "_qapbench" in run("bash", "-c", f"source {prefix}/share/bash-completion/completions/qapbench; complete -p")
