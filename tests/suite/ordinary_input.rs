//! Fields, curves and series as people paste them mean what their plain spelling means, or are refused.

use polylat::{Curve, Field};
use serde_json::{Value, json};

use crate::run::{ENGINES, batch, polylat};

/// The answers to a batch, in which a line may be refused.
fn answers(command: &[&str], inputs: impl IntoIterator<Item = Value>) -> Vec<Value> {
    let outcome = polylat(&[command, &["-", "--json"]].concat(), batch(inputs));
    outcome.answers(outcome.exit)
}

/// Each pair is an input and its plain spelling.
fn assert_alike(command: &[&str], pairs: &[[Value; 2]]) {
    for engine in ENGINES {
        let found = answers(&[command, &["--engine", engine]].concat(), pairs.concat());
        assert_eq!(found.len(), 2 * pairs.len());
        for (pair, found) in pairs.iter().zip(found.chunks(2)) {
            assert!(found[1].get("error").is_none(), "{}: {}", pair[1], found[1]);
            assert_eq!(found[0], found[1], "{}", pair[0]);
        }
    }
}

fn assert_refused(command: &[&str], cases: &[(Value, &str)]) {
    let found = answers(command, cases.iter().map(|(input, _)| input.clone()));
    assert_eq!(found.len(), cases.len());
    for ((input, cause), answer) in cases.iter().zip(found) {
        let error = &answer["error"];
        let has_cause = error["message"].as_str().is_some_and(|message| message.contains(cause));
        assert!(has_cause && error["exit"] == 2 && error["column"].is_number(), "{input}: {answer}");
    }
}

fn column(field: &str, entry: &str) -> Value {
    json!({"field": field, "rows": [[entry], ["-1"]]})
}

/// An empty field is left out.
fn curve(field: &str, curve: &str) -> Value {
    let mut problem = json!({"curve": curve, "divisor": "2*Canonical + poles(1)"});
    if !field.is_empty() {
        problem["field"] = field.into();
    }
    problem
}

fn with(mut problem: Value, key: &str, value: impl Into<Value>) -> Value {
    problem[key] = value.into();
    problem
}

#[test]
fn entries_may_use_any_default_name_of_the_generator() {
    let row = |field, entry| json!({"field": field, "rows": [[entry, "1"]]});
    let cases = [
        ("CyclotomicField(3)", "t + zeta_3^2", "QQ[zeta_3]/(zeta_3^2 + zeta_3 + 1)", "t + zeta_3^2"),
        ("cyclotomic_field(3)", "x + z_3^3", "QQ", "x + 1"),
        ("CyclotomicField(2)", "t + zeta2", "QQ", "t - 1"),
        ("QQ(i)", "t + I^2", "QQ", "t - 1"),
        ("Q(sqrt(2))", "t*sqrt(2)^2 + sqrt(2)", "QQ[sqrt2]/(sqrt2^2 - 2)", "2*t + sqrt2"),
        ("quadratic_field(-5)", "t + 1//2*sqrt(-5)", "QQ[a]/(a^2 + 5)", "t + a/2"),
        ("number_field(x^2 - 3)", "x + _a^2", "QQ", "x + 3"),
        ("K, b = finite_field(3, 2)", "t + o^2", "GF(9, 'o')", "t + o + 1"),
        ("ext<GF(3) | x^2 + 1>", "x + w^2", "GF(3)", "x - 1"),
    ];
    assert_alike(
        &["reduce"],
        &cases.map(|(field, entry, plain, same)| [row(field, entry), row(plain, same)]),
    );
}

