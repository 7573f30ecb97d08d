"""Lets `polylat conform` test Singular's `std`.

    polylat conform -- python3 examples/adapters/singular_adapter.py

A minimal Groebner basis of a submodule of k[t]^n is a reduced basis, if the order compares norms first.
"""

import json
import math
import re
import subprocess
import sys
from fractions import Fraction
from typing import Any

Json = dict[str, Any]

LARGEST_CHARACTERISTIC = 2**29
LARGEST_WEIGHT = 10**6

# The vectors of a module are its columns. Multiplying them by d clears their denominators.
PROGRAM = """
ring R = ({field}), {variable}, (am({weights}), dp, C);
{minpoly}
short = 0;
matrix numerators[{height}][{width}] = {numerators};
matrix denominators[{height}][{width}] = {denominators};
poly d = 1;
int i, j;
for (i = 1; i <= {height}; i++) {{ for (j = 1; j <= {width}; j++) {{
    if (deg(denominators[i, j]) > 0) {{ d = d * denominators[i, j]; }}
}} }}
for (i = 1; i <= {height}; i++) {{ for (j = 1; j <= {width}; j++) {{
    numerators[i, j] = numerators[i, j] * (d / denominators[i, j]);
}} }}
matrix B = simplify(std(module(transpose(numerators))), 34);
for (j = 1; j <= ncols(B); j++) {{ for (i = 1; i <= {width}; i++) {{
    "(" + string(B[i, j]) + ")/(" + string(d) + ")";
}} }}
quit;
"""


def split_fraction(entry: str) -> tuple[str, str]:
    """Only the slash of a rational coefficient comes before a digit."""
    numerator, *denominator = re.split(r"/(?!\d)", entry, maxsplit=1)
    return numerator, denominator[0] if denominator else "1"


def answer(problem: Json) -> Json:
    if "curve" in problem or problem.get("form", "reduced") not in ("reduced", "semi"):
        return {"unsupported": "this adapter gives only a reduced basis of a lattice"}
    match = re.fullmatch(r"(?:QQ|GF\((\d+)\))(?:\[(\w+)\]/\((.+)\))?", problem["field"])
    if match is None or int(match[1] or 0) > LARGEST_CHARACTERISTIC:
        return {"unsupported": "Singular divides polynomials in characteristics below 2^29"}
    prime, generator, modulus = match.groups()
    entries = [split_fraction(entry) for row in problem["rows"] for entry in row]
    if not entries:
        return {"unsupported": "a module needs a generator and a component"}

    # The order takes natural numbers: a weight for the variable, and one for each component.
    weights = [Fraction(weight) for weight in problem["weights"]]
    scale = math.lcm(*(weight.denominator for weight in weights))
    scaled = [scale, *(int((weight - min(weights)) * scale) for weight in weights)]
    if max(scaled) > LARGEST_WEIGHT:
        return {"unsupported": "the weights are too far apart for a machine integer"}

    width = len(weights)
    program = PROGRAM.format(
        field=", ".join(filter(None, [prime or "0", generator])),
        minpoly=f"minpoly = {modulus};" if modulus else "",
        variable=problem["variable"],
        weights=", ".join(map(str, scaled)),
        height=len(problem["rows"]),
        width=width,
        numerators=", ".join(numerator for numerator, _ in entries),
        denominators=", ".join(denominator for _, denominator in entries),
    )
    run = subprocess.run(["Singular", "-q", "--no-rc"], input=program, capture_output=True, text=True, check=False)
    lines = run.stdout.splitlines()
    if run.returncode != 0 or not all(line.startswith("(") for line in lines):
        return {"error": run.stdout + run.stderr}
    return {"basis": [lines[start : start + width] for start in range(0, len(lines), width)]}


def main() -> None:
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), flush=True)


if __name__ == "__main__":
    main()
