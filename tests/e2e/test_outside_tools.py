"""What irace and IOHanalyzer demand of our files."""
import json
import re

import pytest


def test_the_irace_scenario_has_only_options_of_both_3_and_4(qap):
    """irace 4 refuses `digits`. Try a new option with both versions before adding it here."""
    options = set(re.findall(r"^(\w+) *=", (qap.root / "examples/irace/scenario.txt").read_text(), re.M))
    assert options == {"parameterFile", "configurationsFile", "targetRunner", "trainInstancesDir",
                       "trainInstancesFile", "maxExperiments"}


@pytest.mark.parametrize("instance, target", [("esc16f", ", target: best_known"), ("single.dat", "")])
def test_the_ioh_export_gives_every_run_two_rows(qap, instance, target):
    qap.write("single.dat", "1\n2\n3\n")
    qap.run(f"instances: [{instance}]\nseeds: 1..2\nbudget: {{steps: 50{target}}}\n")
    qap("export", "ioh", "results/s", "out")
    (path,) = (qap / "out").glob("*/*.json")
    (scenario,) = json.loads(path.read_text())["scenarios"]
    blocks = (path.parent / scenario["path"]).read_text().split("evaluations raw_y\n")[1:]
    assert len(blocks) == 2
    for run, block in zip(scenario["runs"], blocks):
        cost = run["best"]["y"]
        assert block == f"1 {cost}\n{run['evals']} {cost}\n"
        assert run["evals"] > 1 == run["best"]["evals"]
