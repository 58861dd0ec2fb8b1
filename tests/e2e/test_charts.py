import html
import itertools
import json
import re
import shutil
import struct
import xml.etree.ElementTree as xml
import zlib

import pytest
from conftest import tool

SINGLE = "instances: [tai12a, esc16f]\nbudget: {iterations: 1}\n"
SMALL = ("tai12a, chr12a, chr12b, chr12c, had12, nug12, rou12, scr12, tai12b, had14, nug14, chr15a, nug15, rou15, "
         "tai15a")
POINTS_PER_PIXEL = 72 / 96
POINTS_PER_METRE = 72 / 0.0254
SMALLEST_FONT = 8  # points
STEPS_OF_VARIANTS = [1000, 1000, 40, 2]
BUDGETS = """seeds: 1..8
budget: {steps: 1000}
variants:
  - {name: paper}
  - {name: twin, parameters: {R: 4}}
  - {name: short, budget: {steps: 40}}
  - {name: shortest, budget: {steps: 2}}
"""


def charts(qap, folder="plots/s"):
    """Each chart's text, after checking that all its files are there."""
    found = {}
    for path in (qap / folder).glob("*.gp"):
        assert path.with_suffix(".png").read_bytes().startswith(b"\x89PNG")
        assert path.with_suffix(".pdf").read_bytes().startswith(b"%PDF")
        assert path.with_suffix(".dat").read_text()
        found[path.stem] = "".join(xml.parse(path.with_suffix(".svg")).getroot().itertext())
    return found


# These read what a chart will show from its script and data, which spares most tests the time of drawing.
def script(qap, name):
    return (qap / f"plots/s/{name}.gp").read_text()


def words(qap, name):
    return " ".join(re.findall(r"(?:label|title) '((?:[^']|'')*)'", script(qap, name))).replace("- ", "-")


def blocks(qap, name, heading=""):
    found = [block.splitlines() for block in (qap / f"plots/s/{name}.dat").read_text().split("\n\n\n")]
    return [[[float(field) for field in line.split()] for line in lines[1:]]
            for lines in found if lines[0].partition(": ")[2].startswith(heading)]


def axis_range(qap, name, axis):
    return [float(end) for end in re.search(rf"set {axis}range \[(.*):(.*)\]", script(qap, name)).groups()]


def tic_labels(qap, name, axis):
    return re.findall(r"'([^']+)' ", re.search(rf"set {axis}tics .*\((.*)\)", script(qap, name))[1].replace("''", ""))


def names(qap, pattern):
    return {path.stem for path in (qap / "plots/s").glob(f"{pattern}.gp")}


def pdf_facts(path):
    """The page's width, and the size of every font as it is set, in points."""
    raw = path.read_bytes()
    streams = re.findall(rb"\bstream\r?\n(x.*?)endstream", raw, re.S)
    text = b"\n".join([raw, *(zlib.decompressobj().decompress(stream) for stream in streams)]).decode("latin1")
    matrices = re.findall(r"^(\S+) (\S+) \S+ \S+ \S+ \S+ Tm$", text, re.M)
    return float(re.search(r"MediaBox \[ 0 0 (\S+)", text)[1]), {abs(complex(float(a), float(b))) for a, b in matrices}


def test_without_gnuplot_tables_are_written_and_charts_follow_later(qap):
    assert "apt install gnuplot" in qap.run(SINGLE).err
    assert len(qap.rows("runs.csv")) == 2
    assert not list((qap / "plots/s").glob("*.svg"))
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
    assert set(drawn) == {"forest", "overview", "effects", "effect-R", "effect-I1", "heatmap-R-I1",
                          *(f"{kind}-tai12a" for kind in kinds)}
    assert "43 others" in drawn["overview"]
    assert drawn["box-tai12a"].count("paper R=") == len(qap.rows("ranks.csv")) == 50, "a box for each variant"
    page = (qap / "results/s/report.html").read_text()
    assert page.count("<img") == len(drawn)
    assert not re.search(r'(src|href)="(?!data:)', page)
    assert page.index('class="answer"') < page.index("<table")
    assert "qapbench run s.yaml" in page


def test_users_text_stays_text(qap):
    qap.provide("gnuplot", "touch", "sh")
    texts = ["`touch made`", "'; system('touch made'); '", "=1+1", "<script>x</script>", 'a_b^c, "d" 5%s @x \\']
    qap.write("< touch made.dat", "2\n0 1 2 0\n0 3 5 0\n")
    qap.run(json.dumps({"name": "../up", "instances": [{"file": "< touch made.dat", "best_known": 1}],
                        "budget": {"steps": 5}, "variants": [{"name": name} for name in texts]}))
    (results,) = (qap / "results").iterdir()
    assert not list(qap.path.rglob("made"))
    assert not (qap / "up").exists()
    page, drawn = (results / "report.html").read_text(), charts(qap, f"plots/{results.name}")
    for name in texts:
        assert html.escape(name, quote=False).replace('"', "&quot;") in page
        assert name in drawn["overview"]
    assert [run["variant"] for run in qap.rows("runs.csv", results)] == [n.replace("=1", "'=1") for n in texts]


