"""What a grid leaves in the results folder."""
import pytest

SOLVER = "#!/bin/sh\necho 2 1 3 4 5 6 7 8 9 10 11 12\n"
START = "instances: [tai12a]\nbudget: {steps: 50}\n"


def command_spec(qap, parameters):
    qap.write("solver", SOLVER, executable=True)
    arguments = ", ".join(f'"{{{name}}}"' for name in parameters)
    values = ", ".join(f"{name}: {value}" for name, value in parameters.items())
    return START + f"variants: [{{name: mine, command: [./solver, {arguments}], parameters: {{{values}}}}}]"


def test_a_commands_parameters_have_columns(qap):
    qap.run(command_spec(qap, {"T": "[n, 2*n]", "mode": "'a,b'", "cost": "-1.5"}))
    qap("report", "results/s")
    assert [(row["T"], row["axis_T"], row["mode"], row["parameter_cost"]) for row in qap.rows("runs.csv")] == [
        ("12", "n", "a,b", "-1.5"), ("24", "2*n", "a,b", "-1.5")]


def test_a_command_gets_dots_as_written_with_one_warning(qap):
    done = qap.run(command_spec(qap, {"depth": "1..5", "mode": "[a, b]"}))
    assert done.err.count("{from: 1, to: 5}") == 1
    assert {row["depth"] for row in qap.rows("runs.csv")} == {"1..5"}


@pytest.mark.parametrize("name, source", [("steps", "'budget'"), ("Seed", "'seeds'"), ("n", "'instances'")])
def test_a_parameter_cannot_hide_behind_the_runs_own_placeholder(qap, name, source):
    assert source in qap.run(command_spec(qap, {name: "[1, 2]"}), status=2).err


def test_a_limit_that_the_budget_lacks_is_a_free_name(qap):
    qap.run(command_spec(qap, {"iterations": "[1, 2]"}))
    assert [row["parameter_iterations"] for row in qap.rows("runs.csv")] == ["1", "2"]


def test_a_stored_plan_keeps_the_parameters_that_move_together(qap):
    qap.run(START + "parameters: {I1: [1, 1, 2], I2: [3, 4, 4]}\ntogether: [[I1, I2]]")
    qap("report", "results/s")
    assert [(row["I1"], row["I2"]) for row in qap.rows("checkpoints.csv")] == [("1", "3"), ("1", "4"), ("2", "4")]


def test_a_larger_sample_adds_only_its_new_runs(qap):
    spec = START + "parameters: {T: 1..200, I1: 1..80}\nsample: "
    assert "6 runs planned, 6 new" in qap.run(spec + "5").err
    assert "9 runs planned, 3 new" in qap.run(spec + "8").err
