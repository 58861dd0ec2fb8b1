"""Results in the tools that researchers use: irace, R, pandas, LaTeX and a browser."""
import json
import os
import re
import shutil
import subprocess
import unicodedata

import pandas
import pytest
from conftest import tool

OPTIMUM_OF_TAI12A = 224416
NAMES = ["plain", "=a, \"b\"", "[5%_#$&{\\}~^ <é|ő> 漢"]


def run(*command, **options):
    return tool(*command, **options).out


@pytest.fixture
def results(qap):
    qap.provide("gnuplot")
    variants = [{"name": name, "parameters": {"I1": 1 + 9 * i}} for i, name in enumerate(NAMES)]
    qap.run(json.dumps({"instances": ["tai12a", "tai15a"], "seeds": "1..5", "budget": {"steps": 300},
                        "variants": variants}, ensure_ascii=False))
    return qap / "results/s"


def test_irace_tunes_through_solve(qap):
    shutil.copytree(qap.root / "examples/irace", qap / "irace")
    log = run("Rscript", "-e", "irace::irace.cmdline(c('--max-experiments', '300', '--seed', '1', '--parallel', '2'))",
              cwd=qap / "irace", env={**os.environ, "QAPBENCH": qap.program})
    best = re.search(r"Best configurations as commandlines.*\n\d+ +(.*)", log)[1].split()
    assert int(qap("solve", "tai12a", "--steps", "99", "--format", "cost", *best).out) >= OPTIMUM_OF_TAI12A


def test_tables_load_in_r_and_pandas_without_options(qap, results):
    for path in results.glob("*.csv"):
        rows = qap.rows(path.name)
        shape = len(rows), len(rows[0])
        assert pandas.read_csv(path).shape == shape
        assert run("Rscript", "-e", f"cat(dim(read.csv('{path}')))") == "%d %d" % shape
    assert pandas.read_csv(results / "runs.csv").cost.dtype == "int64"
    assert run("Rscript", "-e", f"cat(class(read.csv('{results}/stats.csv')$p_holm))") == "numeric"


def test_the_latex_table_compiles(qap, results):
    qap.write("paper.tex", r"\documentclass{article}\usepackage{booktabs}\begin{document}"
                           r"\input{results/s/table.tex}\end{document}")
    assert "(1 page" in run("pdflatex", "-halt-on-error", "paper.tex", cwd=qap.path, stdin=subprocess.DEVNULL)


def typeset(qap, document_class, body):
    """Returns the text of the pages, after checking that nothing runs over an edge."""
    qap.write("paper.tex", rf"\documentclass{document_class}\usepackage{{booktabs}}"
                           rf"\begin{{document}}Results.\par {body}\end{{document}}")
    log = run("pdflatex", "-halt-on-error", "paper.tex", cwd=qap.path, stdin=subprocess.DEVNULL)
    assert not re.findall("Overfull.*|Float too large.*", log)
    return run("pdftotext", "-layout", qap / "paper.pdf", "-")


@pytest.mark.parametrize("place", ["%s", r"\begin{table}\centering\caption{Ours.}%s\end{table}"])
@pytest.mark.parametrize("document_class, options", [
    ("{article}", "charts: {style: column}"), ("{llncs}", ""), ("[twocolumn]{article}", "tables: {width: 229}")])
def test_long_and_wide_tables_fit_the_page(qap, document_class, options, place):
    qap.run('instances: ["tai*b", "nug*", "chr*", "esc16*"]\nbudget: {steps: 9}\ncheckpoints: [1, 2, 3, 5, 7, 9]\n'
            'variants: [{name: a}, {name: WHAT A LONG NAME A VARIANT MAY HAVE, parameters: {R: [2, 3]}}]\n' + options)
    gaps = typeset(qap, document_class, place % r"\input{results/s/gaps.tex}")
    assert len(re.findall(r"\d/1\b", gaps)) == sum(row["instance"] != "" for row in qap.rows("gaps.csv"))
    costs = typeset(qap, document_class, place % r"\input{results/s/table.tex}")
    assert {row["9"] for row in qap.rows("table.csv")} <= set(costs.split())


def test_greek_and_accented_names_print(qap):
    names = ["(μ+λ) α=0.5", "Łódź Dvořák Erdős", "Wałęsa Þór Ștefan", "Nguyễn άλφα Ω≤2²"]
    qap.run(json.dumps({"instances": ["tai12a"], "budget": {"steps": 9},
                        "variants": [{"name": name} for name in names]}, ensure_ascii=False))
    text = typeset(qap, "{article}", r"\input{results/s/gaps.tex}\input{results/s/table.tex}")
    assert "U+" not in text
    assert {"λ", "α", "ř", "ő"} <= set(unicodedata.normalize("NFC", text))


SHARES_IN_R = """
runs <- read.csv("results/s/runs.csv")
for (axis in c("E", "R", "I1", "T")) runs[[axis]] <- factor(runs[[axis]])
runs$block <- interaction(runs$instance, runs$seed)
means <- aggregate(gap_percent ~ E + R + I1 + T, runs, mean)
sum_of_axes <- lm(gap_percent ~ E + R + I1 + T, means)
terms <- rbind(drop1(sum_of_axes, test = "F")[-1, ], add1(sum_of_axes, ~ .^2, test = "F")[-1, ])
total <- sum((means$gap_percent - mean(means$gap_percent))^2)
for (term in rownames(terms)) {
  rest <- paste(setdiff(c("E", "R", "I1", "T"), term), collapse = " + ")
  without <- lm(paste("gap_percent ~ block * (", rest, ")"), runs)
  steps <- anova(without, update(without, paste("~ . +", term)), update(without, paste("~ . + block *", term)))
  f <- (steps[2, 4] / steps[2, 3]) / (steps[3, 4] / steps[3, 3])
  cat(term, 100 * terms[term, 2] / total, pf(f, steps[2, 3], steps[3, 3], lower.tail = FALSE), terms[term, 6], "\\n")
}
"""


