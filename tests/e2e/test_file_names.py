"""A file's name may be any bytes, but what is made from it is UTF-8."""
import json
import os

import pytest

PLANT = "2\n0 1 2 0\n0 3 5 0\n"


@pytest.mark.parametrize("encoding", ["latin-1", "utf-8"])
def test_solve_names_the_instance_in_valid_json(qap, encoding):
    name = os.fsdecode("Süd.dat".encode(encoding))
    qap.write(name, PLANT)
    with open(qap / "answer.json", "w") as answer:
        qap("solve", name, "--steps", "5", "--format", "json", stdout=answer)
    assert json.loads((qap / "answer.json").read_bytes())["instance"] == "Süd"
