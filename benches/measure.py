"""Runs polylat and its peers on one problem, and verifies each answer. See compare.py."""

import json
import math
import os
import subprocess
import time
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

Json = dict[str, Any]

ROOT = Path(__file__).resolve().parent.parent
LEAST_SECONDS = 0.3
LEAST_RUNS = 2
SAGE_CURVE_SECONDS = 60


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: Json
    cpu_seconds: float


@dataclass(frozen=True)
class Polylat:
    """The built programs, and a folder for their files."""

    binary: str
    library: str
    folder: Path

    @staticmethod
    def build(folder: Path) -> "Polylat":
        command = ["cargo", "build", "--release", "--bin", "polylat", "--bench", "library", "--message-format=json"]
        lines = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout.splitlines()
        built = {m["target"]["name"]: m["executable"] for m in map(json.loads, lines) if m.get("executable")}
        return Polylat(built["polylat"], built["library"], folder)

    def generate(self, family: str, field: str, n: int, d: int) -> Path:
        path = self.folder / "problem.json"
        with path.open("wb") as file:
            command = [self.binary, "generate", family, "--field", field, "-n", str(n), "-d", str(d), "--seed", "1"]
            subprocess.run(command, stdout=file, check=True)
        return path

    def process(self, *arguments: str | Path, saved_as: str) -> Run:
        """The quickest of some runs of the whole process, which must succeed."""
        output, usage = self.folder / saved_as, self.folder / "usage"
        # GNU time reports the child's own peak, where wait4 would include this interpreter's.
        command = ["time", "-f", "%M %U %S", "-o", usage, self.binary, *arguments, "--json", "--threads", "1"]
        times: list[float] = []
        while sum(times) < LEAST_SECONDS or len(times) < LEAST_RUNS:
            with output.open("wb") as file:
                start = time.perf_counter()
                subprocess.run(command, stdout=file, check=True)
                times.append(time.perf_counter() - start)
        kilobytes, user, system = map(float, usage.read_text().split())
        return Run(min(times), kilobytes / 1000, json.loads(output.read_bytes()), user + system)

    def reduce_and_check(self, problem: Path) -> tuple[Run, Run]:
        reduce = self.process("reduce", problem, saved_as="answer.json")
        return reduce, self.process("check", problem, self.folder / "answer.json", saved_as="verdict.json")

    def in_process(self, problem: Path, degree: int) -> Json:
        """Checks the answer, times a product of this degree, and leaves the matrix in the file `coefficients`."""
        return answer_of([self.library, problem, str(degree), self.folder / "coefficients"], {"RAYON_NUM_THREADS": "1"})

    def seconds(self, problem: Path, minima: list[str], threads: int = 1, isa: str = "") -> float:
        """The time of the reduction alone, which must find these minima."""
        answer = answer_of([self.library, problem], {"RAYON_NUM_THREADS": str(threads), "POLYLAT_ISA": isa})
        if answer["minima"] != minima:
            raise SystemExit(f"{threads} threads with {isa or 'the best instructions'} find other minima")
        return float(answer["seconds"])


def answer_of(command: list[str | Path], settings: dict[str, str] | None = None) -> Json:
    output = subprocess.run(command, stdout=subprocess.PIPE, check=True, env=os.environ | (settings or {})).stdout
    answer: Json = json.loads(output)
    return answer


def stolen_seconds() -> float:
    """For how long the host of a virtual machine has kept its cores waiting. Only Linux tells."""
    counters = Path("/proc/stat")
    return int(counters.read_text().split()[8]) / os.sysconf("SC_CLK_TCK") if counters.exists() else 0.0


def peer_seconds(answer: Json, minima: list[str]) -> float:
    """A peer works with the weights rounded up, so its degrees must be the minima rounded up."""
    if answer["degrees"] != [math.ceil(Fraction(minimum)) for minimum in minima]:
        raise SystemExit(f"a peer's degrees {answer['degrees']} are not the minima {minima} rounded up")
    return float(answer["seconds"])


def sage_curve_seconds(python: str, problem: Path, dimension: int) -> float:
    with subprocess.Popen([python, ROOT / "benches/sage_peer.py", problem], stdout=subprocess.PIPE) as peer:
        assert peer.stdout is not None
        if peer.stdout.readline().strip() != b"ready":
            raise SystemExit("SageMath did not start")
        try:
            peer.wait(SAGE_CURVE_SECONDS)
        except subprocess.TimeoutExpired:
            peer.kill()
            return SAGE_CURVE_SECONDS
        answer = json.loads(peer.stdout.read())
    if answer["dimension"] != dimension:
        raise SystemExit(f"SageMath finds the dimension {answer['dimension']}, not {dimension}")
    return float(answer["seconds"])
