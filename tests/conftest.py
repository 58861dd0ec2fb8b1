import csv
import os
import pathlib
import shutil
import subprocess
import time

import pytest

ROOT = pathlib.Path(__file__).resolve().parents[1]
PROGRAM = str(pathlib.Path(os.environ.get("QAPBENCH", ROOT / "build/qapbench")).resolve())
MEASURED_COLUMNS = {"cpu_seconds", "time_to_best_seconds", "memory_mb"}
TABLES = ["runs.csv", "checkpoints.csv", "summary.csv", "table.csv"]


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
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        return subprocess.Popen([PROGRAM, *map(str, arguments)], cwd=self.path, env=self.environment,
                                encoding="utf-8", errors="replace", **options)

    def __call__(self, *arguments, status=0, **options):
        with self.start(*arguments, **options) as process:
            try:
                process.out, process.err = process.communicate(timeout=300)
            finally:
                process.kill()
        assert process.returncode in (status if isinstance(status, tuple) else (status,)), process.err
        return process

    def run(self, spec, *arguments, name="s", **options):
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
def qap(tmp_path):
    return Workspace(tmp_path)


@pytest.fixture
def qaplib():
    """The user's cache, which `make test` fills."""
    return pathlib.Path(os.environ.get("XDG_CACHE_HOME") or pathlib.Path.home() / ".cache") / "qapbench"
