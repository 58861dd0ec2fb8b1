"""What one real cluster without accounting cannot show. tests/system/test_slurm.py has the rest."""
import json
import re
import sys

import pytest

SPEC = "instances: [tai12a]\nseeds: 1..8\nbudget: {steps: 100}\n"

# sbatch, squeue and scontrol of three clusters, each of which numbers its jobs from 1.
FAKE = """import json, os, sys
program = os.path.basename(sys.argv[0])
options = dict(word[2:].partition("=")[::2] for word in sys.argv[1:] if word.startswith("--"))
site = json.load(open("site.json"))
asked = options.get("clusters") or os.environ.get("SLURM_CLUSTERS")
if program == "sbatch":
    asked = asked or os.environ.get("SBATCH_CLUSTERS")
clusters = (asked or "home").split(",")
if site["down"] in clusters:
    sys.exit("cannot reach the controller")
if program == "scontrol":
    (cluster,) = clusters
    print("MaxArraySize =", {"home": 8, "east": 3, "west": 4}[cluster])
elif program == "squeue":
    for cluster in clusters:
        if asked:
            print("CLUSTER:", cluster)
        for job in site["jobs"]:
            if job["cluster"] == cluster and job["job-name"] in sys.argv[-1].split(","):
                for task in range(int(job["array"][2:]) + 1) if "array" in job else ["N/A"]:
                    print(job["id"], task, "PENDING", job["job-name"], site["reason"] if task == 1 else "Priority")
elif site["refusal"]:
    sys.exit(site["refusal"])
else:
    number = 1 + sum(job["cluster"] == clusters[-1] for job in site["jobs"])
    site["jobs"].append({**options, "id": number, "cluster": clusters[-1]})
    with open("site.json", "w") as file:
        json.dump(site, file)
    if site["times_out"] and "array" in options:
        sys.exit("Socket timed out on send/recv operation")
    print(f"{number};{clusters[-1]}" if asked else number)
"""


@pytest.fixture
def site(qap):
    """Changes the fake site, and returns its jobs."""
    qap.environment = {key: value for key, value in qap.environment.items() if not re.match("SLURM|SBATCH", key)}
    for program in ("sbatch", "squeue", "scontrol"):
        qap.write(f"bin/{program}", f"#!{sys.executable} -S\n{FAKE}", executable=True)
    qap.write("site.json", json.dumps({"jobs": [], "reason": "None", "refusal": "", "down": "", "times_out": False}))

    def change(**changes):
        state = {**json.loads((qap / "site.json").read_text()), **changes}
        qap.write("site.json", json.dumps(state))
        return state["jobs"]
    return change


@pytest.mark.parametrize("variables, options", [
    ({"SBATCH_CLUSTERS": "east,west"}, []), ({"SLURM_CLUSTERS": "east,west"}, []),
    ({"SBATCH_CLUSTERS": "home"}, ["--sbatch=--clusters=east,west"]), ({}, ["--sbatch=-M", "--sbatch=east,west"])])
def test_jobs_are_followed_to_their_cluster(qap, site, variables, options):
    plain = qap.environment
    qap.environment = {**plain, **variables}
    assert "8 runs in 3 tasks" in qap.run(SPEC, "--slurm", "--tasks", "8", *options).out
    assert site()[1]["clusters"] == "west"
    qap.environment = plain
    site(reason="BadConstraints")
    status = qap("status", "results/s").out
    assert "Slurm job 1 on west: 0 tasks running, 3 waiting" in status
    assert "'scancel -M west 1 2'" in status
    assert "Nothing to submit" in qap.run(SPEC, "--slurm").out


def test_clusters_are_kept_apart(qap, site):
    qap.run(SPEC.replace("1..8", "1..2"), "--slurm")
    assert "6 runs" in qap.run(SPEC, "--slurm", "--sbatch=-Meast").out
    assert site()[-1]["dependency"] == "afterany:1"
    qap.environment["SLURM_CLUSTERS"] = "west"
    assert qap("status", "results/s").out.count("Slurm job") == len(site())
    site(down="east")
    status = qap("status", "results/s")
    assert status.out.count("Slurm job") == 2, "the array and the report at home"
    assert "on east: cannot reach" in status.err
    assert "If they have ended, remove" in qap.run(SPEC, "--slurm", status=1).err


