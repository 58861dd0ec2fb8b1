"""The set-up script, on a PATH where gnuplot is missing and apt-get only takes notes."""
import os
import re

import pytest
from conftest import tool


@pytest.fixture
def setup(qap):
    qap.provide("dirname", "sort", "xargs", "echo", "env", "grep")
    qap.write("bin/apt-get", f'#!/bin/sh\necho "$@" >> {qap / "calls"}\n', executable=True)
    qap.write("bin/sudo", f'#!/bin/sh\necho sudo >> {qap / "calls"}\nexec "$@"\n', executable=True)
    qap.write("calls", "")

    def run(group, user=0, status=0, **environment):
        qap.write("bin/id", f"#!/bin/sh\necho {user}\n", executable=True)
        return tool(qap.root / "scripts/setup.sh", group, status=status, env={"PATH": str(qap / "bin"), **environment})
    return run


@pytest.mark.parametrize("user", [0, 1000])
def test_missing_packages_are_announced_and_installed(qap, setup, user):
    assert "gnuplot-nox" in setup("charts", user).err
    calls = (qap / "calls").read_text()
    assert "install -y --no-install-recommends gnuplot-nox" in calls
    assert ("sudo" in calls) == (user != 0)


def test_nothing_happens_when_nothing_is_missing(qap, setup):
    qap.provide("gnuplot")
    assert setup("charts").err == ""
    assert (qap / "calls").read_text() == ""


def test_opting_out_prints_the_command(qap, setup):
    result = setup("build", status=1, QAPBENCH_NO_INSTALL="1")
    assert "sudo apt-get install gcc" in result.err
    setup("charts", QAPBENCH_NO_INSTALL="1")
    assert (qap / "calls").read_text() == ""


def compiler_without(qap, *headers):
    """A compiler that finds every header but these."""
    pattern = "|".join(f"<{header}>" for header in headers)
    return str(qap.write("bin/cc", f"#!/bin/sh\n! grep -qE '{pattern}'\n", executable=True))


def test_advice_for_dnf_names_what_is_missing(qap, setup):
    (qap / "bin/apt-get").rename(qap / "bin/dnf")
    result = setup("build", status=1, CC=compiler_without(qap, "yaml.h", "csv.h"))
    assert "install libyaml-devel\n" in result.err
    assert "gsl" not in result.err
    for part in ("but in CRB", "EPEL", "could not confirm", "install libcsv-devel\n"):
        assert part in result.err
    advice = setup("charts").err
    assert "install gnuplot\n" in advice
    assert not re.search("libyaml|libcsv", advice)
    assert "no dnf package for: r-cran-irace" in setup("irace", status=1).err
    assert (qap / "calls").read_text() == ""


@pytest.mark.parametrize("version, is_too_old", [(703, True), (800, False)])
def test_xxhash_must_be_0_8(qap, setup, version, is_too_old):
    qap.write("old/xxhash.h", f"#define XXH_VERSION_NUMBER {version}\n")
    status = int(is_too_old)
    result = setup("build", status=status, CPPFLAGS=f"-I{qap / 'old'}", QAPBENCH_NO_INSTALL="1",
                   PATH=os.environ["PATH"])
    assert ("xxHash 0.8" in result.err) == is_too_old
    folders = [qap / "old", qap.root / "include", qap.root / "src/libqap", qap.root / "src/harness"]
    result = tool("cc", "-E", *(f"-I{folder}" for folder in folders), qap.root / "src/harness/system/hash.c",
                  status=status)
    assert ("xxHash 0.8" in result.err) == is_too_old