#[test]
fn what_entries_cannot_hold_is_named() {
    let cases = [
        ("QQ", "x*y + 1", "several variables are not supported"),
        ("CyclotomicField(3)", "t + s", "several variables are not supported"),
        ("QQ", "x*Dx + 1", "Ore operators are not supported"),
        ("QQ", "Dx*x + 1", "Ore operators are not supported"),
        ("GF(9)", "x*Dx + 1", "Ore operators are not supported"),
        ("QQ", "diff(y(x), x)", "Ore operators are not supported"),
        ("QQ", "t + NaN", "floating point is not supported"),
        ("QQ", "exp(t)", "functions are not supported"),
        ("Q(sqrt(2))", "t + sqrt(3)", "a root is not supported"),
        ("QQ", "1 + t + O(t^2)", "an O term is not supported here"),
        ("QQ", "O(1)", "an O term is not supported here"),
        ("GF(9)", "t + O(t^2)", "an O term is not supported here"),
    ];
    for command in ["reduce", "kernel"] {
        assert_refused(&[command], &cases.map(|(field, entry, cause)| (column(field, entry), cause)));
    }
}

#[test]
fn a_series_may_end_with_its_precision() {
    let cases = [
        ("1 + t + 2*t^2 + O(t^3)", "1 + t + 2*t^2"),
        ("1 + t + 2*t**2 + 5*t**3 + O(t**4)", "1 + t + 2*t^2 + 5*t^3"),
        ("1 + x + O[x]^3", "1 + x"),
        ("(1/(1 - t)+O(t^(3)))", "1/(1 - t)"),
        ("O(t^3) + t - O(t^5) + 1", "t + 1"),
        ("O(z^3)", "0*z"),
        ("1 + O(x)^3", "1 + 0*x"),
    ];
    let mut pairs = cases.map(|(series, plain)| [column("QQ", series), column("QQ", plain)]).to_vec();
    pairs.push([column("GF(9)", "b*z + O(z^3)"), column("GF(9, 'b')", "b*z")]);
    pairs.push([with(column("QQ", "O(O + 1)"), "variable", "O"), column("QQ", "O^2 + O")]);
    assert_alike(&["approximant", "--order", "3"], &pairs);
}

#[test]
fn a_series_that_does_not_determine_the_answer_is_refused() {
    let cases = [
        ("QQ", "1 + t + O(t^2)", "known to 2 terms, but the order of its column is 3"),
        ("QQ", "1 + O(t)", "known to 1 term,"),
        ("QQ", "O(1)", "known to 0 terms"),
        ("QQ", "O(t^5) + O[t]^2", "known to 2 terms"),
        ("QQ", "O(t^-1)", "pole"),
        ("QQ", "(t + O(t^3))/t", "inside a product"),
        ("QQ", "1 + O(t^3)/t", "inside a product"),
        ("QQ", "1/t * -O(t^3)", "inside a product"),
        ("QQ", "1 + t + O(x^3)", "is in `x`, but the series are in `t`"),
        ("GF(9)", "1 + t + O(x^3)", "is in `x`, but the series are in `t`"),
        ("GF(9)", "1 + s + O(u^3)", "is in `u`, but the series are in `s`"),
        ("GF(9)", "1 + z + O(a^3)", "the field's generator"),
        ("QQ", "1 + t + O((t - 1)^3)", "must be a power of the variable"),
        ("QQ", "1 + O(7^3)", "must be a power of the variable"),
    ];
    assert_refused(
        &["approximant", "--order", "3"],
        &cases.map(|(field, entry, cause)| (column(field, entry), cause)),
    );
}

#[test]
fn each_column_has_its_own_order() {
    let exit = |flags: &[&str]| {
        let call = [&["approximant", "-", "--field", "QQ", "--verify"], flags].concat();
        polylat(&call, "[[1 + O(t^2), t + O(t^2)], [t + O(t^4), 1 + O(t^4)]]").exit
    };
    let exits =
        [exit(&["--order=2,4"]), exit(&["--order=2,4", "--columns"]), exit(&["--order=4,2", "--columns"])];
    assert_eq!(exits, [2, 0, 2]);
}

