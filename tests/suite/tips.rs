//! Each tip leads somewhere: the input that is changed as it says is read.

use crate::run::{Outcome, polylat};

/// A bad input, a part of its message, a part of its tip, and the input once the tip is followed.
type Case = [&'static str; 4];

/// `run` makes a call of an input.
fn follow(run: impl Fn(&str) -> Outcome, cases: &[Case]) {
    let mut faults = Vec::new();
    for [bad, message, tip, mended] in cases {
        let (refusal, success) = (run(bad), run(mended));
        let (cause, help) = refusal.stderr.split_once("help: ").unwrap_or_default();
        if !(matches!(refusal.exit, 2 | 3) && cause.contains(message) && help.contains(tip)) {
            faults.push(format!("{bad}\n{}", refusal.screen()));
        }
        if success.exit != 0 {
            faults.push(format!("{mended}\n{}", success.screen()));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// Runs `arguments, apart by two spaces < input`.
fn call(line: &str) -> Outcome {
    let (arguments, input) = line.split_once(" < ").unwrap_or((line, ""));
    polylat(&Vec::from_iter(arguments.split("  ")), input)
}

#[test]
fn tips_on_fields() {
    let cases: &[Case] = &[
        ["seven", "unknown field", "GF(7)", "GF(7)"],
        ["GF(7)[t]", "not supported as the field", "alone, `GF(7)`", "GF(7)"],
        [
            "Univariate Polynomial Ring in t over Rational Field",
            "not supported as the field",
            "`Rational Field`",
            "Rational Field",
        ],
        ["GF(7)[a]/a", "expected `[a]/(modulus)`", "GF(7)[a]/(a^2 + 1)", "GF(7)[a]/(a^2 + 1)"],
        ["GF(9)[b]/(b^2 + a)", "tower", "GF(3)[a]/(a^4 + a + 2)", "GF(3)[a]/(a^4 + a + 2)"],
        ["QQ(sqrt(2), sqrt(3))", "tower", "QQ[a]/(a^4 - 10*a^2 + 1)", "QQ[a]/(a^4 - 10*a^2 + 1)"],
        ["GF(2^25)", "needs its modulus", "GF(2)[a]/(modulus)", "GF(2)[a]/(a^25 + a^3 + 1)"],
        ["GF(5)[a]/(a^4 - 4)", "reducible", "the factor `a^2 + ", "GF(5)[a]/(a^2 + 2)"],
        ["GF(9, 't')", "both a variable and", "rename", "GF(9, 'b')"],
        ["K.<b> = GF(9, 'c')", "called both", "one name", "K.<b> = GF(9)"],
        ["GF(q)", "the order of the field", "GF(9)", "GF(9)"],
        ["GF(9, nmae='b')", "keyword", "`name`", "GF(9, name='b')"],
        ["GF(9, 'b', colour=1)", "keyword", "leave it out", "GF(9, 'b')"],
        ["GF(9, 'b', repr='log')", "logarithms", "leave `repr` out", "GF(9, 'b')"],
        ["ffgen(9)", "Conway", "GF(3)[a]/(a^2 + a + 2)", "GF(3)[a]/(a^2 + a + 2)"],
        ["NumberField(f)", "only the name", "x^2 + 1", "NumberField(x^2 + 1)"],
        ["NumberField(x2 + 1)", "power or a name", "`^`", "NumberField(x^2 + 1)"],
        ["Number field of degree 2 over QQ", "which number field", "QQ[a]/(a^2 - 2)", "QQ[a]/(a^2 - 2)"],
        ["K<w> := QuadraticField(2^65)", "squarefree", "QQ[w]/(w^2 - 2)", "QQ[w]/(w^2 - 2)"],
        ["ZZ[t]", "integer matrices", "--field QQ", "QQ"],
        ["CC", "floating point", "QQ(i)", "QQ(i)"],
        ["Qp(7)", "p-adic", "GF(7)", "GF(7)"],
        ["QQbar", "algebraic closures", "QQ[a]/(a^2 - 2)", "QQ[a]/(a^2 - 2)"],
        ["QQ[x,y]", "several variables", "such as QQ", "QQ"],
    ];
    follow(|field| polylat(&["reduce", "-", "--variable=t", "--field", field], "[[t]]"), cases);
}

#[test]
fn tips_on_entries_and_printed_matrices() {
    let cases: &[Case] = &[
        ["[[1/t(t+1)]]", "`1/(t*(t+1))`", "the one that you mean", "[[1/(t*(t+1))]]"],
        ["[[e + 2e3]]", "power of ten", "with `*`", "[[e + 2*e^3]]"],
        ["[[\"0,5*t\"]]", "found `,`", "0.5", "[[\"0.5*t\"]]"],
        ["[[2.*t]]", "found `.`", "floating point is not supported", "[[2*t]]"],
        ["[[pi*t]]", "floating point", "22/7", "[[22/7*t]]"],
        ["[[exp(t)]]", "functions are not supported", "a polynomial", "[[1 + t]]"],
        ["[[Z(7)^2, 0*Z(7)]]", "functions are not supported", "a polynomial", "[[2, 0]]"],
        ["[[t + O(t^2)]]", "O term", "drop the O term", "[[t]]"],
        ["[[t/(1 - 1)]]", "division by zero", "denominator", "[[t/2]]"],
        ["[[t\u{FFFD}]]", "found", "UTF-8", "[[t²]]"],
        ["[[t, 1], [0, t]", "no partner", "the whole matrix", "[[t, 1], [0, t]]"],
        ["[[t, , 1]]", "missing", "write 0", "[[t, 0, 1]]"],
        ["Matrix([t, 1])", "ambiguous", "[[a], [b]]", "Matrix([[t], [1]])"],
        ["[(t), (1)]", "ambiguous", "[[a, b]]", "[[(t), (1)]]"],
        ["([t], [1])", "ambiguous", "[[a], [b]]", "[[t], [1]]"],
        ["[t 1\n0 t]", "ambiguous", "brackets of its own", "[t 1]\n[0 t]"],
        ["[t, 1], [0, t]\n[1, 1]", "unevenly", "one row on each line", "[t, 1]\n[0, t]\n[1, 1]"],
        ["[t 1]\n[0 t]\n\n[1 0]\n[0 1]", "ambiguous", "delete the blank line", "[t 1]\n[0 t]\n[1 0]\n[0 1]"],
        ["[t -1]", "ambiguous", "two spaces", "[t  -1]"],
        ["[t -1]", "ambiguous", "commas", "[t, -1]"],
        ["2 2\nt 1\n0 t", "ambiguous", "delete the size", "t 1\n0 t"],
        ["2 2\nt 1\n0 t", "ambiguous", "commas", "2, 2\nt, 1\n0, t"],
        ["([t 1], [1 0])", "tuple", "the one that you mean", "[t 1]"],
        [
            "2\\begin{pmatrix} t \\end{pmatrix}",
            "outside the matrix",
            "no factor",
            "\\begin{pmatrix} 2t \\end{pmatrix}",
        ],
        ["| 1/2t |", "ambiguous", "toString M", "matrix {{(1/2)*t}}"],
        ["_[1]=t*gen(1)", "expected an entry", "matrix(M)", "_[1,1]=t"],
        ["t,m[1,2],\n0,t", "Singular printed the name", "`m;`", "m[1,1]=t\nm[1,2]=1"],
        ["30 x 30 dense matrix over R", "the size of this matrix", "M.str()", "[t 1]\n[0 t]"],
        ["  2\n[t  1]", "exponents", "print(M)", "Matrix([[t**2, 1]])"],
        ["nothing", "expected a JSON object or a matrix", "[[t, 1], [0, t]]", "[[t, 1], [0, t]]"],
    ];
    follow(|matrix| polylat(&["reduce", "-", "--field=QQ"], matrix), cases);
}

#[test]
fn tips_on_json() {
    let cases: &[Case] = &[
        [
            r#"{"rows": [[1]], "wieghts": [1]}"#,
            "unknown key",
            "`weights`",
            r#"{"rows": [[1]], "weights": [1]}"#,
        ],
        [r#"{"matrix": [[1]]}"#, "unknown key", "rows", r#"{"rows": [[1]]}"#],
        [r#"[{"rows": [[1]]}]"#, "found an array", "no array around", r#"{"rows": [[1]]}"#],
        [r#"{"rows": [[1]] /* one */}"#, "invalid JSON", "`comment`", r#"{"rows": [[1]], "comment": "one"}"#],
        [r#"{"rows": [[1]]"#, "invalid JSON", "not closed", r#"{"rows": [[1]]}"#],
        [r#"{"rows": [[1],]}"#, "invalid JSON", "drop the comma", r#"{"rows": [[1]]}"#],
        [r#"{"rows": [[1/2]]}"#, "invalid JSON", "double quotes", r#"{"rows": [["1/2"]]}"#],
        [
            r#"{"rows": [[1]], "form": "best"}"#,
            "unknown form",
            "weak-popov",
            r#"{"rows": [[1]], "form": "weak-popov"}"#,
        ],
    ];
    follow(|object| polylat(&["reduce", "-", "--field=QQ"], object), cases);
}

#[test]
fn tips_on_flags_and_keys() {
    let cases: &[Case] = &[
        ["reduce  - < [[t]]", "field is not given", "--field QQ", "reduce  -  --field  QQ < [[t]]"],
        [
            "reduce  - < [[2, -1]]",
            "integer matrices",
            "only if the entries are meant in QQ[t]",
            "reduce  -  --field=QQ < [[2, -1]]",
        ],
        [
            "reduce  -  --field=QQ < [[t2]]",
            "ambiguous",
            "--variable",
            "reduce  -  --field=QQ  --variable=t < [[t2]]",
        ],
        [
            "reduce  -  --field=QQ < [[t + s]]",
            "several variables",
            "QQ[s]/(s^2 - 2)",
            "reduce  -  --field=QQ[s]/(s^2 - 2) < [[t + s]]",
        ],
        [
            "reduce  -  --field=GF(7) < [[t + s]]",
            "several variables",
            "GF(49, 's')",
            "reduce  -  --field=GF(49, 's') < [[t + s]]",
        ],
        [
            "reduce  -  --field=QuadraticField(5) < [[t + w]]",
            "unknown name",
            "name it so",
            "reduce  -  --field=QuadraticField(5, 'w') < [[t + w]]",
        ],
        [
            "reduce  -  --field=QQ < [[t + I]]",
            "unknown name",
            "QQ[I]/(I^2 + 1)",
            "reduce  -  --field=QQ[I]/(I^2 + 1) < [[t + I]]",
        ],
        [
            "reduce  -  --field=QQ < [[I*x + 1]]",
            "unknown name",
            "QQ[I]/(I^2 + 1)",
            "reduce  -  --field=QQ[I]/(I^2 + 1) < [[I*x + 1]]",
        ],
        [
            "reduce  -  --field=QQ < [[sqrt(2)*t]]",
            "a root",
            "QQ(sqrt(2))",
            "reduce  -  --field=QQ(sqrt(2)) < [[sqrt(2)*t]]",
        ],
        [
            "reduce  -  --field=GF(9) < [[$.1*t]]",
            "found `$`",
            "F<w> := GF(9)",
            "reduce  -  --field=F<w> := GF(9) < [[w*t]]",
        ],
        [
            "reduce  -  --field=QQ  --limit=degree=2 < [[t^3]]",
            "past the limit",
            "--limit degree=N",
            "reduce  -  --field=QQ  --limit=degree=3 < [[t^3]]",
        ],
        [
            "reduce  -  --field=QQ < weights: [1]\n[[t]]",
            "other numbers",
            "--weights",
            "reduce  -  --field=QQ  --weights=1 < [[t]]",
        ],
        [
            "approximant  -  --field=QQ < [[t]]",
            "no order",
            "--order",
            "approximant  -  --field=QQ  --order=2 < [[t]]",
        ],
        [
            "approximant  -  --field=QQ  --order=3 < [[t + O(t^2)]]",
            "known to",
            "at most 2",
            "approximant  -  --field=QQ  --order=2 < [[t + O(t^2)]]",
        ],
        [
            "approximant  -  --field=QQ  --order=2 < [[t*(1 + O(t))]]",
            "inside a product",
            "expand",
            "approximant  -  --field=QQ  --order=2 < [[t + O(t^2)]]",
        ],
        [
            "approximant  -  --field=QQ  --order=2 < [[1/x + O(1/x^2)]]",
            "O term",
            "change of variable",
            "approximant  -  --field=QQ  --order=2 < [[t + O(t^2)]]",
        ],
        [
            "approximant  -  --field=GF(9)  --order=2 < [[b + O(t^2)]]",
            "O term is in",
            "--variable",
            "approximant  -  --field=GF(9)  --order=2  --variable=t < [[b + O(t^2)]]",
        ],
        [
            "closest  -  --field=QQ < [[t]]",
            "no target",
            "--target",
            "closest  -  --field=QQ  --target=1 < [[t]]",
        ],
        [
            r#"check  -  --field=QQ < {"rows": [[1]]}"#,
            "expected the keys",
            r#"{"problem": ..., "claim": ...}"#,
            r#"check  -  --field=QQ < {"problem": {"rows": [[1]]}, "claim": [[1]]}"#,
        ],
        [
            r#"check  -  --field=QQ < {"problem": {"rows": [[1, 0]]}, "claim": [[1], [0]]}"#,
            "a vector here",
            "--columns",
            r#"check  -  --field=QQ  --columns < {"problem": {"rows": [[1, 0]]}, "claim": [[1], [0]]}"#,
        ],
        [
            r#"check  -  --field=QQ < {"problem": [[1]], "claim": {"basis": [[1]], "dimension": 1}}"#,
            "radius",
            "--radius",
            r#"check  -  --field=QQ  --radius=0 < {"problem": [[1]], "claim": {"basis": [[1]], "dimension": 1}}"#,
        ],
        [
            r#"check  -  --field=QQ < {"problem": [[1]], "claim": {"basis": [[1]], "trace": 1}}"#,
            "trace",
            "drop the key `trace`",
            r#"check  -  --field=QQ < {"problem": [[1]], "claim": {"basis": [[1]]}}"#,
        ],
        [
            "curve  - < y^2 = x",
            "expected a JSON object",
            r#""curve": "y^2 - x^3 - x""#,
            r#"curve  - < {"field": "GF(13)", "curve": "y^2 - x^3 - x", "divisor": "3*Infinity"}"#,
        ],
        [
            "curve  --field=GF(4)  --curve=z^2 + z = x^3 + z2",
            "ambiguous",
            "GF(4, 'z2')",
            "curve  --field=GF(4, 'z2')  --curve=z^2 + z = x^3 + z2",
        ],
        [
            "curve  --field=GF(4)  --curve=y^2 = x*w + y*w",
            "projective",
            "GF(9, 'w')",
            "curve  --field=GF(4, 'w')  --curve=y^2 = x*w + y*w",
        ],
        [
            "curve  --curve=y^2 = x",
            "field is not given",
            "--field 'GF(13)'",
            "curve  --curve=y^2 = x  --field=GF(13)",
        ],
        [
            "curve  --field=QQ  --curve=ellinit([1, 0], 5)",
            "two different fields",
            "leave out --field",
            "curve  --curve=ellinit([1, 0], 5)",
        ],
    ];
    follow(call, cases);
}

#[test]
fn tips_on_curves_and_divisors() {
    let cases: &[Case] = &[
        ["x^2 = t^3 + 1", "not clear", "--variables t,x", "x^2 = t^3 + 1  --variables=t,x"],
        ["w^2 - 3", "not clear", "--variables x,w", "w^2 - 3  --variables=x,w"],
        [
            "HyperellipticCurve(y^5 + 1)",
            "not clear",
            "--variables y,z",
            "HyperellipticCurve(y^5 + 1)  --variables=y,z",
        ],
        ["v^2*w = u^3 + w^3", "more than two variables", "set the last variable to 1", "v^2 = u^3 + 1"],
        ["y^2*z = x^3 + z^3", "more than two variables", "set the last variable to 1", "y^2 = x^3 + 1"],
        [
            "Projective Plane Curve over GF(7) defined by y*z - x^2",
            "projective",
            "set the last variable to 1",
            "y - x^2",
        ],
        ["EllipticCurve('36a1')", "does not spell", "EllipticCurve([0, 1])", "EllipticCurve([0, 1])"],
        [
            "Function field in y defined by y^2 - x  --variables=u,v",
            "calls a variable",
            "leave out --variables",
            "Function field in y defined by y^2 - x",
        ],
        ["EllipticCurve(v^2 - u^3 - 1)", "in one variable", "the equation itself", "v^2 - u^3 - 1"],
        ["f = y^2 - x^3 - 1", "unknown name `f`", "write the equation out", "y^2 - x^3 - 1"],
        ["x - 1", "does not involve y", "the line is y = 0", "y = 0"],
        ["y^2 - x^2", "has the factor", "one irreducible factor", "y - x"],
        ["y^7 - x", "inseparable", "--variables y,x", "y^7 - x  --variables=y,x"],
        ["y + 1/y = x", "must be a polynomial", "multiply", "y^2 + 1 = x*y"],
        ["y - x  --over=x^2", "no prime", "1/x", "y - x  --over=1/x"],
        ["y - x  --divisor=Infinty", "expected a term", "`Infinity`", "y - x  --divisor=Infinity"],
        ["y - x  --divisor=P", "expected a term", "Point(a, b)", "y - x  --divisor=Point(1, 1)"],
        ["y - x  --divisor=div(y - x)", "no divisor", "the expression is zero", "y - x  --divisor=div(y)"],
        ["y - x  --divisor=Point(x, y)", "must be constants", "Place(f, g)", "y - x  --divisor=Place(x, y)"],
        ["y - x  --divisor=Point(0, 1)", "are Place(x", "name one of these", "y - x  --divisor=Place(x, y)"],
        ["y - x  --divisor=Place(x, y - 1)", "no place", "common zero", "y - x  --divisor=Place(x, y)"],
        ["y^2 - x  --divisor=Place(x)", "not one place", "zeros(...)", "y^2 - x  --divisor=zeros(x)"],
    ];
    follow(|rest| call(&format!("curve  --field=GF(7)  --curve={rest}")), cases);
}
