"""Against a real one-node Slurm on loopback, which lives in the test's folder."""
import getpass
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile

import pytest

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
NodeName={host} NodeAddr=127.0.0.1 CPUs=2 State=UNKNOWN
PartitionName=main Nodes=ALL Default=YES State=UP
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


def free_ports():
    with socket.socket() as first, socket.socket() as second:
        for listener in (first, second):
            listener.bind(("127.0.0.1", 0))
        return first.getsockname()[1], second.getsockname()[1]


@pytest.fixture
def slurm(qap):
    # A socket's path must be short.
    home = tempfile.mkdtemp(prefix="slurm-")
    qap.write("slurm.conf", CONFIG.format(host=socket.gethostname().split(".")[0], ports=free_ports(),
                                          user=getpass.getuser(), home=home))
    inherited = {key: value for key, value in qap.environment.items() if not re.match("SLURM|SBATCH|SQUEUE", key)}
    qap.environment = {**inherited, "SLURM_CONF": str(qap / "slurm.conf"), "PATH": os.environ["PATH"] + ":/usr/sbin"}
    daemons = []

    def call(*command):
        return subprocess.run(command, env=qap.environment, capture_output=True, text=True).stdout

    def start(*command):
        with open(qap / f"{command[0]}.log", "w") as log:
            daemons.append(subprocess.Popen(command, env=qap.environment, stdout=log, stderr=log))
    try:
        call("mungekey", "-c", "-k", f"{home}/munge.key")
        start("munged", "--foreground", "--force", f"--socket={home}/munge.socket",
              *(f"--{kind}-file={home}/munge.{kind}" for kind in ("key", "pid", "log", "seed")))
        qap.wait_until(lambda: os.path.exists(f"{home}/munge.socket"))
        start("slurmctld", "-D")
        start("slurmd", "-D")
        qap.wait_until(lambda: "idle\n" in call("sinfo", "-h", "-o", "%T"), pause=0.2)
        yield call
        call("scancel", "--user", getpass.getuser())
        qap.wait_until(lambda: not call("squeue", "-h"), pause=0.2)
    finally:
        for daemon in reversed(daemons):
            daemon.terminate()
            try:
                daemon.wait(20)
            except subprocess.TimeoutExpired:
                daemon.kill()
        shutil.rmtree(home)


def test_a_cancelled_task_is_resubmitted_and_tables_match_a_local_run(qap, slurm):
    qap.write("solver.py", SOLVER)
    instance = "6\n" + " ".join(str(i * i % 23) for i in range(72))
    qap.write("plant.dat", instance)
    spec = SPEC.format(python=sys.executable, program=qap.program)

    refused = qap.run(spec, "--slurm", "--partition", "nowhere", status=1)
    assert "invalid partition" in refused.err and not slurm("squeue", "-h")

    # Task 1 gets seeds 2, 6 and 10 of the other solver, and stops in the second of them.
    qap.write("hold-6", "")
    options = ["--slurm", "--partition", "main", "--account", "lab", "--time", "10", "--max-concurrent", "2"]
    job = re.search(r"job (\d+): 24 runs in 4 tasks", qap.run(spec, *options).out)[1]
    qap.write("plant.dat", "the plan is frozen")
    qap.wait_until(lambda: qap.recorded() == 19 and (qap / "started-6").exists(), pause=0.1)
    qap.write("plant.dat", instance)
    described = slurm("scontrol", "show", "job", f"{job}_1")
    assert all(part in described for part in ("Account=lab", "TimeLimit=00:10:00", "ArrayTaskThrottle=2"))
    qap.wait_until(lambda: f"Slurm job {job}: 1 task running, 0 waiting" in qap("status", "results/s").out, pause=0.2)
    assert "Nothing to submit" in qap.run(spec, *options).out

    (qap / "started-6").unlink()
    slurm("scontrol", "requeue", f"{job}_1")
    qap.wait_until((qap / "started-6").exists, pause=0.1)
    assert qap.recorded() == 19

    slurm("scancel", f"{job}_1")
    qap.wait_until(lambda: not slurm("squeue", "-h"), pause=0.2)
    assert "19 done, 0 failed, 5 pending" in qap("status", "results/s").out
    assert len(qap.rows("runs.csv")) == 19

    (qap / "hold-6").unlink()
    assert "5 runs in 2 tasks" in qap.run(spec, "--slurm", "--tasks", "2", "--cpus-per-task", "2").out
    qap.wait_until(lambda: not slurm("squeue", "-h"), pause=0.2)
    assert qap.recorded() == 24 and (qap / "plots/s/overview.svg").exists()
    qap.run(spec, "--results", "local", "--plots", "local")
    assert qap.tables() == qap.tables("local")
