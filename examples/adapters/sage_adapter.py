"""Lets `polylat conform` test SageMath: `weak_popov_form`, `popov_form`, and `basis_function_space` on curves.

polylat conform -- sage -python examples/adapters/sage_adapter.py
polylat conform --form popov -- sage -python examples/adapters/sage_adapter.py
polylat conform --riemann-roch --require basis -- sage -python examples/adapters/sage_adapter.py
"""

import functools
import importlib
import json
import re
import sys
from typing import Any

Json = dict[str, Any]


def load_sage() -> Any:
    """All of SageMath, or the part that passagemath-modules has."""
    try:
        return importlib.import_module("sage.all")
    except ImportError:
        return importlib.import_module("sage.all__sagemath_modules")


sage = load_sage()
Parser = importlib.import_module("sage.misc.parser").Parser


def evaluate(text: str, names: Json) -> Any:
    return Parser(make_int=sage.ZZ, make_var=names, make_function=names).parse(text)


@functools.cache
def read_field(text: str) -> tuple[Any, Json]:
    """The field, and its generator by name. `conform` spells every field in one of four ways."""
    match = re.fullmatch(r"(?:QQ|GF\((\d+)\))(?:\[(\w+)\]/\((.+)\))?", text)
    if match is None:
        raise NotImplementedError(f"the field {text}")
    prime, name, modulus = match.groups()
    base = sage.GF(int(prime)) if prime else sage.QQ
    if name is None:
        return base, {}
    field = base.extension(evaluate(modulus, {name: base[name].gen()}), name)
    return field, {name: field.gen()}


def reduce_lattice(problem: Json) -> Json:
    form = problem.get("form", "reduced")
    if form not in ("reduced", "semi", "weak-popov", "popov"):
        raise NotImplementedError(f"the form {form}")
    field, names = read_field(problem["field"])
    ring = field[problem["variable"]]
    fractions = ring.fraction_field()
    names = {**names, problem["variable"]: fractions.gen()}
    rows = [[fractions(evaluate(entry, names)) for entry in row] for row in problem["rows"]]
    denominator = functools.reduce(lambda d, e: d.lcm(e.denominator()), (e for r in rows for e in r), ring.one())

    # SageMath takes integer shifts, and breaks ties towards the last column. So rational weights are
    # rounded up, and the columns are sorted by what the rounding added.
    weights = [sage.QQ(weight) for weight in problem["weights"]]
    order = sorted(range(len(weights)), key=lambda j: weights[j] - weights[j].ceil())
    entries = [ring(row[j] * denominator) for row in rows for j in order]
    matrix = sage.matrix(ring, len(rows), len(order), entries)
    shifts = [weights[j].ceil() for j in order]

    if form == "popov":
        # The rows go by their pivots, in the columns as they stood before they were sorted.
        popov = matrix.popov_form(shifts=shifts, include_zero_vectors=False)
        by_pivot = dict(zip(popov.leading_positions(shifts=shifts), popov.rows(), strict=True))
        basis = [by_pivot[pivot] for pivot in sorted(by_pivot, key=order.__getitem__)]
    else:
        # A weak Popov form is reduced, and so semi-reduced.
        basis = matrix.weak_popov_form(shifts=shifts, ordered=True, include_zero_vectors=False).rows()

    places = [order.index(j) for j in range(len(order))]
    return {"form": form, "basis": [[str(row[place] / denominator) for place in places] for row in basis]}


def divisor_names(curve: Any, x: Any, y: Any) -> Json:
    """The terms of polylat's divisors."""
    group = curve.divisor_group()

    def zeros(*functions: Any) -> Any:
        divisors = [curve(f).divisor_of_zeros() for f in functions if f != 0]
        return sum((min(d.multiplicity(p) for d in divisors) * p for p in divisors[0].support()), group.zero())

    def only_place(divisor: Any) -> Any:
        (place,) = divisor.support()
        return place.divisor()

    return {
        "zeros": zeros,
        "Place": zeros,
        "poles": lambda f: zeros(1 / curve(f)),
        "div": lambda f: curve(f).divisor(),
        "Point": lambda a, b: only_place(zeros(x - a, y - b)),
        "infinity": lambda: only_place(zeros(1 / x)),
        "canonical": lambda: x.differential().divisor(),
    }


def riemann_roch(problem: Json) -> Json:
    field, names = read_field(problem["field"])
    x_name, y_name = problem.get("variables", ["x", "y"])
    line = importlib.import_module("sage.rings.function_field.constructor").FunctionField(field, x_name)
    left, _, right = problem["curve"].partition("=")
    polynomial = evaluate(f"{left} - ({right or 0})", {**names, x_name: line.gen(), y_name: line[y_name].gen()})
    curve = line.extension(polynomial.monic(), y_name)
    x, y = curve(line.gen()), curve.gen()

    names = {**names, x_name: x, y_name: y, **divisor_names(curve, x, y)}
    text = problem.get("divisor", "0").replace("Infinity", "infinity()").replace("Canonical", "canonical()")
    divisor = evaluate(text, names) or curve.divisor_group().zero()

    basis = divisor.basis_function_space()
    return {"basis": [str(function) for function in basis], "degree": int(divisor.degree())}


def answer(problem: Json) -> Json:
    try:
        return riemann_roch(problem) if "curve" in problem else reduce_lattice(problem)
    except (ImportError, NotImplementedError) as error:
        return {"unsupported": f"{type(error).__name__}: {error}"}
    except Exception as error:  # noqa: BLE001 - any other exception is a failure to report
        return {"error": f"{type(error).__name__}: {error}"}


def main() -> None:
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), flush=True)


if __name__ == "__main__":
    main()
