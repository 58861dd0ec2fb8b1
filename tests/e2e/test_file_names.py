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


def test_a_study_of_latin_1_files_gives_utf_8_tables_and_exports(qap):
    for name in ("a/Süd.dat", "b/Süd.dat", "Öl.dat"):
        qap.write(os.fsdecode(name.encode("latin-1")), PLANT.replace("5", str(ord(name[0]))))
    spec = "instances: ['*/*.dat', '*.dat']\nbudget: {steps: 5}\n"
    qap.run(spec, "--results", "results", name=os.fsdecode("Prüfung".encode("latin-1")))
    assert {row["instance"][-1] for row in qap.rows("runs.csv", "results")} == {"d", "l"}
    qap("export", "ioh", "results", "out")
    indexes = [json.loads(path.read_bytes()) for path in (qap / "out").rglob("*.json")]
    assert [index["algorithm"]["info"] for index in indexes] == ["Prüfung"] * len(qap.rows("runs.csv", "results"))
    qap("audit", "results")
    assert "Prüfung" in (qap / "results/report.html").read_text(encoding="utf-8")