#[test]
fn a_problem_may_hold_series_and_a_claim_may_not() {
    let pair = |entry| json!({"problem": {"field": "QQ", "rows": [["1 + O(t^2)"]]}, "claim": [[entry]]});
    let found = answers(&["check", "--order", "2"], ["t^2", "t", "t^2 + O(t^3)"].map(pair));
    assert_eq!((&found[0]["verdict"], &found[1]["verdict"]), (&json!("accepted"), &json!("rejected")));
    assert!(found[2]["error"]["message"].as_str().unwrap().contains("O term"));
}

#[test]
fn curves_are_read_in_other_letters() {
    let cases = [
        ("w^2 = x^5 + 2", "x,w"),
        ("Y^2 - X^5 - 1", "X,Y"),
        ("y^2 - t^5 - 1", "t,y"),
        ("v^2 + v = u^5", "u,v"),
        ("u^5 + 1 = v^2", "u,v"),
        ("w^2 = s^5 + 1", "s,w"),
        ("y^2 - z^5 - 1", "z,y"),
        ("w^2 - t^5 - 1", "t,w"),
        ("t^2 = x^5 + 1", "x,t"),
        ("z^2 - x5 - 1", "x,z"),
        ("x2^2 = x1^5 + 1", "x1,x2"),
    ];
    let pair = |(equation, names): (&str, &str)| {
        [
            curve("GF(7)", equation),
            with(curve("GF(7)", equation), "variables", Vec::from_iter(names.split(','))),
        ]
    };
    assert_alike(&["riemann-roch"], &cases.map(pair));
}

