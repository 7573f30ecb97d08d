"""Runs the mutants of the code that can say "accepted". See docs/testing.md."""

import argparse
import json
import re
import tomllib
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from tree import PACKAGES, ROOT, WORK, build_tests, cargo, list_mutants, weave_tree, write_tree
from trials import Hunter, Test, survey
from weave import Mutant

LEFT_OUT = WORK / "left-out.json"
CATCHES = WORK / "catches.jsonl"
SURVIVORS = ROOT / "mutants" / "survivors.toml"
# A build for one mutant is not optimised.
SLOWDOWN = 10


class Session:
    """What is known of the mutants. It is kept on disk, so a run goes on where the last one stopped."""

    def __init__(self) -> None:
        WORK.mkdir(parents=True, exist_ok=True)
        self.mutants = list_mutants()
        self.left_out: dict[str, str] = json.loads(LEFT_OUT.read_text()) if LEFT_OUT.exists() else {}
        lines = CATCHES.read_text().splitlines() if CATCHES.exists() else []
        self.catches: dict[str, str] = dict(map(json.loads, lines))
        self.hunter = Hunter()
        for mutant in self.mutants:
            if mutant.key in self.catches:
                self.hunter.learn(mutant, self.catches[mutant.key])

    def outcome(self, mutant: Mutant) -> str:
        if mutant.is_price:
            return "price"
        if mutant.key in self.catches:
            return "caught"
        return "unviable" if self.left_out.get(mutant.key) == "unviable" else "open"

    def fates(self, chosen: list[Mutant]) -> dict[Mutant, str]:
        """The outcomes. The open mutants of a function get their kind, if there are just as many as were judged."""
        left = Counter((mutant.file, mutant.function) for mutant in self.mutants if self.outcome(mutant) == "open")
        kinds = {
            (file, function): kind
            for file, functions in tomllib.loads(SURVIVORS.read_text()).items()
            for function, (count, kind, _) in functions.items()
            if left[file, function] == count
        }
        outcomes = {mutant: self.outcome(mutant) for mutant in chosen}
        return {
            mutant: kinds.get((mutant.file, mutant.function), outcome) if outcome == "open" else outcome
            for mutant, outcome in outcomes.items()
        }

    def hunt(self, mutant: Mutant, switch: tuple[int, int], tests: list[Test], seconds: float) -> None:
        if label := self.hunter.hunt(mutant, switch, tests, seconds):
            self.catches[mutant.key] = label
            with CATCHES.open("a") as file:
                print(json.dumps([mutant.key, label]), file=file)
        else:
            print(f"missed by {len(tests)} tests: {mutant.name}", flush=True)

    def save(self) -> None:
        LEFT_OUT.write_text(json.dumps(self.left_out))

    def run(self, chosen: list[Mutant], options: argparse.Namespace) -> None:
        try:
            switches = weave_tree(self.mutants, self.left_out)
        finally:
            self.save()
        packages = ["--package", "polylat-oracle"] if options.oracle_tests else PACKAGES
        binaries = build_tests(*packages)
        if binaries is None:
            raise SystemExit("the tests do not compile")

        def try_one(mutant: Mutant) -> None:
            reaching = [test for test in tests if switches[mutant][0] in test.sites]
            self.hunt(mutant, switches[mutant], reaching, options.seconds)

        with ThreadPoolExecutor(options.jobs) as pool:
            tests = [test for found in pool.map(survey, binaries) for test in found]
            tests = [test for test in tests if re.search(options.tests, test.label)]
            pending = [mutant for mutant, fate in self.fates(chosen).items() if fate == "open"]
            list(pool.map(try_one, [mutant for mutant in pending if mutant in switches]))
        if options.alone:
            for mutant in pending:
                if mutant not in switches:
                    self.run_alone(mutant, tests, packages, options.seconds)

    def run_alone(self, mutant: Mutant, tests: list[Test], packages: list[str], seconds: float) -> None:
        write_tree({mutant.file: mutant.applied((ROOT / mutant.file).read_bytes())})
        arguments = [*packages, "--config=profile.dev.package.polylat.opt-level=0"]
        binaries = build_tests(*arguments) if cargo("check", *arguments, "--lib")[0] else None
        if binaries is None:
            self.left_out[mutant.key] = "unviable"
            self.save()
        else:
            rebuilt = {binary.name: binary for binary in binaries}
            slow = [replace(test, binary=rebuilt[test.binary.name], seconds=SLOWDOWN * test.seconds) for test in tests]
            self.hunt(mutant, (0, 0), slow, SLOWDOWN * seconds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", help="only the mutants whose names match")
    parser.add_argument("--tests", default="", help="only the tests whose names match")
    parser.add_argument("--seconds", type=float, default=10, help="the time of the tests that one mutant gets")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--oracle-tests", action="store_true", help="build only the oracle's own tests")
    parser.add_argument("--alone", action="store_true", help="also run the mutants that need a build of their own")
    parser.add_argument("--report", action="store_true", help="run nothing, and list the open mutants")
    options = parser.parse_args()
    session = Session()
    chosen = [mutant for mutant in session.mutants if re.search(options.pattern, mutant.name)]
    if not options.report:
        session.run(chosen, options)
    fates = session.fates(chosen)
    for mutant, fate in fates.items():
        if options.report and fate == "open":
            print(mutant.name, *["(alone)"] * (mutant.key in session.left_out))
    print(dict(Counter(fates.values())))
    raise SystemExit(1 if "open" in fates.values() else 0)


if __name__ == "__main__":
    main()
