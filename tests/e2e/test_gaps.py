"""The field's table, and other people's figures in it."""
import re
import statistics

import pytest

SPEC = """instances: [tai12a, tai64c, tai15a]
seeds: 1..6
budget: {steps: 3000}
variants: [{name: long}, {name: short, budget: {steps: 2}}]
"""
LINES_OF_A_SCREEN, COLUMNS_OF_A_SCREEN = 30, 80
BEST_KNOWN_OF_TAI15A = 388214
THEIRS = ("instance,algorithm,gap_percent,best_known,hits,runs,minutes\n"
          "tai12a,A,0,,10,10,2\ntai15a,A,1,400000,3,10,4\n")


def row_of(rows, **wanted):
    (row,) = [row for row in rows if wanted.items() <= row.items()]
    return row


def test_gaps_follow_from_the_runs(qap):
    qap.run(SPEC)
    runs, gaps = qap.rows("runs.csv"), qap.rows("gaps.csv")
    assert list(runs[0])[40:42] == ["growth", "time_to_best_seconds"]
    for run in runs:
        assert 0 < float(run["time_to_best_seconds"]) <= float(run["cpu_seconds"])
    assert [(row["instance"], row["group"]) for row in gaps[::2]] == [
        ("tai12a", "tai*a"), ("tai15a", "tai*a"), ("tai64c", "tai*c"), ("", "tai*a"), ("", "tai*c"), ("", "all")]
    for row in gaps:
        members = {"tai*a": ["tai12a", "tai15a"], "tai*c": ["tai64c"], "all": ["tai12a", "tai15a", "tai64c"]}
        own = [run for run in runs if run["variant"] == row["variant"]
               and run["instance"] in ([row["instance"]] if row["instance"] else members[row["group"]])]
        expected = {"runs": len(own), "hits": sum(run["cost"] == run["best_known"] for run in own),
                    "mean_gap_percent": statistics.mean(float(run["gap_percent"]) for run in own),
                    "time_to_best_seconds": statistics.mean(float(run["time_to_best_seconds"]) for run in own)}
        assert {key: float(row[key]) for key in expected} == pytest.approx(expected, abs=2e-6)
    assert re.search(r"\| tai12a \| 224416 \| \*\*0\*\* \| 6/6 \| \S+ \| [\d.]+ - \| 0/6 ",
                     (qap / "results/s/gaps.md").read_text())


def test_published_gaps_are_converted_marked_and_never_tested(qap):
    qap.write("theirs.csv", THEIRS)
    qap.write("b.csv", "instance,gap_percent\ntai64c,0.5\n")
    assert "A†" in qap.run(SPEC + "reference: [theirs.csv, b.csv]\n").out
    gaps = qap.rows("gaps.csv")
    row = row_of(gaps, instance="tai15a", variant="A")
    their_mean = 400000 * 1.01  # 1 % above their own best-known cost
    assert float(row["mean_gap_percent"]) == pytest.approx(100 * (their_mean / BEST_KNOWN_OF_TAI15A - 1), abs=1e-6)
    assert (row["source"], row["hits"], row["time_to_best_seconds"], row["verdict"]) == ("published", "", "240", "")
    assert row_of(gaps, instance="", group="tai*a", variant="A")["hits"] == ""
    assert row_of(gaps, instance="tai64c", variant="b")["mean_gap_percent"] == "0.500000"
    assert {row["variant"] for row in gaps if row["group"] == "all"} == {"long", "short"}
    assert {row["variant"] for table in ("stats.csv", "ranks.csv") for row in qap.rows(table)} == {"long", "short"}
    assert re.search(r"\| tai12a .* \*\*0\*\* \| 10/10 \| 120 ", (qap / "results/s/gaps.md").read_text())


def test_no_published_row_vanishes_or_passes_for_a_cost(qap):
    qap.write("r.csv", "instance,iteration,average,best\ntai12a,10,0.157,\ntai12a,70,230000,\ntai12a,3,230000,\n"
                       "tai12a,5,224416,224416\nnug12,1,600,\n")
    told = qap.run("instances: [tai12a]\nbudget: {iterations: 10}\ncheckpoints: [5, 10]\nreference: r.csv\n").err
    for message in ("at 10 .* look like gaps", "at 70 .* beyond the budget", "at 3 are only in", "spec: nug12"):
        assert re.search(message, told)
    assert {row["checkpoint"] for row in qap.rows("comparison.csv")} == {"3", "5"}
    page = (qap / "results/s/report.html").read_text()
    assert '<td>published</td><td>Best</td><td class="number best">224416' in page


