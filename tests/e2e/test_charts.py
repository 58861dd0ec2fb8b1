import html
import json
import re
import shutil
import subprocess
import xml.etree.ElementTree as xml

import pytest

SINGLE = "instances: [tai12a, esc16f]\nbudget: {iterations: 1}\n"


def charts(qap, folder="plots/s"):
    """Each chart's text, after checking that all its files are there."""
    found = {}
    for script in (qap / folder).glob("*.gp"):
        assert script.with_suffix(".png").read_bytes().startswith(b"\x89PNG")
        assert script.with_suffix(".pdf").read_bytes().startswith(b"%PDF")
        assert script.with_suffix(".dat").read_text()
        found[script.stem] = "".join(xml.parse(script.with_suffix(".svg")).getroot().itertext())
    return found


def test_without_gnuplot_tables_are_written_and_charts_follow_later(qap):
    assert "apt install gnuplot" in qap.run(SINGLE).err
    assert len(qap.rows("runs.csv")) == 2 and not list((qap / "plots/s").glob("*.svg"))
    qap.provide("gnuplot")
    qap("report", "results/s")
    assert set(charts(qap)) == {"overview", "box", "time-to-target", "convergence-tai12a", "convergence-esc16f"}


@pytest.mark.threads
def test_a_grid_of_fifty_variants_gets_every_chart(qap):
    qap.provide("gnuplot")
    qap.run("instances: [tai12a]\nseeds: 1..2\nbudget: {iterations: 3}\n"
            "parameters: {R: [2, 3, 4, 5, 6], I1: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]}\n")
    drawn = charts(qap)
    kinds = ["convergence", "steps", "seconds", "box", "time-to-target"]
    assert set(drawn) == {"overview", "effect-R", "effect-I1", "heatmap-R-I1", *(f"{k}-tai12a" for k in kinds)}
    assert "43 others" in drawn["overview"] and drawn["box-tai12a"].count("paper R=") == 50
    page = (qap / "results/s/report.html").read_text()
    assert page.count("<img") == len(drawn) and not re.search(r'(src|href)="(?!data:)', page)
    assert page.index('class="answer"') < page.index("<table") and "qapbench run s.yaml" in page


def test_users_text_stays_text(qap):
    qap.provide("gnuplot", "touch", "sh")
    names = ["`touch made`", "'; system('touch made'); '", "=1+1", "<script>x</script>", 'a_b^c, "d" 5%s @x \\']
    qap.write("< touch made.dat", "2\n0 1 2 0\n0 3 5 0\n")
    qap.run(json.dumps({"name": "../up", "instances": ["< touch made.dat"], "budget": {"steps": 5},
                        "variants": [{"name": name} for name in names]}))
    (results,) = (qap / "results").iterdir()
    assert not list(qap.path.rglob("made")) and not (qap / "up").exists()
    page, drawn = (results / "report.html").read_text(), charts(qap, f"plots/{results.name}")
    for name in names:
        assert html.escape(name, quote=False).replace('"', "&quot;") in page
        assert name in drawn["overview"]
    assert [run["variant"] for run in qap.rows("runs.csv", results)] == [n.replace("=1", "'=1") for n in names]


def test_scripts_run_by_hand_and_edits_are_kept(qap):
    qap.provide("gnuplot")
    qap.run(SINGLE)
    script = qap / "plots/s/overview.gp"
    script.write_text(script.read_text().replace("mean gap", "my title"))
    subprocess.run(["gnuplot", script.name], cwd=script.parent, check=True, capture_output=True)
    assert "my title" in charts(qap)["overview"]
    qap.run(SINGLE)
    (kept,) = script.parent.glob("overview.edited-*.gp")
    assert "my title" in kept.read_text() and "my title" not in script.with_suffix(".svg").read_text()


def test_charts_of_an_earlier_spec_go_but_a_users_copy_stays(qap):
    qap.provide("gnuplot")
    qap.run(SINGLE)
    shutil.copy(qap / "plots/s/convergence-esc16f.gp", qap / "plots/s/mine.gp")
    qap.run(SINGLE.replace(", esc16f", ""))
    assert not list((qap / "plots/s").glob("*esc16f*")) and (qap / "plots/s/mine.gp").exists()


def test_a_moved_folder_rebuilds_without_its_spec_or_instances(qap):
    qap.write("plant.dat", "2\n0 1 2 0\n0 3 5 0\n")
    qap.run("instances: [plant.dat]\nseeds: 1..3\nbudget: {steps: 5}\nparameters: {R: [2, 3]}\n")
    before = {path.name: path.read_bytes() for path in (qap / "results/s").iterdir()}
    shutil.move(qap / "results/s", qap / "moved")
    for path in [qap / "plant.dat", qap / "s.yaml", *(qap / "moved").glob("*.csv"), qap / "moved/report.html"]:
        path.unlink()
    qap("report", "moved")
    assert {path.name: path.read_bytes() for path in (qap / "moved").iterdir()} == before
