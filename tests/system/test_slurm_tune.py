"""qapbench tune on the real Slurm of test_slurm.py."""
from test_slurm import cluster, slurm  # noqa: F401

SPEC = "instances: [tai12a]\nbudget: {steps: 200}\nparameters: {I1: [1, 4, 16]}\ntune: {runs: 24}\n"


def test_each_round_submits_the_next_and_the_choice_is_the_local_one(qap, slurm):  # noqa: F811
    qap.write("s.yaml", SPEC)
    qap("tune", "s.yaml", "--results", "here")
    assert "then goes on" in qap("tune", "s.yaml", "--slurm", "--tasks", 1).out
    qap.wait_until((qap / "results/s/report.html").exists, pause=0.2)
    assert len(list((qap / "results/s").glob("*/slurm/*/next.log"))) == 3, "each stage has one job that goes on"
    assert (qap / "results/s/tuned.yaml").read_text() == (qap / "here/tuned.yaml").read_text()