@pytest.mark.parametrize("cluster", ["home", "east"])
def test_a_submission_of_1_0_0_is_found_once(qap, site, cluster):
    qap.environment["SBATCH_CLUSTERS"] = cluster
    qap.run(SPEC, "--slurm", "--tasks", "2")
    next((qap / "results/s/slurm").glob("*/cluster.txt")).unlink()
    assert qap("status", "results/s").out.count("0 tasks running, 2 waiting") == 1


def test_limits_on_one_job_are_told_from_those_that_pass(qap, site):
    qap.run(SPEC, "--slurm", "--tasks", "3")
    never = {"QOSMaxWallDurationPerJobLimit": "shorter --time", "AssocMaxCpuPerJobLimit": "--cpus-per-task",
             "QOSMaxMemoryPerNode": "--mem", "QOSMinGRES": "--gres", "BadConstraints": "--constraint",
             "InvalidAccount": "--account", "QOSNotAllowed": "--qos",
             "Reservation GrpNight was deleted": "--reservation", "Reservation_x_is_invalid": "--reservation",
             "Job's QOS not permitted to use this partition (cpu allows short not long)": "--qos",
             "Job's QOS not known, so it can't use this partition (cpu allows short)": "--qos",
             "Job's account not permitted to use this partition (cpu allows a not b)": "--account",
             "Job's account not known, so it can't use this partition (cpu allows a)": "--account",
             "uid 1000 not in group permitted to use this partition (cpu). groups allowed: a": "--partition"}
    blocked = ["AssocGrpCPUMinutesLimit", "PartitionDown", "JobHeldAdmin", "launch failed requeued held",
               "PartitionNodeLimit", "job requeued in special exit state"]
    passing = ["Priority", "QOSMaxJobsPerUserLimit", "AssocGrpCPURunMinutesLimit", "SomethingNew",
               "Nodes required for job are DOWN, DRAINED or reserved for jobs in higher priority partitions"]
    for reason in [*never, *blocked, *passing]:
        site(reason=reason)
        status = qap("status", "results/s").out
        if reason not in passing:
            assert f"3 waiting ({reason}" in status
        assert ("never start" in status) == (reason in never), reason
        assert never.get(reason, "") in status, reason
        assert ("will not start until" in status) == (reason in blocked), reason


@pytest.mark.parametrize("code, remedy", [("QOSMaxSubmitJobPerUserLimit", "--tasks 4"),
                                          ("AssocMaxSubmitJobLimit", "--tasks 4"),
                                          ("QOSMaxWallDurationPerJobLimit", "shorter --time")])
def test_a_refusal_by_accounting_has_its_own_remedy(qap, site, code, remedy):
    site(refusal=f"sbatch: error: {code}\nsbatch: error: Batch job submission failed: Job violates accounting/QOS "
                 "policy (job submit limit, user's size and/or time limits)")
    error = qap.run(SPEC, "--slurm", "--tasks", "8", status=1).err
    assert code in error
    assert remedy in error
    assert ("--tasks" in error) == ("--tasks" in remedy)
    assert not list((qap / "results/s/slurm").iterdir())


def test_a_job_that_was_queued_despite_an_error_keeps_its_plan(qap, site):
    site(times_out=True)
    assert "all the same" in qap.run(SPEC, "--slurm", "--sbatch=-Meast,west").err
    assert (site()[1]["clusters"], site()[1]["dependency"]) == ("west", "afterany:1")
    assert list((qap / "results/s/slurm").glob("*/tasks.tsv"))


def test_dependencies_add_up(qap, site):
    qap.run(SPEC, "--slurm", "--sbatch=--dep=afterok:7", "--sbatch=-d afterany:8", "--sbatch=--wait-all-nodes=1")
    assert [job["dependency"] for job in site()] == ["afterok:7,afterany:8", "afterany:1"]


def test_options_that_would_break_a_submission_are_refused(qap, site):
    for option in ["--array=1-2", "-a1", "--out=x", "-Ho x", "--error=x", "--chdir=/", "-D/", "--job-name x", "-J",
                   "--wrap=true", "--wait", "-vQ", "--test-only", "-c2", "--dependency=singleton", "-M", "--", ":"]:
        assert "--sbatch" in qap.run(SPEC, "--slurm", "--sbatch", option, status=2).err
    assert "'?'" in qap.run(SPEC, "--slurm", "--sbatch=-dafter:1?after:2", "--sbatch=-dafter:3", status=2).err
    assert "need --slurm" in qap.run(SPEC, "--sbatch=--qos=long", status=2).err
    assert not site()
