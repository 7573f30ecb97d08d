"""Runs tests against one mutant at a time: only those that reach it, and the likeliest to catch it first."""

import contextlib
import json
import math
import os
import re
import resource
import signal
import subprocess
import tempfile
import threading
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from tree import WORK, Binary
from weave import Mutant

MOST_MEMORY = 4 << 30
ARMS = 256
# These read the sources, or can fail on a busy machine, which would count as a catch.
SKIPPED_BINARIES = ("layers.rs", "trusted_base.rs", "paper_table.rs")
SKIPPED_TESTS = ("signals::", "resources::", "conform::")
SETTINGS = {
    # For --fail-fast.
    "RUSTC_BOOTSTRAP": "1",
    "RUST_BACKTRACE": "0",
    "INSTA_UPDATE": "no",
    "PROPTEST_MAX_SHRINK_ITERS": "0",
    "PROPTEST_DISABLE_FAILURE_PERSISTENCE": "1",
}


@dataclass(frozen=True)
class Test:
    binary: Binary
    name: str
    seconds: float
    sites: frozenset[int]

    @property
    def label(self) -> str:
        return f"{self.binary.name} {self.name}"


def run(binary: Binary, names: list[str], variables: dict[str, str], most_seconds: float) -> tuple[str | None, float]:
    """The first of these tests that fails or passes the limit on CPU time, and the time taken."""
    environment = os.environ | SETTINGS | {"CARGO_MANIFEST_DIR": str(binary.folder)} | variables
    command = [str(binary.path), "-Zunstable-options", "--fail-fast", "--test-threads=1", "--exact", *names]
    with tempfile.TemporaryFile() as output:
        nowhere = subprocess.DEVNULL
        process = subprocess.Popen(
            command, cwd=binary.folder, env=environment, stdin=nowhere, stdout=output, stderr=nowhere, process_group=0
        )
        for kind, most in (resource.RLIMIT_CPU, math.ceil(most_seconds)), (resource.RLIMIT_AS, MOST_MEMORY):
            resource.prlimit(process.pid, kind, (most, most))

        def stop() -> None:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)

        # A test that waits for ever uses no CPU time.
        timer = threading.Timer(30 + 5 * most_seconds, stop)
        timer.start()
        _, process.returncode, usage = os.wait4(process.pid, 0)
        timer.cancel()
        stop()
        output.seek(0)
        unfinished = re.findall(r"^test (\S+) .*\.\.\. (?!ok)", output.read().decode(errors="replace"), re.MULTILINE)
    failed = None if process.returncode == 0 else [*unfinished, names[0]][0]
    return failed, usage.ru_utime + usage.ru_stime


def survey(binary: Binary) -> list[Test]:
    """Each test of a binary, with its time and the sites that it reaches. All must pass without a mutant."""
    if binary.name.endswith(SKIPPED_BINARIES):
        return []
    saved = WORK / f"survey-{binary.path.name}-{binary.path.stat().st_mtime_ns}.json"
    if not saved.exists():
        listed = subprocess.run([binary.path, "--list", "--format=terse"], capture_output=True, text=True, check=True)
        names = [line.removesuffix(": test") for line in listed.stdout.splitlines()]
        found = [survey_test(binary, name) for name in names if not name.startswith(SKIPPED_TESTS)]
        saved.write_text(json.dumps(found))
    return [Test(binary, name, seconds, frozenset(sites)) for name, seconds, sites in json.loads(saved.read_text())]


def survey_test(binary: Binary, name: str) -> tuple[str, float, list[int]]:
    with tempfile.NamedTemporaryFile() as sites:
        failed, seconds = run(binary, [name], {"MUTANT_SITES": sites.name}, 600)
        if failed:
            raise SystemExit(f"{name} of {binary.name} fails without a mutant")
        return name, seconds, sorted(set(map(int, Path(sites.name).read_text().split())))


class Hunter:
    """Remembers which tests caught mutants in each function and each file."""

    def __init__(self) -> None:
        self.catches: Counter[tuple[str, ...]] = Counter()

    def learn(self, mutant: Mutant, label: str) -> None:
        self.catches.update([(label, mutant.file), (label, mutant.file, mutant.function)])

    def promise(self, mutant: Mutant, test: Test) -> float:
        in_file, in_function = (self.catches[test.label, mutant.file, *more] for more in ([], [mutant.function]))
        return (1 + min(in_file, 10) + 20 * min(in_function, 3)) / (test.seconds + 0.01)

    def hunt(self, mutant: Mutant, switch: tuple[int, int], tests: list[Test], seconds: float) -> str | None:
        """The label of a test that fails or runs far too long, among those that fit into so many seconds."""
        variables = {"MUTANT": str(switch[0] * ARMS + switch[1])}
        queue = []
        for test in sorted(tests, key=lambda test: -self.promise(mutant, test)):
            if test.seconds <= seconds:
                seconds -= test.seconds
                queue.append(test)
        # A process costs more than most tests, so they go in batches that grow.
        size = 1
        while queue:
            batch, queue, size = queue[:size], queue[size:], 4 * size
            for binary in dict.fromkeys(test.binary for test in batch):
                own = [test for test in batch if test.binary == binary]
                most_seconds = 2 + 5 * sum(test.seconds for test in own)
                if failed := run(binary, [test.name for test in own], variables, most_seconds)[0]:
                    self.learn(mutant, f"{binary.name} {failed}")
                    return f"{binary.name} {failed}"
        return None
