"""Against a real one-node Slurm on loopback, which all the tests share."""
import getpass
import os
import pathlib
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time

import pytest
from conftest import Workspace

MOST_JOBS = 60
CONFIG = """ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthInfo=socket={home}/munge.socket,cred_expire=5
StateSaveLocation={home}/state
SlurmdSpoolDir={home}/spool
SlurmctldPidFile={home}/slurmctld.pid
SlurmdPidFile={home}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=4
MaxJobCount={most_jobs}
NodeName={host} NodeAddr=127.0.0.1 CPUs=2 Features=zen4 State=UNKNOWN
PartitionName=main Nodes=ALL Default=YES State=UP
PartitionName=short Nodes=ALL MaxTime=5 State=UP
"""

# A run waits while a file named after its seed exists, so the test decides when tasks end.
SOLVER = """import os, sys, time
open(f"started-{sys.argv[2]}", "w").close()
while os.path.exists(f"hold-{sys.argv[2]}"):
    time.sleep(0.05)
os.execv(sys.argv[3], [sys.argv[3], "solve", sys.argv[1], "--seed", sys.argv[2], "--steps", "50", "--format", "sln"])
"""
SPEC = """instances: [plant.dat]
seeds: 1..12
budget: {{steps: 100}}
variants:
- {{name: ours}}
- {{name: other, command: [{python}, -S, solver.py, "{{instance}}", "{{seed}}", {program}]}}
"""
SMALL = "instances: [tai12a]\nseeds: 1..4\nbudget: {steps: 100}\n"


def without_slurm(environment):
    return {key: value for key, value in environment.items() if not re.match("SLURM|SBATCH|SQUEUE", key)}


def free_ports():
    with socket.socket() as first, socket.socket() as second:
        for listener in (first, second):
            listener.bind(("127.0.0.1", 0))
        return first.getsockname()[1], second.getsockname()[1]


@pytest.fixture(scope="module")
def cluster():
    """Yields the environment in which Slurm's commands reach it."""
    # A socket's path must be short.
    home = pathlib.Path(tempfile.mkdtemp(prefix="slurm-"))
    (home / "slurm.conf").write_text(CONFIG.format(host=socket.gethostname().split(".")[0], ports=free_ports(),
                                                   user=getpass.getuser(), home=home, most_jobs=MOST_JOBS))
    environment = {**without_slurm(os.environ), "SLURM_CONF": str(home / "slurm.conf"),
                   "PATH": os.environ["PATH"] + ":/usr/sbin"}
    daemons = []

    def call(*command):
        return subprocess.run(command, env=environment, capture_output=True, text=True).stdout

    def start(*command):
        with open(home / f"{command[0]}.log", "w") as log:
            daemons.append(subprocess.Popen(command, env=environment, stdout=log, stderr=log))
    try:
        call("mungekey", "-c", "-k", f"{home}/munge.key")
        start("munged", "--foreground", "--force", f"--socket={home}/munge.socket",
              *(f"--{kind}-file={home}/munge.{kind}" for kind in ("key", "pid", "log", "seed")))
        Workspace.wait_until(lambda: os.path.exists(f"{home}/munge.socket"))
        start("slurmctld", "-D")
        start("slurmd", "-D")
        Workspace.wait_until(lambda: "idle\n" in call("sinfo", "-h", "-o", "%T"), pause=0.2)
        yield environment
    finally:
        for daemon in reversed(daemons):
            daemon.terminate()
            try:
                daemon.wait(20)
            except subprocess.TimeoutExpired:
                daemon.kill()
        shutil.rmtree(home)


@pytest.fixture
def slurm(qap, cluster):
    qap.environment = {**without_slurm(qap.environment), "SLURM_CONF": cluster["SLURM_CONF"], "PATH": cluster["PATH"]}

    def call(*command):
        return subprocess.run(command, env=cluster, capture_output=True, text=True).stdout
    yield call
    call("scancel", "--user", getpass.getuser())
    qap.wait_until(lambda: not call("squeue", "-h"), pause=0.2)


