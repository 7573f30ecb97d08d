"""Measures polylat beside its peers, with every answer verified, and prints the tables of docs/performance.md.

python3 benches/compare.py sage curves --sage PYTHON_WITH_SAGEMATH
python3 benches/compare.py pml plot --sage PYTHON_WITH_SAGEMATH --peer PROGRAM --peer PROGRAM
python3 benches/compare.py growth threads cutoffs
python3 benches/compare.py checks families
"""

import argparse
import json
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from measure import ROOT, Polylat, answer_of, peer_seconds, sage_curve_seconds, stolen_seconds
from plot import Series, write_plot

PRIMES = {"65521": 65521, "2^31 - 1": 2**31 - 1, "2^60 - 93": 2**60 - 93}
SIZES = [(8, 256), (8, 4096), (32, 64), (32, 512), (128, 32), (128, 128)]
FAMILIES = ["scrambled", "ideal"]
EVERY_FAMILY = """planted scrambled ideal skewed mirrored triangular unimodular singular tall wide fractions zero-rows
    reduced ragged sparse quotients no-rows no-columns"""
CHECK_TITLES = ["family", "field", "n, d", "proof", "`reduce`, s", "`check`, s", "share of 30 times + 2 s", "MB"]
THREADED_WORKLOADS = [(family, n, d) for family in FAMILIES for n, d in [(128, 128), (8, 40960)]]
THREADED_ROUNDS = 7
LARGEST_CUTOFF_INPUT = 5_000_000
SAGE_WORKLOADS = [
    ("scrambled", "GF(65521)", 32, 512),
    ("scrambled", "GF(65521)", 64, 64),
    ("ideal", "GF(65521)", 32, 64),
    ("scrambled", "GF(2^8)", 16, 64),
    ("skewed", "GF(65521)", 32, 64),
    ("mirrored", "GF(65521)", 32, 64),
    ("scrambled", "GF(2)", 32, 512),
    ("ideal", "QQ", 8, 32),
]


def row(*cells: object) -> None:
    def text(cell: object) -> str:
        return (f"{cell:.0f}" if cell >= 100 else f"{cell:.3g}") if isinstance(cell, float) else str(cell)

    print("|", " | ".join(map(text, cells)), "|", flush=True)


def header(*titles: str) -> None:
    print()
    row(*titles)
    row(*["---"] * len(titles))


def sage_seconds(options: argparse.Namespace, problem: Path, minima: list[str]) -> float:
    return peer_seconds(answer_of([options.sage, ROOT / "benches/sage_peer.py", problem]), minima)


def best_peer(options: argparse.Namespace, family: str, polylat: Polylat, minima: list[str]) -> tuple[float, str]:
    answers = [answer_of([peer, family, polylat.folder / "coefficients"]) for peer in options.peer]
    return min((peer_seconds(answer, minima), answer["method"]) for answer in answers if answer)


def sage(polylat: Polylat, options: argparse.Namespace) -> None:
    header("workload", "SageMath, s", "`reduce`, s", "ratio", "MB", "`check` / `reduce`")
    for family, field, n, d in SAGE_WORKLOADS:
        problem = polylat.generate(family, field, n, d)
        reduce, check = polylat.reduce_and_check(problem)
        theirs, ours = sage_seconds(options, problem, reduce.output["minima"]), reduce.seconds
        row(f"{family} {field} ({n}, {d})", theirs, ours, theirs / ours, reduce.megabytes, check.seconds / ours)