def test_scripts_run_by_hand_and_edits_are_kept(qap):
    qap.provide("gnuplot")
    qap.run(SINGLE)
    edited = qap / "plots/s/overview.gp"
    edited.write_text(edited.read_text().replace("mean gap", "my title"))
    tool("gnuplot", edited.name, cwd=edited.parent)
    assert "my title" in charts(qap)["overview"]
    qap.run(SINGLE)
    (kept,) = edited.parent.glob("overview.edited-*.gp")
    assert "my title" in kept.read_text()
    assert "my title" not in edited.with_suffix(".svg").read_text()


def test_charts_of_an_earlier_spec_go_but_a_users_copy_stays(qap):
    qap.provide("gnuplot")
    qap.run(SINGLE)
    shutil.copy(qap / "plots/s/convergence-esc16f.gp", qap / "plots/s/mine.gp")
    qap.run(SINGLE.replace(", esc16f", ""))
    assert not list((qap / "plots/s").glob("*esc16f*"))
    assert (qap / "plots/s/mine.gp").exists()


def test_a_moved_folder_rebuilds_without_its_spec_or_instances(qap):
    qap.write("plant.dat", "2\n0 1 2 0\n0 3 5 0\n")
    qap.run("instances: [plant.dat]\nseeds: 1..3\nbudget: {steps: 5}\nparameters: {R: [2, 3]}\n")
    before = {path.name: path.read_bytes() for path in (qap / "results/s").glob("*.*")}
    shutil.move(qap / "results/s", qap / "moved")
    for path in [qap / "plant.dat", qap / "s.yaml", *(qap / "moved").glob("*.csv"), qap / "moved/report.html"]:
        path.unlink()
    qap("report", "moved")
    assert {path.name: path.read_bytes() for path in (qap / "moved").glob("*.*")} == before


@pytest.mark.parametrize("style, least, most", [("column", 220, 229), ("page", 440, 460.8)])
def test_print_styles_have_their_true_size_and_no_title(qap, style, least, most):
    qap.provide("gnuplot")
    qap.run(f"instances: [tai12a]\nseeds: 1..2\nbudget: {{steps: 50}}\ncharts: {{style: {style}}}\n")
    page = (qap / "results/s/report.html").read_text()
    for name, text in charts(qap).items():
        path = qap / f"plots/s/{name}.pdf"
        width, sizes = pdf_facts(path)
        assert least <= width <= most
        assert SMALLEST_FONT <= min(sizes) <= max(sizes) < SMALLEST_FONT + 1
        svg = xml.parse(path.with_suffix(".svg")).getroot()
        assert float(svg.get("width")) * POINTS_PER_PIXEL == pytest.approx(width, abs=1)
        assert min(float(each.get("font-size", 99)) for each in svg.iter()) * POINTS_PER_PIXEL >= SMALLEST_FONT
        png = path.with_suffix(".png").read_bytes()
        chunk = png[png.index(b"pHYs"):][:17]
        assert zlib.crc32(chunk[:13]) == int.from_bytes(chunk[13:], "big")
        (pixels,), (per_metre,) = struct.unpack_from(">I", png, 16), struct.unpack_from(">I", chunk, 4)
        assert pixels / per_metre * POINTS_PER_METRE == pytest.approx(width, abs=1)
        assert "s: " not in text.replace("Boxes: ", "").replace("Lines: ", "")
        assert "tai12a: " not in text
    assert page.count("<figcaption>") == len(charts(qap))
    assert "<figcaption>tai12a: mean gap over 2 seeds" in page


def test_the_screen_style_has_a_title_and_800_pixels(qap):
    qap.run(SINGLE)
    assert "svg size 800," in script(qap, "overview")
    assert "s: mean gap over 1 seed" in words(qap, "overview")


def test_printed_lines_differ_without_colour_and_long_names_are_wrapped(qap):
    long = "a name that is much too long for one line of a narrow column of a paper"
    qap.run("instances: [tai12a]\ncharts: {style: column}\n" + BUDGETS.replace("twin", long))
    pens = re.findall(r"pointtype (\d+) .* rgb '(.*)' .* dashtype (\S+) title", script(qap, "overview"))
    assert [len(set(aspect)) for aspect in zip(*pens)] == [len(STEPS_OF_VARIANTS)] * 3, "marks, colours and dashes"
    assert long not in script(qap, "overview")
    for word in long.split():
        assert word in words(qap, "overview")