#[test]
fn constructors_and_printed_curves_stand_for_their_equations() {
    let cases: [(&str, &[(&str, &str)]); 6] = [
        (
            "y^2 = x^3 + 2*x + 3",
            &[
                ("GF(7)", "EllipticCurve([2, 3])"),
                ("GF(7)", "E = EllipticCurve(K, [2, 3])"),
                ("GF(7)", "EllipticCurve(x^3 + 2*x + 3)"),
                ("GF(7)", "EllipticCurve(y^2 == x^3 + 2*x + 3)"),
                ("F_7", "elliptic_curve(GF(7), [2, 3]; check = false)"),
                ("", "E := EllipticCurve([GF(7) | 2, 3]);"),
                ("", "ellinit([2, 3], 7)"),
                ("", "ellinit([2, 3]*Mod(1, 7))"),
                ("", "Elliptic Curve defined by y^2 = x^3 + 2*x + 3 over Finite Field of size 7"),
                (
                    "",
                    "Elliptic curve\n  over prime field of characteristic 7\nwith equation\n  y^2 = x^3 + 2*x + 3",
                ),
            ],
        ),
        (
            "y^2 + x*y + 3*y = x^3 + 2*x^2 + 4*x - 1",
            &[
                ("", "EllipticCurve(GF(7), [1, 2, 3, 4, -1])"),
                ("", "EllipticCurve(GF(Integer(7)), (Integer(1), 2, 3, 4, -Integer(1)))"),
                ("", "EllipticCurve([GF(7)!1, 2, 3, 4, -1])"),
                ("", "EllipticCurve([GF(7)(1), K(2), 3, 4, -1])"),
                ("", "EllipticCurve([1, 2, 3, 4, -1]).change_ring(GF(7))"),
                ("", "E: y^2 + x*y + 3*y = x^3 + 2*x^2 + 4*x - 1 over GF(7)"),
                ("", "y^2 + x*y + 3*y = x^3 + 2*x^2 + 4*x - 1 mod 7"),
            ],
        ),
        (
            "y^2 + (x + 1)*y = x^5 + 3",
            &[
                ("GF(7)", "HyperellipticCurve(x^5 + 3, x + 1)"),
                ("GF(7)", "HyperellipticCurve(x^5 + 3, h=x + 1)"),
                ("GF(7)", "HyperellipticCurve(R([3, 0, 0, 0, 0, 1]), R![1, 1])"),
                ("GF(7)", "C := HyperellipticCurve([x^5 + 3, x + 1]);"),
                ("", "hyperelliptic_curve(GF(7), x^5 + 3, x + 1)"),
                ("", "Hyperelliptic Curve over Finite Field of size 7 defined by y^2 + (x + 1)*y = x^5 + 3"),
                ("", "Hyperelliptic Curve defined by y^2 + (x + 1)*y = x^5 + 3 over GF(7)"),
            ],
        ),
        (
            "y^3 - x^4 - 1",
            &[
                ("GF(7)", "Function field in y defined by y^3 + 6*x^4 + 6"),
                (
                    "",
                    "Algebraic function field defined over Univariate rational function field over GF(7) by\ny^3 + 6*x^4 + 6",
                ),
                (
                    "",
                    "Algebraic function field defined over Univariate rational function field over GF(7)\nVariables: x by\ny^3 + 6*x^4 + 6",
                ),
                ("", "Function Field over finite field F_7 with defining polynomial y^3 + 6*x^4 + 6"),
                ("", "Affine Plane Curve over Finite Field of size 7 defined by -x^4 + y^3 - 1"),
                ("", "Curve(AffineSpace(GF(7), 2), y^3 - x^4 - 1)"),
                ("GF(7)", "Curve(A, y^3 - x^4 - 1)"),
                ("GF(7)", "Curve(y^3 - x^4 - 1, A)"),
                ("GF(7)", "F<y> := FunctionField(y^3 - x^4 - 1);"),
                ("GF(7)", "L.<y> = K.extension(Y^3 - x^4 - 1)"),
                ("", "FunctionField(GF(7), 'x').extension(y^3 - x^4 - 1)"),
            ],
        ),
        (
            "y^2 = t^5 + 3",
            &[
                ("GF(7)", "HyperellipticCurve(t^5 + 3)"),
                ("GF(7)", "HyperellipticCurve(x^5 + 3, names='t,y')"),
            ],
        ),
        ("y", &[("GF(7)", "C<x, y> := Curve(y)")]),
    ];
    let pairs = cases.iter().flat_map(|(plain, spellings)| {
        spellings.iter().map(|(field, text)| [curve(field, text), curve("GF(7)", plain)])
    });
    assert_alike(&["riemann-roch"], &pairs.collect::<Vec<_>>());
}

#[test]
fn the_generator_has_the_name_that_the_problem_uses() {
    const HERMITIAN: &str = "y^2 + y - x^3";
    const PRINTED: &str = "Elliptic Curve defined by y^2 = x^3 + x + b over Finite Field in b of size 3^2";
    let at = |field, name: &str| {
        with(curve(field, HERMITIAN), "divisor", format!("3*Place (x + {name}, y + {name})"))
    };
    let exchanged = |text| with(curve("GF(2)", text), "variables", ["y", "x"]);
    let short = |text| with(curve("GF(9)", text), "variables", ["z", "y"]);
    let pairs = [
        // One batch has one curve with three names for its generator.
        [at("GF(4)", "a"), at("GF(4, 'a')", "a")],
        [at("GF(4)", "z2"), at("GF(4, 'z2')", "z2")],
        [at("GF(4)", "o"), at("GF(4, 'o')", "o")],
        [curve("GF(9)", "w^2 = x^5 + z2"), curve("GF(9, 'z2')", "w^2 = x^5 + z2")],
        [curve("GF(9)", PRINTED), curve("", PRINTED)],
        [curve("GF(3)[b]/(b^2 + 1)", PRINTED), curve("GF(3)[b]/(b^2 + 1)", "y^2 = x^3 + x + b")],
        [short("y^2 = z5 + z2 + 1"), short("y^2 = z^5 + z^2 + 1")],
        [exchanged("HyperellipticCurve(x^5 + 1)"), exchanged("y^2 = x^5 + 1")],
    ];
    assert_alike(&["riemann-roch"], &pairs);
}