@pytest.mark.parametrize("sample", ["", "sample: 40"])
def test_the_effects_agree_with_r(qap, sample):
    qap.run("instances: [tai20a, nug20]\nseeds: 1..3\nbudget: {steps: 2000}\n"
            "parameters: {E: [n/4, n, 2*n], R: [2, 3, 5], I1: [5, 10, 20], T: [2, 5, 50]}\n" + sample)
    ours = {":".join(filter(None, [row["axis"], row["other"]])): row for row in qap.rows("effects.csv")}
    in_r = [line.split() for line in run("Rscript", qap.write("check.R", SHARES_IN_R), cwd=qap.path).splitlines()]
    assert {term for term, *_ in in_r} == set(ours)
    for term, share, p_of_blocks, p_of_points in in_r:
        p_value = max(float(p_of_blocks), float(p_of_points) if sample else 0)
        assert float(ours[term]["share_percent"]) == pytest.approx(float(share), abs=1e-3), term
        assert float(ours[term]["p_value"]) == pytest.approx(p_value, rel=1e-3), term


@pytest.mark.parametrize("style, environment", [("column", "figure"), ("page", "figure*")])
def test_the_hard_set_fits_a_two_column_paper(qap, style, environment):
    qap.provide("gnuplot")
    shutil.copytree(qap.root / "experiments", qap / "experiments")
    spec = (qap / "experiments/hard-set.yaml").read_text()
    spec = re.sub(r"(?m)^budget:.*", "budget: {steps: 1000}", spec)
    spec = re.sub(r"(?m)^(checkpoints|charts):.*", "", spec) + f"charts: {{style: {style}}}\n"
    qap("run", qap.write("experiments/s.yaml", spec))
    names = ["critical-difference", "overview", "time-to-target", "convergence-tho150", "box-tho150"]
    names += [path.stem for path in (qap / "plots/s").glob("forest*.pdf")]
    figures = [rf"\begin{{{environment}}}\includegraphics{{plots/s/{name}.pdf}}\end{{{environment}}}" for name in names]
    qap.write("paper.tex", "\n".join([r"\documentclass[twocolumn]{article}\usepackage{booktabs,graphicx}",
                                      r"\begin{document}Results.\input{results/s/gaps.tex}", *figures,
                                      r"\end{document}"]))
    log = run("pdflatex", "-halt-on-error", "paper.tex", cwd=qap.path, stdin=subprocess.DEVNULL)
    assert "Output written" in log
    assert "Overfull" not in log
    assert "Float too large" not in log


def test_the_pairs_agree_with_r(qap):
    qap.run('instances: ["tai[2-6]?a", tai17a, tai15a]\nseeds: 1..3\nbudget: {steps: 200}\n'
            'parameters: {I1: [1, 9, 80]}\n')
    script = f"""gaps <- subset(read.csv('{qap / "results/s/gaps.csv"}'), instance != '')
        pairs <- read.csv('{qap / "results/s/pairs.csv"}')
        of <- function(name) gaps$mean_gap_percent[gaps$variant == name]
        p <- mapply(function(a, b) wilcox.test(of(a), of(b), paired = TRUE)$p.value, pairs$variant, pairs$other)
        cat(nrow(pairs), isTRUE(all.equal(unname(p.adjust(p, 'holm')), pairs$p_holm, tolerance = 1e-4)))"""
    assert run("Rscript", qap.write("check.R", script)) == "3 TRUE"


@pytest.mark.parametrize("width", [400, 1400])
def test_the_page_fits_loads_its_charts_and_sorts(qap, results, width):
    probe = """<script>onload = () => {
      const heading = document.querySelector("th.number:has(button)"), body = heading.closest("table").tBodies[0];
      heading.click();
      heading.click();
      const values = [...body.rows].map((row) => +row.cells[heading.cellIndex].textContent);
      document.querySelectorAll("details").forEach((details) => (details.open = true));
      parent.postMessage([document.documentElement.scrollWidth <= innerWidth,
        [...document.images].every((image) => image.naturalWidth > 0) && document.images.length,
        values[0] > values.at(-1) && values.every((value, i) => !i || value <= values[i - 1])].join(" "), "*");
    };</script>"""
    qap.write("probed.html", (results / "report.html").read_text() + probe)
    frame = qap.write("frame.html", "<script>onmessage = (event) => (document.title = event.data)</script>"
                                    f'<iframe src="probed.html" width="{width}"></iframe>')
    page = run("chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
               "--disable-background-networking", "--disable-component-update", f"--user-data-dir={qap / 'profile'}",
               *(["--no-sandbox"] if os.geteuid() == 0 else []), "--virtual-time-budget=5000",
               "--dump-dom", frame.as_uri())
    charts = len(list((qap / "plots/s").glob("*.svg")))
    assert f"<title>true {charts} true</title>" in page