def test_the_forest_shows_the_numbers_of_stats_csv(qap):
    qap.run("instances: [tai12a, nug15, chr15a]\n" + BUDGETS)
    stats = {(row["variant"], row["instance"]): row for row in qap.rows("stats.csv")}
    order = list(itertools.product(["twin", "short", "shortest"], [None, "tai12a", "nug15", "chr15a"]))
    assert " ".join(instance or variant for variant, instance in order) in words(qap, "forest")
    seen = 0
    for heading, verdicts in [("significant", {"better", "worse"}), ("not significant", {"no evidence"})]:
        (block,) = blocks(qap, "forest", heading)
        for row, *numbers in block:
            expected = stats[order[int(row) - 1]]
            assert expected["verdict"] in verdicts
            columns = ["mean_gap_difference", "ci_low", "ci_high"]
            assert numbers == pytest.approx([float(expected[column]) for column in columns], abs=1e-4)
            seen += 1
    low, high = axis_range(qap, "forest", "x")
    assert seen == len(stats)
    assert low < 0 < high
    assert "← better" in words(qap, "forest")


def test_a_large_grid_gets_a_bounded_number_of_forests_and_ranks(qap):
    qap.run(f"instances: [{SMALL}]\nbudget: {{steps: 60}}\nparameters: {{R: [2, 3, 4, 5, 6], I1: [1, 2, 3, 4, 5]}}\n"
            "baseline: paper R=2 I1=1\n")
    forests = names(qap, "forest*")
    assert len(forests) == 8, "one for each of the best variants"
    for name in forests:
        assert "best 8 of 24 variants" in words(qap, name)
    assert len(blocks(qap, "critical-difference", "mean rank")[0]) == 20, "the most that a diagram shows"
    assert "paper R=2 I1=1 (" in words(qap, "critical-difference")
    assert len(blocks(qap, "effect-R")) == 2, "one line and its band, not a line for each instance"
    assert "middle half of the 15 instances" in words(qap, "effect-R")


def test_the_bars_of_the_rank_diagram_agree_with_pairs_csv(qap):
    qap.run(f"instances: [{SMALL}]\n" + BUDGETS.replace("1..8", "1..2"))
    ranked = re.findall(r"(\w+) \(\d\.\d\d\)", words(qap, "critical-difference"))
    ranks = {row["variant"]: float(row["mean_rank"]) for row in qap.rows("ranks.csv")}
    drawn = [rank for rank, _ in blocks(qap, "critical-difference", "mean rank")[0]]
    assert drawn == sorted(drawn) == pytest.approx([ranks[name] for name in ranked], abs=1e-3)
    groups = [[ranked[int(place) - 1] for *_, place in bar] for bar in blocks(qap, "critical-difference", "a group")]
    joined = {frozenset(pair) for group in groups for pair in itertools.combinations(group, 2)}
    alike = {frozenset([row["variant"], row["other"]]) for row in qap.rows("pairs.csv")
             if row["verdict"] == "no evidence"}
    assert joined == alike
    assert 0 < len(alike) < len(qap.rows("pairs.csv"))


def test_the_rank_diagram_says_when_instances_are_too_few(qap):
    qap.run("instances: [tai12a, nug15]\n" + BUDGETS)
    assert "too few for any verdict" in words(qap, "critical-difference")


def test_variants_that_cannot_be_compared_say_so(qap):
    qap.write("late", f'#!/bin/sh\nexec {qap.program} solve "$1" --seconds 0.3 --format sln\n', executable=True)
    qap.run("instances: [tai12a, nug12]\nbudget: {seconds: 0.01}\nvariants:\n  - {name: paper}\n"
            "  - {name: twin, parameters: {R: 4}}\n  - {name: late, command: [./late, '{instance}']}\n")
    refused = [row for row in qap.rows("stats.csv") if row["verdict"] == "not comparable"]
    assert script(qap, "forest").count("label 'not comparable'") == len(refused) >= 2
    assert "cannot be ranked" in words(qap, "critical-difference")


def test_lines_end_at_their_budgets_and_survive_a_missing_cell(qap):
    solve = f'{qap.program} solve "$1" --steps 9 --format sln'
    qap.write("picky", f'#!/bin/sh\nread n < "$1"\n[ $n = 12 ] && exec {solve}\n', executable=True)
    qap.run("instances: [tai12a, nug15]\n" + BUDGETS)
    for name in ["overview", "convergence-nug15"]:
        assert [line[-1][0] for line in blocks(qap, name, "x, then")] == STEPS_OF_VARIANTS
    qap.run("instances: [tai12a, nug12, nug15]\nbudget: {steps: 50}\n"
            "variants: [{name: paper}, {name: picky, command: [./picky, '{instance}']}]\n", status=1)
    assert len(blocks(qap, "overview", "x, then")) == 2
    assert "Without 1 instance" in words(qap, "overview")
    assert "no data" in words(qap, "forest")
    assert "no data" in words(qap, "box-nug15")
    assert "No data for picky" in words(qap, "seconds-nug15")