@pytest.mark.parametrize("average, answer", [
    (224500, "are reproduced"), (230000, "are not reproduced"), (219000, "are not reproduced")])
def test_the_page_opens_with_whether_the_paper_is_reproduced(qap, average, answer):
    qap.write("r.csv", f"instance,iteration,average\ntai12a,50,{average}\n")
    qap.run("instances: [tai12a]\nseeds: 1..3\nbudget: {iterations: 50}\nreference: r.csv\n")
    page = (qap / "results/s/report.html").read_text()
    assert answer in re.search(r'class="answer">(.*)', page)[1]
    assert "against the published" in re.search("<h2>(.*?)<", page)[1]


def test_a_grid_opens_with_what_matters_and_the_terminal_sums_up(qap):
    out = qap.run("instances: [tai12a, tai15a]\nseeds: 1..5\nbudget: {steps: 99}\n"
                  "parameters: {R: [2, 3, 4, 5, 6], I1: [1, 2, 3, 4, 5, 80]}\n").out
    page = (qap / "results/s/report.html").read_text()
    assert "What matters: I1" in re.search(r'class="answer">(.*)', page)[1]
    assert len(out.splitlines()) < LINES_OF_A_SCREEN
    assert qap.rows("stats.csv")[0]["baseline"] == "paper R=5 I1=80"
    assert not re.search(r"\.\d*000000<|\d\d\.\d{4}<|<(button|span)>\w+_\w+<", page.split("Provenance")[0])


def test_a_few_long_labels_do_not_flood_the_terminal(qap):
    out = qap.run('instances: ["tai1?a", tai20a]\nseeds: 1..2\nbudget: {steps: 99}\nparameters:\n'
                  "  {tabu_rule: [placement, move], aspiration: [run, overall], all_resting: [oldest, draw]}\n").out
    assert len(out.splitlines()) < LINES_OF_A_SCREEN
    assert out.count("all_resting=draw") >= 4, "each of the four points with that value is named"


def test_a_run_below_the_best_known_cost_is_marked_and_written(qap):
    qap.write("plant.dat", "2\n0 1 2 0\n0 3 5 0\n")
    assert "1/1*" in qap.run("instances: [{file: plant.dat, best_known: 12}]\nbudget: {steps: 5}\n").out
    assert qap.rows("gaps.csv")[0]["note"] == "below best known"
    assert "ok: the cost is 11" in qap("verify", "plant.dat", "results/s/solutions/plant-11.sln").out


def test_the_mark_of_failed_runs_stands_under_their_variant(qap):
    qap.write("solver", "#!/bin/sh\nexit 1\n", executable=True)
    lines = qap.run("instances: [tai12a]\nbudget: {steps: 5}\n"
                    "variants: [{name: ours}, {name: broken, command: [./solver]}]\n", status=1).out.splitlines()
    heading = next(line for line in lines if line.startswith("instance"))
    row = next(line for line in lines if line.startswith("tai12a"))
    end_of_last_gap_column = heading.rindex("gap %") + len("gap %")
    assert row.index("!") == end_of_last_gap_column


def test_a_wide_and_long_table_is_split_without_losing_a_cell(qap):
    qap.run('instances: ["esc*", "nug*", "chr*"]\nbudget: {steps: 2}\nparameters: {R: [2, 3, 4, 5, 6]}\n')
    latex = (qap / "results/s/gaps.tex").read_text()
    assert latex.count(r"\begin{tabular}") > 4, "split both across and down"
    assert latex.count("/1 ") == sum(row["instance"] != "" for row in qap.rows("gaps.csv"))


def test_help_and_a_dry_run_fit_80_columns(qap):
    qap.write("s.yaml", "instances: [tai12a, tai100a]\nconfig: strong\nparameters: {selection: [elite, roulette]}\n"
                        "budget: {iterations: 1e6, steps: 1e9, seconds: 2h, target: best_known}\n")
    commands = [[name, "--help"] for name in re.findall(r"^  (\w+)  ", qap("--help").out, re.M)]
    for command in [["--help"], ["parameters"], ["run", "s.yaml", "--dry-run"], *commands]:
        assert max(map(len, qap(*command).out.splitlines())) <= COLUMNS_OF_A_SCREEN
    assert "paper" not in qap.run("instances: [tai12a]\nconfig: literal\nbudget: {steps: 1}", "--dry-run").out
