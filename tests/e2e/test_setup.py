"""The set-up script, on a PATH where gnuplot is missing and apt-get only takes notes."""
import subprocess

import pytest


@pytest.fixture
def setup(qap):
    qap.provide("dirname", "sort", "xargs", "echo", "env", "grep")
    qap.write("bin/apt-get", f'#!/bin/sh\necho "$@" >> {qap / "calls"}\n', executable=True)
    qap.write("bin/sudo", f'#!/bin/sh\necho sudo >> {qap / "calls"}\nexec "$@"\n', executable=True)
    qap.write("calls", "")

    def run(group, user=0, **environment):
        qap.write("bin/id", f"#!/bin/sh\necho {user}\n", executable=True)
        return subprocess.run([qap.root / "scripts/setup.sh", group], capture_output=True, text=True,
                              env={"PATH": str(qap / "bin"), **environment})
    return run


@pytest.mark.parametrize("user", [0, 1000])
def test_missing_packages_are_announced_and_installed(qap, setup, user):
    assert "gnuplot-nox" in setup("charts", user).stderr
    calls = (qap / "calls").read_text()
    assert "install -y --no-install-recommends gnuplot-nox" in calls and ("sudo" in calls) == (user != 0)


def test_nothing_happens_when_nothing_is_missing(qap, setup):
    qap.provide("gnuplot")
    assert setup("charts").stderr == "" and (qap / "calls").read_text() == ""


def test_opting_out_prints_the_command(qap, setup):
    result = setup("build", QAPBENCH_NO_INSTALL="1")
    assert result.returncode == 1 and "sudo apt-get install gcc" in result.stderr
    assert setup("charts", QAPBENCH_NO_INSTALL="1").returncode == 0 and (qap / "calls").read_text() == ""