def test_the_end_of_a_run_is_in_view_with_enough_tics_and_named_scales(qap):
    qap.run("instances: [tai25a, bur26a, esc16f]\nseeds: 1..3\nbudget: {steps: 1000}\ncharts: {style: column}\n")
    (line,) = blocks(qap, "convergence-tai25a", "x, then")
    assert line[-1][1] < axis_range(qap, "convergence-tai25a", "y")[1] < line[0][1] / 1.4
    assert "middle half of the seeds" in words(qap, "convergence-tai25a")
    assert "asinh scale" in words(qap, "overview")
    for name in ["overview", "convergence-tai25a", "convergence-bur26a"]:
        assert "tabu steps, log scale" in words(qap, name)
        assert len(tic_labels(qap, name, "x")) >= 4
        assert len(tic_labels(qap, name, "y")) >= 4


def test_words_stand_in_for_empty_charts(qap):
    qap.run("instances: [esc16f]\nseeds: 1..2\nbudget: {steps: 5}\nparameters: {R: [2, 3], I1: [1, 2]}\n")
    for name in ["overview", "box-esc16f", "convergence-esc16f", "effect-R", "heatmap-R-I1"]:
        assert "Every run reached the best-known cost" in words(qap, name)
    assert "same cost" in words(qap, "forest")
    qap.run("instances: [tai25a]\nbudget: {steps: 5, target: best_known}\n")
    assert "No run reached the target" in words(qap, "time-to-target")
    assert (qap / "plots/s/time-to-target.dat").read_text().startswith("# index 0: ")


def test_median_targets_are_marked(qap):
    qap.run("instances: [esc16f, tai25a]\nseeds: 1..4\nbudget: {steps: 5}\n")
    assert "tai25a (median)" in words(qap, "time-to-target")
    assert "esc16f (" not in words(qap, "time-to-target")
    qap.run("instances: [esc16f, tai25a]\nseeds: 1..4\nbudget: {steps: 5}\nparameters: {R: [2, 3]}\n")
    assert "runs at the median cost" in words(qap, "time-to-target-tai25a")
    assert "median" not in words(qap, "time-to-target-esc16f")
    percent_at_target = [line[-1][1] for line in blocks(qap, "time-to-target", "CPU seconds")]
    assert percent_at_target == [50, 50], "for both variants, only the runs on esc16f reach a real target"
    assert "On 1 of 2 instances no run reached" in words(qap, "time-to-target")


def test_many_instances_are_pooled(qap):
    qap.run(f"instances: [esc16f, {SMALL}]\nseeds: 1..2\nbudget: {{steps: 300, target: best_known}}\n")
    successes = [int(row["successes"]) for row in qap.rows("targets.csv")]
    (line,) = blocks(qap, "time-to-target", "CPU seconds")
    assert line[-1][1] == pytest.approx(100 * sum(successes) / len(qap.rows("runs.csv")), abs=0.01)
    assert len(blocks(qap, "overview", "x, then")) == 1
    always_solved = successes.count(2)
    assert always_solved > 0
    assert len(blocks(qap, "box", "row")) == len(successes) - always_solved


def test_published_algorithms_are_told_apart_and_need_a_checkpoint(qap):
    qap.write("a.csv", "instance,algorithm,step,average\ntai12a,first,10,240000\ntai12a,second,20,230000\n")
    qap.write("b.csv", "instance,algorithm,gap_percent\ntai12a,undated,1.5\n")
    qap.run("instances: [tai12a]\nbudget: {steps: 50}\nreference: [a.csv, b.csv]\n")
    steps = [[x for x, _ in block] for block in blocks(qap, "convergence-tai12a", "x and the published")]
    assert steps == [[10], [20]], "those of a.csv"
    markers = dict(re.findall(r"pointtype (\d+) .* title '(\w+) average'", script(qap, "convergence-tai12a")))
    assert list(markers.values()) == ["first", "second"]


def test_axes_of_two_algorithms_get_no_heat_map(qap):
    qap.run("instances: [tai12a]\nbudget: {steps: 9}\n"
            "parameters: {algorithm: [scatter, bls], T: [5, 10], jump: [0.1, 0.2]}\n")
    maps = {path.stem for path in (qap / "plots/s").glob("heatmap-*.gp")}
    assert maps == {"heatmap-algorithm-T", "heatmap-algorithm-jump"}
