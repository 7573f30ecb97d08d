"""Builds the tests of a copy of the workspace that holds all mutants at once."""

import json
import subprocess
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from weave import Mutant, Woven, weave

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "target" / "mutants"
TREE = WORK / "tree"
PACKAGES = ["--package", "polylat", "--package", "polylat-oracle"]
CRATES = ["src", "oracle/src"]
ALLOW = b"#![allow(warnings, arithmetic_overflow, unconditional_panic)]"
# An error of these kinds in a mutant's own code may be due to the switch: arms of unlike types, or a constant.
DOUBTFUL = ("`match` arms have incompatible types", "cannot call non-const")


@dataclass(frozen=True)
class Binary:
    name: str
    path: Path
    folder: Path


def list_mutants() -> list[Mutant]:
    command = ["cargo", "mutants", "--list", "--json", "--config", "mutants/scope.toml", *PACKAGES]
    listed = json.loads(subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout)
    return [Mutant.read(each, (ROOT / each["file"]).read_bytes()) for each in listed]


def write_tree(changed: dict[str, bytes]) -> None:
    """Files that stay the same keep their dates, so that cargo does not build them again."""
    command = ["git", "ls-files", "--cached", "--others", "--exclude-standard"]
    names = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, check=True, text=True).stdout.splitlines()
    files = {name: (ROOT / name).read_bytes() for name in names if (ROOT / name).is_file()} | changed
    for crate in CRATES:
        files[f"{crate}/mutant.rs"] = (ROOT / "mutants/switch.rs").read_bytes()
        files[f"{crate}/lib.rs"] = files[f"{crate}/lib.rs"].replace(b"#![warn(missing_docs)]", ALLOW) + b"mod mutant;"
    for folder in {Path(name).parts[0] for name in files}:
        for path in (TREE / folder).rglob("*.rs"):
            if str(path.relative_to(TREE)) not in files:
                path.unlink()
    for name, text in files.items():
        path = TREE / name
        if not path.exists() or path.read_bytes() != text:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(text)


def cargo(*arguments: str) -> tuple[bool, list[dict[str, Any]]]:
    command = ["cargo", *arguments, "--message-format=json", "--quiet", "--config=profile.dev.opt-level=1"]
    done = subprocess.run(command, cwd=TREE, capture_output=True, check=False)
    return done.returncode == 0, [json.loads(line) for line in done.stdout.splitlines()]


def errors(messages: list[dict[str, Any]]) -> Iterator[dict[str, Any]]:
    found = (each["message"] for each in messages if each["reason"] == "compiler-message")
    return (each for each in found if each["level"] == "error" and each["spans"])


def blame(error: dict[str, Any], files: dict[str, Woven]) -> dict[Mutant, str]:
    """The mutants that an error rules out, each as `unviable` or as needing a build `alone`."""
    span = next(span for span in error["spans"] if span["is_primary"])
    while span["expansion"] and span["file_name"] not in files:
        span = span["expansion"]["span"]
    woven = files.get(span["file_name"], Woven())
    if own := [mutant for mutant, place in woven.own.items() if span["byte_start"] in place]:
        return dict.fromkeys(own, "alone" if error["message"].startswith(DOUBTFUL) else "unviable")
    if near := [mutant for mutant, place in woven.around.items() if span["byte_start"] in place]:
        return dict.fromkeys(near, "alone")
    raise SystemExit(f"an error that is no mutant's:\n{error['rendered']}")


def weave_tree(mutants: list[Mutant], left_out: dict[str, str]) -> dict[Mutant, tuple[int, int]]:
    """The switch of each mutant that compiles among the others. The rest are added to `left_out`, by key."""
    while True:
        by_file: dict[str, list[Mutant]] = defaultdict(list)
        for mutant in mutants:
            if mutant.key not in left_out:
                by_file[mutant.file].append(mutant)
        files: dict[str, Woven] = {}
        switches: dict[Mutant, tuple[int, int]] = {}
        for name, listed in by_file.items():
            files[name] = weave((ROOT / name).read_bytes(), listed, len(switches) + 1)
            switches |= files[name].switches
            left_out |= {mutant.key: "alone" for mutant in listed if mutant not in switches}
        write_tree({name: bytes(woven.text) for name, woven in files.items()})
        compiles, messages = cargo("check", *PACKAGES, "--lib")
        if compiles:
            return switches
        blamed = [blame(error, files) for error in errors(messages)]
        if not blamed:
            raise SystemExit(f"cargo check fails in {TREE}")
        # An error that points at one mutant often brings others that point nowhere.
        precise = [each for each in blamed if len(each) == 1]
        left_out |= {mutant.key: fate for each in precise or blamed for mutant, fate in each.items()}
        print(f"{len(left_out)} mutants are left out of the common build", flush=True)


def build_tests(*arguments: str) -> list[Binary] | None:
    """None if they do not compile."""
    compiles, messages = cargo("test", "--no-run", "--lib", "--tests", *arguments)
    built = [each for each in messages if each.get("executable") and each["profile"]["test"]]
    binaries = []
    for each in built:
        folder = Path(each["manifest_path"]).parent
        name = str(Path(each["target"]["src_path"]).relative_to(TREE))
        binaries.append(Binary(name, Path(each["executable"]), folder))
    return binaries if compiles else None
