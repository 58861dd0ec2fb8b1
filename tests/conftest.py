import csv
import os
import pathlib
import shlex
import shutil
import subprocess
import time

import pytest

ROOT = pathlib.Path(__file__).resolve().parents[1]
PROGRAM = str(pathlib.Path(os.environ.get("QAPBENCH", ROOT / "build/qapbench")).resolve())
MEASURED_COLUMNS = {"cpu_seconds", "time_to_best_seconds", "memory_mb"}
TABLES = ["runs.csv", "checkpoints.csv", "summary.csv", "table.csv"]
SHOWN_CHARACTERS = 4000
PATIENCE_SECONDS = 900


def pytest_addoption(parser):
    parser.addoption("--shard", default="1/1", metavar="I/N", help="run every Nth test, from the Ith on")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    shard, shards = map(int, config.getoption("shard").split("/"))
    items[:] = items[shard - 1::shards]


def show(command, status, *outputs):
    """pytest prints this transcript below a test that fails."""
    print(f"$ {shlex.join(command)}  # exit status {status}".encode(errors="backslashreplace").decode())
    for output in filter(None, outputs):
        if len(output) > SHOWN_CHARACTERS:
            output = f"{output[:SHOWN_CHARACTERS // 2]}\n[...]\n{output[-SHOWN_CHARACTERS // 2:]}"
        print(output.rstrip("\n"))


def finish(process, status=0):
    """Waits for a started command, which must end with this status or one of these. Sets its `out` and `err`."""
    __tracebackhide__ = True
    with process:
        try:
            process.out, process.err = process.communicate(timeout=PATIENCE_SECONDS)
        finally:
            process.kill()
    show(process.args, process.returncode, process.out, process.err)
    if process.returncode not in (status if isinstance(status, tuple) else (status,)):
        pytest.fail(f"{shlex.join(process.args)!r} ended with status {process.returncode}, not {status}:\n"
                    f"{process.err or process.out}")
    return process


def start(*command, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    return subprocess.Popen(list(map(str, command)), encoding="utf-8", errors="replace", **options)


def tool(*command, status=0, **options):
    """Runs any program to its end."""
    __tracebackhide__ = True
    return finish(start(*command, **options), status)


class Workspace:
    """An empty folder in which qapbench runs. gnuplot is off its PATH unless a test asks for charts."""

    root, program = ROOT, PROGRAM

    def __init__(self, path):
        self.path = path
        (path / "bin").mkdir()
        self.environment = {**os.environ, "PATH": str(path / "bin"), "QAPBENCH_OFFLINE": "1"}
        # A sanitizer's report must not pass for one of the program's own exit statuses.
        self.environment.update({f"{tool}_OPTIONS": "exitcode=99" for tool in ("ASAN", "UBSAN", "TSAN")})
        for name in ("QAPBENCH_DATA", "QAPBENCH_KERNEL", "QAPBENCH_MIRROR"):
            self.environment.pop(name, None)

    def __truediv__(self, name):
        return self.path / name

    def provide(self, *programs):
        for program in programs:
            (self / "bin" / program).symlink_to(shutil.which(program))

    def write(self, name, text, executable=False):
        path = self / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        path.chmod(0o755 if executable else 0o644)
        return path

    def start(self, *arguments, **options):
        return start(PROGRAM, *arguments, cwd=self.path, env=self.environment, **options)

    def __call__(self, *arguments, status=0, **options):
        __tracebackhide__ = True
        return finish(self.start(*arguments, **options), status)

    def run(self, spec, *arguments, name="s", **options):
        __tracebackhide__ = True
        self.write(f"{name}.yaml", spec)
        return self("run", f"{name}.yaml", *arguments, **options)

    def rows(self, name, folder="results/s"):
        with open(self / folder / name, newline="", encoding="utf-8") as file:
            return list(csv.DictReader(file))

    def tables(self, folder="results/s"):
        return {name: [{key: value for key, value in row.items() if key not in MEASURED_COLUMNS}
                       for row in self.rows(name, folder)] for name in TABLES}

    def journals(self, folder="results/s"):
        return sorted((self / folder).glob("journal-*.tsv"))

    def recorded(self, folder="results/s"):
        return sum(path.read_bytes().count(b"\nrun\t") for path in self.journals(folder))

    @staticmethod
    def wait_until(condition, seconds=120, pause=0.002):
        deadline = time.monotonic() + seconds
        while not condition():
            assert time.monotonic() < deadline, "gave up waiting"
            time.sleep(pause)


@pytest.fixture
def qap(tmp_path, request):
    """Only a failed test leaves its folder behind, since that may be in memory."""
    failed_before = request.session.testsfailed
    yield Workspace(tmp_path)
    if request.session.testsfailed == failed_before:
        shutil.rmtree(tmp_path, ignore_errors=True)


@pytest.fixture
def qaplib():
    """The user's cache, which `make test` fills."""
    return pathlib.Path(os.environ.get("XDG_CACHE_HOME") or pathlib.Path.home() / ".cache") / "qapbench"
