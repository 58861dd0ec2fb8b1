import json
import pathlib
import re

import jsonschema
import pytest
import yaml

ROOT = pathlib.Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLES = [block for page in PAGES for block in re.findall(r"```yaml\n(.*?)```", page.read_text(), re.S)]
SPECS = sorted((ROOT / "experiments").glob("*.yaml"))
SCHEMA = json.loads((ROOT / "spec.schema.json").read_text())


def test_generated_references_are_current(qap):
    assert json.loads(qap("parameters", "--format", "schema").out) == SCHEMA
    assert qap("parameters", "--format", "markdown").out in (ROOT / "docs/parameters.md").read_text()
    assert [key for key in SCHEMA["properties"] if f"`{key}`" not in (ROOT / "docs/specs.md").read_text()] == []


def test_the_docs_name_every_column(qap):
    qap.write("r.csv", "instance,step,best\ntai12a,5,300000\n")
    qap.run("instances: [tai12a]\nbudget: {steps: 5}\nparameters: {R: [2, 3]}\nreference: r.csv\n")
    known = set(re.findall(r"`([^`\n]+)`", (ROOT / "docs/results.md").read_text()))
    known |= {"5", *SCHEMA["definitions"]["parameters"]["properties"]}
    for table in (qap / "results/s").glob("*.csv"):
        assert {table.name, *qap.rows(table.name)[0]} - known == set(), table.name


@pytest.mark.parametrize("spec", SPECS, ids=lambda path: path.name)
def test_shipped_specs_fit_the_schema_and_expand(qap, spec):
    jsonschema.validate(yaml.safe_load(spec.read_text()), SCHEMA)
    # Instances outside QAPLIB would need a download.
    text = re.sub(r", (tai75e01|dre56)", "", spec.read_text()).replace("../examples/own_search", qap.program)
    text = re.sub(r'{all: "dre\*"}[^]]*', "tai12a", text).replace('"dre*"', "tai12a")
    text = text.replace("dre90", "tai12a").replace(", bl144, Inst100, tai343e01", "")
    text = text.replace("../examples", str(ROOT / "examples"))
    result = qap.run(text.replace("reference: ", f"reference: {spec.parent}/"), "--dry-run")
    assert "warning" not in result.err
    assert ("1080 runs" in result.out) == (spec.stem == "optima")


@pytest.mark.parametrize("mistake", [{"seed": 1}, {"parameters": {"c": 2}}, {"parameters": {"init": ["x"]}},
                                     {"variants": [{}]}, {"budget": {"step": 1}}])
def test_the_schema_rejects_mistakes(mistake):
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"instances": ["tai12a"], "budget": {"steps": 1}, **mistake}, SCHEMA)


@pytest.mark.slow
@pytest.mark.parametrize("example", EXAMPLES, ids=range(len(EXAMPLES)))
def test_example_specs_run(qap, example):
    jsonschema.validate(yaml.safe_load(example), SCHEMA)
    qap.write("plant.dat", "2\n0 1 2 0\n0 3 5 0\n")
    qap.write("my-solver", f'#!/bin/sh\nexec {qap.program} solve "$1" --steps 9 --format sln\n', executable=True)
    qap.run(example, "--results", "out")
    assert {run["status"] for run in qap.rows("runs.csv", "out")} == {"ok"}


def anchors(page):
    prose = re.sub(r"```.*?```", "", page.read_text(), flags=re.S)
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in re.findall(r"^#+ (.*)", prose, re.M)}


def test_links_lead_somewhere():
    assert EXAMPLES
    for page in PAGES:
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / path if path else page
            assert target.exists(), f"{page.name}: {path}"
            if anchor:
                assert anchor in anchors(target), f"{page.name}: {path}"
