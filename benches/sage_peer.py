"""Times SageMath on one problem file, for benches/compare.py. Reading a matrix is not timed."""

import functools
import importlib
import json
import re
import sys
import time
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).parent.parent / "examples" / "adapters"))
adapter = importlib.import_module("sage_adapter")

# A term as polylat prints it: a sign, a coefficient in brackets or not, and a power of t.
TERM = re.compile(r"\s*([+-]?)\s*(\([^()]*\)|[\d/]+(?:\*a(?:\^\d+)?)?|a(?:\^\d+)?)?\*?(t(?:\^(\d+))?)?")


def time_lattice(problem: dict[str, Any]) -> dict[str, Any]:
    field, names = adapter.read_field(problem["field"])
    ring = field["t"]
    constant = functools.cache(lambda text: field(adapter.evaluate(text, names)))

    def polynomial(text: str) -> Any:
        terms: dict[int, Any] = {}
        for sign, coefficient, power, exponent in TERM.findall(text):
            if coefficient or power:
                degree = int(exponent or 1) if power else 0
                terms[degree] = terms.get(degree, 0) + constant(sign + (coefficient or "1"))
        return ring(terms)

    matrix = adapter.sage.matrix(ring, [[polynomial(entry) for entry in row] for row in problem["rows"]])
    shifts = [adapter.sage.QQ(weight).ceil() for weight in problem["weights"]]
    start = time.perf_counter()
    reduced = matrix.weak_popov_form(shifts=shifts)
    seconds = time.perf_counter() - start
    return {"seconds": seconds, "degrees": sorted(int(d) for d in reduced.row_degrees(shifts))}


def time_curve(problem: dict[str, Any]) -> dict[str, Any]:
    # The first curve loads libraries, which is not what is to be timed.
    adapter.riemann_roch({"field": problem["field"], "curve": "y^2 + y + x^3", "divisor": "zeros(x, y)"})
    print("ready", flush=True)
    start = time.perf_counter()
    basis = adapter.riemann_roch(problem)["basis"]
    return {"seconds": time.perf_counter() - start, "dimension": len(basis)}


if __name__ == "__main__":
    given = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
    print(json.dumps(time_curve(given) if "curve" in given else time_lattice(given)))
