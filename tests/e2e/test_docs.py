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
PROVEN_OPTIMA = 108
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


def at_hand(entries):
    """Instances outside QAPLIB would have to be downloaded or generated."""
    return [entry for entry in entries if not re.search(r"dre|tai[\d*]+e|Inst|(bl|ci)144|shapes/|-300", str(entry))]


@pytest.mark.parametrize("spec", SPECS, ids=lambda path: path.name)
def test_shipped_specs_fit_the_schema_and_expand(qap, spec):
    text = spec.read_text().replace("../examples/own_search", qap.program).replace("../examples", f"{ROOT}/examples")
    content = yaml.safe_load(text.replace("reference: ", f"reference: {spec.parent}/"))
    jsonschema.validate(content, SCHEMA)
    content["instances"] = at_hand(content["instances"]) or ["tai12a"]
    content["overrides"] = at_hand(content.get("overrides", []))
    content["groups"] = dict(at_hand(content.get("groups", {}).items()))
    content = {key: value for key, value in content.items() if value}
    result = qap.run(yaml.safe_dump(content, sort_keys=False), "--dry-run")
    assert "warning" not in result.err
    if spec.stem == "optima":
        assert result.out.count("target=") == PROVEN_OPTIMA * len(content["variants"])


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
