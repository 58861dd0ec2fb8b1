"""The library, cross-compiled for AArch64 and run under qemu."""
import os
import re

import yaml
from conftest import tool

BUILD = os.path.abspath(os.environ.get("BUILD", "build"))
# Between them: two layers, 16-bit, 32-bit and 64-bit products, twins and the set form.
INSTANCES = ["bur26a", "kra30a", "els19", "tai15b", "lipa50b", "tai64c"]


def output(*command):
    return tool(*command).out


def test_arm_walks_the_same_paths(qap, qaplib):
    for compiler, library, name in (("cc", "libqap.a", "host"), ("aarch64-linux-gnu-gcc", "arm/libqap.a", "arm")):
        output(compiler, "-static", "-I", qap.root / "include", qap.root / "tests/system/search_paths.c",
               f"{BUILD}/{library}", "-lm", "-o", qap / name)
    strong = yaml.load((qap.root / "configs/strong.yaml").read_text(), yaml.BaseLoader)
    few_points = {"population": 4, "E": 4}
    for settings in (few_points, {**few_points, "selection": "roulette"}, strong, {"algorithm": "rots"},
                     {"algorithm": "anneal"}, {**few_points, "relaxation": 2, "iterated": 20, "annealing": 50}):
        for name in INSTANCES:
            arguments = [qaplib / f"{name}.dat", *(word for pair in settings.items() for word in pair)]
            expected = output(qap / "host", "reference", *arguments)
            assert expected.count("\n") > 3, "a path with several improvements"
            assert output("qemu-aarch64", qap / "arm", "portable", *arguments) == expected


def test_the_portable_kernel_uses_neon():
    code = output("aarch64-linux-gnu-objdump", "-d", f"{BUILD}/arm/obj/kernel32/portable.o")
    assert [name for name in ("smull", "umin", "smin") if not re.search(rf"\s{name}\s+v\d+\.4s", code)] == []