def job_numbers(output):
    return re.search(r"Submitted job (\d+).*\nJob (\d+) then", output).groups()


def test_a_cancelled_task_is_resubmitted_and_tables_match_a_local_run(qap, slurm):
    qap.write("solver.py", SOLVER)
    instance = "6\n" + " ".join(str(i * i % 23) for i in range(72))
    qap.write("plant.dat", instance)
    spec = SPEC.format(python=sys.executable, program=qap.program)

    refused = qap.run(spec, "--slurm", "--partition", "nowhere", status=1)
    assert "invalid partition" in refused.err
    assert not slurm("squeue", "-h")

    # Task 1 gets seeds 2, 6 and 10 of both solvers, and stops in seed 6 of the other.
    qap.write("hold-6", "")
    planned, held_up = 24, 4
    options = ["--slurm", "--partition", "main", "--account", "lab", "--time", "10", "--max-concurrent", "2"]
    job = re.search(r"job (\d+): 24 runs in 4 tasks", qap.run(spec, *options).out)[1]
    qap.write("plant.dat", "the plan is frozen")
    qap.wait_until(lambda: qap.recorded() == planned - held_up and (qap / "started-6").exists(), pause=0.1)
    qap.write("plant.dat", instance)
    described = slurm("scontrol", "show", "job", f"{job}_1")
    for part in ("Account=lab", "TimeLimit=00:10:00", "ArrayTaskThrottle=2"):
        assert part in described
    qap.wait_until(lambda: f"Slurm job {job}: 1 task running, 0 waiting" in qap("status", "results/s").out, pause=0.2)
    assert "Nothing to submit" in qap.run(spec, *options).out

    (qap / "started-6").unlink()
    slurm("scontrol", "requeue", f"{job}_1")
    qap.wait_until((qap / "started-6").exists, pause=0.1)
    assert qap.recorded() == planned - held_up

    slurm("scancel", f"{job}_1")
    qap.wait_until(lambda: not slurm("squeue", "-h"), pause=0.2)
    assert "20 done, 0 failed, 4 pending" in qap("status", "results/s").out
    assert len(qap.rows("runs.csv")) == planned - held_up

    (qap / "hold-6").unlink()
    assert "4 runs in 2 tasks" in qap.run(spec, "--slurm", "--tasks", "2", "--cpus-per-task", "2").out
    qap.wait_until(lambda: not slurm("squeue", "-h"), pause=0.2)
    assert qap.recorded() == planned
    assert (qap / "plots/s/overview.svg").exists()
    qap.run(spec, "--results", "local", "--plots", "local")
    assert qap.tables() == qap.tables("local")


def test_a_job_over_the_time_limit_is_said_never_to_start(qap, slurm):
    options = ["--slurm", "--partition", "short", "--time", "10"]
    submitted = qap.run(SMALL, *options).out
    array, report = job_numbers(submitted)
    repeated = qap.run(SMALL, *options).out
    assert "Nothing to submit" in repeated
    for output in (submitted, repeated, qap("status", "results/s").out):
        assert re.search(r"waiting \(Partition(Config|TimeLimit): ", output)
        assert output.count("scancel") == 1
        assert f"never start: cancel it with 'scancel {array} {report}', and submit again with a shorter" in output


def test_squeue_variables_hide_nothing(qap, slurm):
    array, _ = job_numbers(qap.run(SMALL, "--slurm", "--sbatch=--hold").out)
    qap.environment.update(SQUEUE_PARTITION="short", SQUEUE_ACCOUNT="other", SQUEUE_USERS="nobody",
                           SQUEUE_STATES="RUNNING", SQUEUE_LICENSES="none", SQUEUE_FORMAT2="jobid")
    assert f"until you type 'scontrol release {array}'" in qap("status", "results/s").out
    assert "Nothing to submit" in qap.run(SMALL, "--slurm").out
    # As version 1.0.0 left it.
    next((qap / "results/s/slurm").glob("*/cluster.txt")).unlink()
    assert "Nothing to submit" in qap.run(SMALL, "--slurm").out