#[test]
fn a_curve_with_two_readings_or_none_is_refused() {
    let cases = [
        ("GF(7)", "x^2 = t^3 + 1", "not clear which"),
        ("GF(7)", "u^2 = v^3 + 1", "not clear which"),
        ("GF(7)", "w^2 - s^3 - 1", "not clear which"),
        ("GF(7)", "x2 = x1^5 + 1", "not clear which"),
        ("GF(7)", "y^2 = f", "not clear which"),
        ("GF(7)", "y^2 = t3 + 1", "not clear which"),
        ("GF(7)", "x^3 + a*x + 1", "not clear which"),
        ("GF(4)", "z^2 + z = x^3 + z2", "generator or as a power"),
        ("GF(4)", "y^2 + y = x^3 + z4", "unknown name `z4`"),
        ("GF(4)", "y^2*z + y*z^2 = x^3", "more than two variables"),
        ("GF(4)", "x^3 + y^3 + w^3 = 0", "projective"),
        ("", "Projective Plane Curve over Rational Field defined by x^2 + y^2", "projective"),
        ("QQ", "EllipticCurve(GF(7), [2, 3])", "two different fields"),
        ("GF(3)[a]/(a^2 + 1)", "EllipticCurve(GF(9, 'a'), [a, 1])", "two different fields"),
        ("GF(9, 'b')", "EllipticCurve(GF(9, 'c'), [1, 1])", "called both"),
        ("QQ", "EllipticCurve([GF(5)!2, GF(7)!3])", "two different fields"),
        ("GF(5)", "y^2 = x^3 + 1 mod 7", "two different fields"),
        ("GF(9)", "y^2 = x^3 + Z(9)", "functions are not supported"),
        ("QQ", "EllipticCurve(RR, [2, 3])", "floating point"),
        ("QQ", "EllipticCurve([x, 1])", "expected a constant"),
        ("QQ", "EllipticCurve([1, 2, 3])", "expected the coefficients"),
        ("QQ", "EllipticCurve('11a1')", "does not spell the curve out"),
        ("QQ", "EllipticCurve(5)", "does not spell the curve out"),
        ("QQ", "w^2 = y^3 + 1", "not clear"),
        ("QQ", "y^3 + 1 = z^2", "not clear"),
        ("GF(9)", "y^2 = x^3 + (i^2 + 1)*x", "`i`"),
        ("nfinit(2*y^2 + 1)", "y^2 = x^3 + 1", "not monic"),
        ("CyclotomicField(8)", "HyperellipticCurve(x^5 + zeta4, 0, names='x,y')", "zeta4"),
        ("QQ", "EllipticCurve(j=1728)", "does not spell the curve out"),
        ("QQ", "HyperellipticCurve(f)", "does not spell the curve out"),
        ("GF(9)", "HyperellipticCurve(x^5 + 1, h)", "unknown name `h`"),
        ("QQ", "HyperellipticCurve(x^5 + y)", "expected a polynomial in `x`"),
        ("QQ", "Curve([y - x, y^2 - x])", "one polynomial"),
        ("QQ", "Curve(y^2 - x, y - x)", "the argument"),
    ];
    assert_refused(&["riemann-roch"], &cases.map(|(field, text, cause)| (curve(field, text), cause)));
}

#[test]
fn the_library_takes_the_same_curves() {
    let field = Field::new("Finite Field of size 7").unwrap();
    let genus = |text| Curve::new(&field, text).map(|curve| curve.genus()).ok();
    let texts = ["w^2 = x^3 + 2", "HyperellipticCurve(x^5 + 3)", "ellinit([2, 3], 7)", "ellinit([2, 3], 5)"];
    assert_eq!(texts.map(genus), [Some(1), Some(2), Some(1), None]);
}