def curves(polylat: Polylat, options: argparse.Namespace) -> None:
    header("curve", "SageMath, s", "`riemann-roch`, s", "ratio", "MB")
    problem, ratios = polylat.folder / "curve.json", []
    for line in (ROOT / "corpus/curve-workloads.jsonl").read_text(encoding="utf-8").splitlines():
        case = json.loads(line)
        problem.write_text(line, encoding="utf-8")
        ours = polylat.process("riemann-roch", problem, saved_as="answer.json")
        if len(ours.output["basis"]) != case["expected"]["dimension"]:
            raise SystemExit(f"{case['name']} has a wrong dimension")
        check = [polylat.binary, "check", str(problem), str(polylat.folder / "answer.json")]
        subprocess.run(check, stdout=subprocess.DEVNULL, check=True)
        theirs = sage_curve_seconds(options.sage, problem, case["expected"]["dimension"])
        ratios.append(theirs / ours.seconds)
        row(case["name"], theirs, ours.seconds, ratios[-1], ours.megabytes)
    row("geometric mean", "", "", statistics.geometric_mean(ratios), "")


def pml(polylat: Polylat, options: argparse.Namespace) -> None:
    for family in FAMILIES:
        titles = ["PML, ms", "its method", "polylat, ms", "ratio", "AVX2, ms", "products", "`check` / `reduce`"]
        header(f"{family}: p", "n, d", *titles)
        for name, p in PRIMES.items():
            ratios = []
            for n, d in SIZES:
                problem = polylat.generate(family, f"GF({p})", n, d)
                timing = polylat.in_process(problem, d)
                avx2 = polylat.seconds(problem, timing["minima"], isa="avx2")
                theirs, method = best_peer(options, family, polylat, timing["minima"])
                (reduce, check), ours = polylat.reduce_and_check(problem), timing["seconds"]
                ratios.append(theirs / ours)
                others = [1000 * avx2, ours / timing["product"], check.seconds / reduce.seconds]
                row(name, f"{n}, {d}", 1000 * theirs, method, 1000 * ours, ratios[-1], *others)
            row(name, "geometric mean", "", "", "", statistics.geometric_mean(ratios), "", "", "")


def growth(polylat: Polylat, _options: argparse.Namespace) -> None:
    header("family", "p", "d = 4096, s", "d = 40960, s", "time grows", "MB", "memory grows", "`check` / `reduce`")
    for family in FAMILIES:
        for name, p in PRIMES.items():
            small, _ = polylat.reduce_and_check(polylat.generate(family, f"GF({p})", 8, 4096))
            large, check = polylat.reduce_and_check(polylat.generate(family, f"GF({p})", 8, 40960))
            times = [small.seconds, large.seconds, large.seconds / small.seconds]
            row(family, name, *times, large.megabytes, large.megabytes / small.megabytes, check.seconds / large.seconds)


def check_row(polylat: Polylat, family: str, field: str, n: int, d: int) -> None:
    reduce, check = polylat.reduce_and_check(polylat.generate(family, field, n, d))
    if not check.output["independent"]:
        raise SystemExit(f"the verdict on {family} ({n}, {d}) over {field} is not independent")
    times = [reduce.cpu_seconds, check.cpu_seconds, check.cpu_seconds / (30 * reduce.cpu_seconds + 2)]
    row(family, field, f"{n}, {d}", check.output["proof"], *times, check.megabytes)


def checks(polylat: Polylat, _options: argparse.Namespace) -> None:
    """Each lattice of the other parts gets an independent verdict."""
    header(*CHECK_TITLES)
    sizes = [*SIZES, (8, 40960)]
    over_primes = [(family, f"GF({p})", n, d) for family in FAMILIES for p in PRIMES.values() for n, d in sizes]
    for workload in dict.fromkeys(SAGE_WORKLOADS + over_primes):
        check_row(polylat, *workload)


def families(polylat: Polylat, options: argparse.Namespace) -> None:
    """So does each family of `generate`."""
    header(*CHECK_TITLES)
    for field in options.field or [f"GF({p})" for p in PRIMES.values()]:
        for family in EVERY_FAMILY.split():
            check_row(polylat, family, field, *options.size)