def test_options_reach_both_jobs_and_a_dependency_only_the_array(qap, slurm):
    earlier = slurm("sbatch", "--parsable", "--hold", "--wrap", "true").strip()
    options = ["--sbatch=--comment=two words", "--sbatch", "-C", "--sbatch", "zen4", f"--sbatch=-dafterok:{earlier}"]
    array, report = job_numbers(qap.run(SMALL, "--slurm", *options).out)
    for job, dependency in ((array, f"afterok:{earlier}"), (report, f"afterany:{array}_*")):
        assert slurm("squeue", "-h", "-j", job, "-o", "%k|%f|%E") == f"two words|zen4|{dependency}(unfulfilled)\n"
    slurm("scancel", earlier)
    qap.wait_until(lambda: "DependencyNeverSatisfied" in qap("status", "results/s").out, pause=0.2)
    assert "never start" in qap("status", "results/s").out


@pytest.mark.parametrize("option, complaint", [("--constraint=zen9", "Invalid feature"), ("--comment", "empty"),
                                               ("--nonsense", "unrecognized option")])
def test_a_bad_option_leaves_nothing_behind(qap, slurm, option, complaint):
    assert complaint in qap.run(SMALL, "--slurm", "--sbatch", option, status=1).err
    assert not slurm("squeue", "-h")
    assert not list((qap / "results/s/slurm").iterdir())


def test_odd_folders_and_sbatch_variables(qap, slurm):
    assert "backslash" in qap.run(SMALL, "--slurm", "--results", "a\\b", status=2).err
    assert not slurm("squeue", "-h")

    folder = "My%20runs/it's 100%j%%"
    qap.environment.update(SBATCH_ARRAY_INX="0-1", SBATCH_ERROR=str(qap / "stray.log"), SBATCH_WAIT="1")
    output = qap.run(SMALL, "--slurm", "--tasks", "1", "--results", folder, "--sbatch=--hold", "--sbatch=-v").out
    assert "the report, waiting" in output
    slurm("scontrol", "release", ",".join(job_numbers(output)))
    qap.wait_until(lambda: not slurm("squeue", "-h"), pause=0.2)
    assert len(qap.rows("runs.csv", folder)) == 4
    assert not (qap / "stray.log").exists()
    assert sorted(path.name for path in (qap / folder).glob("slurm/*/*.log")) == ["report.log", "task-0.log"]


def test_a_full_queue_is_explained_at_once(qap, slurm):
    """This comes last, since Slurm goes on counting jobs for minutes after they end."""
    def room():
        return MOST_JOBS - len(slurm("squeue", "-h", "--array", "--states=all").splitlines())
    while room() > 3:
        assert slurm("sbatch", "--hold", f"--array=1-{min(3, room() - 3)}", "--wrap", "true")
    started = time.monotonic()
    refused = qap.run(SMALL, "--slurm", "--sbatch=--hold", "--tasks", "4", status=1).err
    assert "MaxJobCount" in refused
    assert "Nothing was submitted" in refused
    assert "--tasks 2" in refused
    assert room() == 3
    assert not list((qap / "results/s/slurm").iterdir())

    # Slurm keeps one place free, so this leaves none for the report.
    half = qap.run(SMALL, "--slurm", "--sbatch=--hold", "--tasks", "2", status=1)
    assert "4 runs in 2 tasks" in half.out
    assert "the runs are queued" in half.err
    assert "fewer --tasks" in half.err
    assert "type: qapbench report /" in half.err
    assert time.monotonic() - started < 20, "sbatch would go on trying for minutes"