def threads(polylat: Polylat, _options: argparse.Namespace) -> None:
    """Two separate runs at once, and the time that the host takes away, show how much of two cores there is."""
    header("workload", "p", "one thread, s", "two threads gain", "least", "most", "two runs at once gain", "stolen, %")
    for family, n, d in THREADED_WORKLOADS:
        for name, p in PRIMES.items():
            problem = polylat.generate(family, f"GF({p})", n, d)
            minima = polylat.reduce_and_check(problem)[0].output["minima"]
            ones, gains, controls, stolen = (list[float]() for _ in range(4))
            for _ in range(THREADED_ROUNDS):
                ones.append(polylat.seconds(problem, minima, threads=1))
                start, before = time.perf_counter(), stolen_seconds()
                gains.append(ones[-1] / polylat.seconds(problem, minima, threads=2))
                stolen.append(100 * (stolen_seconds() - before) / (2 * (time.perf_counter() - start)))
                with ThreadPoolExecutor(2) as pool:
                    both = statistics.mean(pool.map(polylat.seconds, [problem] * 2, [minima] * 2))
                controls.append(2 * ones[-1] / both)
            one, gain, control, taken = map(statistics.median, (ones, gains, controls, stolen))
            row(f"{family} ({n}, {d})", name, one, gain, min(gains), max(gains), control, round(taken))


def cutoffs(polylat: Polylat, options: argparse.Namespace) -> None:
    """For each size, the time of steps as a multiple of the other method's, at rising degrees until it passes 1."""
    header("family", "field", "n", "d: steps / other method")
    for family, method, first_degree in [("scrambled", "lifting", 200), ("ideal", "relations", 16)]:
        for field in options.field or [f"GF({p})" for p in PRIMES.values()]:
            for n in (2, 4, 8, 32):
                d, ratios = first_degree, dict[int, float]()
                while max(ratios.values(), default=0) < 1.1 and n * n * d < LARGEST_CUTOFF_INPUT:
                    problem = polylat.generate(family, field, n, d)
                    steps, other = (
                        polylat.process("reduce", problem, "--form", "popov", "--method", name, saved_as="answer.json")
                        for name in ("steps", method)
                    )
                    if steps.output != other.output:
                        raise SystemExit(f"{method} and steps disagree over {field} at ({n}, {d})")
                    ratios[d] = steps.seconds / other.seconds
                    d *= 2
                row(family, field, n, ", ".join(f"{d}: {ratio:.2f}" for d, ratio in ratios.items()))


def plot(polylat: Polylat, options: argparse.Namespace) -> None:
    """The peers stop at degrees where they take seconds."""
    series: Series = {"polylat": [], "PML": [], "SageMath": []}
    for d in (64, 256, 1024, 4096, 16384, 40960):
        problem = polylat.generate("scrambled", "GF(65521)", 8, d)
        timing = polylat.in_process(problem, 1)
        series["polylat"].append((d, timing["seconds"]))
        if d <= 16384:
            series["PML"].append((d, best_peer(options, "scrambled", polylat, timing["minima"])[0]))
        if d <= 4096:
            series["SageMath"].append((d, sage_seconds(options, problem, timing["minima"])))
    write_plot(options.plot, "Reducing a scrambled 8 x 8 matrix over GF(65521), one thread", series)


def main() -> None:
    parts: list[Callable[[Polylat, argparse.Namespace], None]] = [sage, curves, pml, growth, threads, cutoffs, plot]
    parts += [checks, families]
    by_name = {part.__name__: part for part in parts}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="+", choices=by_name)
    parser.add_argument("--sage", default="python3", help="a Python that can import SageMath")
    parser.add_argument("--peer", action="append", default=[], help="a program that times a method of PML")
    parser.add_argument("--field", action="append", help="a field for cutoffs or families, in place of the three primes")
    parser.add_argument("--size", type=int, nargs=2, default=[32, 512], help="the rows and the degree of the families")
    parser.add_argument("--plot", type=Path, default=ROOT / "docs/time-against-degree.svg")
    options = parser.parse_args()
    if {"pml", "plot"} & set(options.parts) and not options.peer:
        parser.error("this needs at least one --peer")
    with tempfile.TemporaryDirectory() as folder:
        polylat = Polylat.build(Path(folder))
        for name in options.parts:
            by_name[name](polylat, options)


if __name__ == "__main__":
    main()
