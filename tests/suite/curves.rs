//! `riemann-roch`, `curve`, and `check` on curves, as a user meets them.

use insta::assert_snapshot;
use polylat::{Curve, ErrorKind};
use serde_json::{Value, json};

use crate::run::{ENGINES, batch, polylat};

fn problem(field: &str, curve: &str, divisor: &str) -> Value {
    json!({"field": field, "curve": curve, "divisor": divisor})
}

fn solve(problem: &Value) -> Value {
    polylat(&["riemann-roch", "-", "--json", "--verify"], problem.to_string()).answer(0)
}

const ELLIPTIC: [&str; 4] = ["--field", "GF(13)", "--curve", "y^2 = x^3 + x"];

#[test]
fn answers_on_curves_are_readable() {
    let calls: [&[&str]; 5] = [
        &[&["riemann-roch", "--divisor", "3*Infinity + Point(0, 0)"], &ELLIPTIC[..]].concat(),
        &["riemann-roch", "--field", "QQ", "--curve", "y^3 + x^3*y + x", "--divisor", "Canonical"],
        &[
            "curve",
            "--field",
            "QQ",
            "--curve",
            "y^2 = x^3 + x^2",
            "--over",
            "x",
            "--over",
            "x - 1",
            "--divisor",
            "div(y)",
        ],
        &["curve", "--field", "GF(4)", "--curve", "v^2 + v = u^3", "--variables", "u,v", "--degree", "1"],
        &["curve", "--field", "GF(3)", "--curve", "(y^2 - x^3)^2 + x^2"],
    ];
    assert_snapshot!(calls.map(|arguments| polylat(arguments, "").screen()).join("\n"));
}

#[test]
fn witnesses_on_curves_are_readable() {
    let claims = [
        "[1, x, y]",
        "[1, x, y/x^2, 2*x + 1]",
        r#"{"genus": 2, "minima": [-1, 0], "reduced_basis": ["1", "y + x^2"]}"#,
        r#"{"name": "empty"}"#,
        r#"{"bases": ["1"]}"#,
        "[[1, x], [y, 1]]",
    ];
    let screens = claims.iter().flat_map(|claim| {
        ENGINES.map(|engine| {
            polylat(
                &[&["check", "-", "--divisor", "3*Infinity", "--engine", engine], &ELLIPTIC[..]].concat(),
                claim,
            )
            .screen()
        })
    });
    assert_snapshot!(screens.collect::<Vec<_>>().join("\n"));
}

#[test]
fn bad_curves_and_divisors_get_their_cause_and_place() {
    let elliptic = |divisor| problem("GF(13)", "y^2 - x^3 - x", divisor);
    let inputs = [
        problem("QQ", "y^2 - x^2", "0"),
        problem("GF(5)", "(x*y^2 + x^3 + 1)*(y^2 + y + x)", "0"),
        problem("GF(7)", "(y^2 - x)^2", "0"),
        problem("GF(2)", "y^2 + x^2 + 1", "0"),
        problem("GF(3)", "y^3 - x", "0"),
        problem("GF(2)", "(y^2 + x)*(y^2 + x^3)", "0"),
        problem("QQ", "x^2 - 1", "0"),
        problem("QQ", "y = y", "0"),
        problem("QQ", "y + 1/y = x", "0"),
        problem("QQ", "y^2 - z", "0"),
        problem("QQ[a]/(a^4 + 4)", "y^2 - x", "0"),
        problem("QQ", "y^2 = x^3 + x^2", "Point(0, 0)"),
        problem("QQ", "y^2 = x^4 + 1", "2*Infinity"),
        elliptic("Point(2, 1)"),
        elliptic("Point(x, 0)"),
        elliptic("Point(0)"),
        elliptic("Place(x)"),
        elliptic("Place(x, y - 1)"),
        elliptic("div(y^2 - x^3 - x)"),
        elliptic("poles(1/(y^2 - x^3 - x))"),
        elliptic("3*Infinty"),
        elliptic("1.5*Infinity"),
        elliptic("Infinity + 3"),
        elliptic("2*(Infinity"),
        elliptic(""),
        json!({"field": "QQ", "curve": "y - x", "variables": ["x", "x"]}),
        json!({"field": "QQ", "curve": "y - x", "divisors": "0"}),
        json!({"curve": "y - x"}),
    ];
    let screens = inputs.map(|input| {
        let [oracle, optimised] =
            ENGINES.map(|engine| polylat(&["riemann-roch", "-", "--engine", engine], input.to_string()));
        assert_eq!((oracle.exit, optimised.exit, &oracle.stderr), (2, 2, &optimised.stderr), "{input}");
        optimised.stderr
    });
    assert_snapshot!(screens.join("\n"));
}

#[test]
fn what_is_past_a_limit_is_refused_before_the_work() {
    let divisors = [
        "99999999999999*Infinity",
        "10^400*Infinity",
        "9999*(9999*Point(0, 0))",
        "9000000*poles(x)",
        "div(y^9000000)",
        "zeros((x + y)^99999999999)",
    ];
    let problems = divisors.map(|divisor| problem("GF(13)", "y^2 - x^3 - x", divisor));
    let others = [problem("QQ", "y^1000000 - x", "0"), problem("QQ", "y^2 - x^3 - 1", "1000000*Point(0, 1)")];
    for answer in
        polylat(&["riemann-roch", "-", "--json"], batch(problems.into_iter().chain(others))).answers(3)
    {
        assert_eq!(answer["error"]["exit"], 3, "{answer}");
    }
    assert_eq!(
        polylat(&["curve", "--field", "GF(65521)", "--curve", "y^2 - x", "--degree", "3"], "").exit,
        3
    );
}

#[test]
fn spellings_of_one_divisor_give_one_answer() {
    let spellings = [
        "3*Infinity - Point(0, 0)",
        "-Place (x, y) + 3 infinity",
        "Infinity*3 + (-1)*zeros(x, y, 0)",
        "2*(Infinity - Point(0, 13)) + -1*(0 - Place(1/x, y/x^2)) + zeros(y, x) + 0*Canonical",
        "poles(y) - Point(0, 0) + div(5)",
    ];
    let answers = spellings.map(|divisor| solve(&problem("GF(13)", "y^2 = x^3 + x", divisor)));
    assert!(answers.iter().all(|answer| *answer == answers[0]), "{answers:?}");
    assert_eq!(answers[0]["basis"], json!(["x", "y"]));
}

#[test]
fn a_batch_answers_as_its_lines_do_alone() {
    let curve = "(y^2 - x^3)^2 - 4*x^5*y - x^7 + x^9*y^3";
    let divisors = [
        "40*zeros(x - 1, y - 3) - 9*poles(x)",
        "70*zeros(x, y/x)",
        "Point(1, 1000)",
        "3*zeros(x, y/x) + Canonical",
    ];
    let problems = divisors.map(|divisor| problem("GF(101)", curve, divisor));
    let together = polylat(&["riemann-roch", "-", "--json"], batch(problems.clone())).answers(2);
    assert!(together[2]["error"].is_object());
    for index in [0, 1, 3] {
        assert_eq!(
            together[index],
            polylat(&["riemann-roch", "-", "--json"], problems[index].to_string()).answer(0)
        );
    }
}

#[test]
fn check_takes_the_definitions_then_evidence_then_the_optimised_judge() {
    let cases = [
        ("y^2 = x^3 + x", "5*Point(0, 0)", "auto", "definitions"),
        ("y^2 = x^3 + x", "600*Point(2, 6) - 598*Infinity", "auto", "exact-evidence"),
        ("y^2 = x^3 + x", "600*Point(2, 6) - 598*Infinity", "optimised", "optimised"),
        ("y^200 = x", "0", "auto", "optimised"),
    ];
    for (curve, divisor, engine, proof) in cases {
        let problem = problem("GF(13)", curve, divisor);
        let case = json!({"problem": problem, "claim": solve(&problem)}).to_string();
        let verdict = polylat(&["check", "-", "--json", "--engine", engine], case).answer(0);
        assert_eq!((&verdict["verdict"], &verdict["proof"]), (&json!("accepted"), &json!(proof)));
        assert_eq!(verdict["independent"], proof != "optimised");
    }
}

#[test]
fn evidence_confirms_the_witnesses_that_the_optimised_judge_finds() {
    let problem = problem("GF(13)", "y^2 = x^3 + x", "600*Point(2, 6) - 597*Infinity + div(y + 1)");
    let answer = solve(&problem);
    let [a, b] = [0, 1].map(|index| answer["reduced_basis"][index].as_str().unwrap());
    let claim = json!({
        "basis": [a, format!("({a})*(y + x)/(y + x)"), format!("({b})/(x - 3)")],
        "reduced_basis": [format!("({a})*x^2 + {b}"), format!("({a})*x")],
        "dimension": 4,
    });
    let case = json!({"problem": problem, "claim": claim}).to_string();
    let [confirmed, own] = ["auto", "optimised"]
        .map(|engine| polylat(&["check", "-", "--json", "--engine", engine], &case).answer(1));
    assert_eq!(confirmed["proof"], "exact-evidence");
    assert_eq!(
        confirmed["reasons"],
        json!(["not-in-lattice", "does-not-generate", "not-reduced", "wrong-value"])
    );
    assert!(confirmed["witnesses"][0]["place"].as_str().unwrap().starts_with("Place(x + 10"));
    assert_eq!(confirmed["witnesses"], own["witnesses"]);
}

/// The canonical divisor lies over a prime of degree 42 here, whose places would take minutes to find.
#[test]
fn a_witness_needs_no_place_over_a_large_prime() {
    let problem = problem("QQ", "y^7 + 3*x*y^5 + x^3*y^3 + 5*x^5*y + x^7 + 2*x^2 + y + x", "-Canonical");
    let case = json!({"problem": problem, "claim": {"reduced_basis": ["1"]}}).to_string();
    let verdict = polylat(&["check", "-", "--json"], case).answer(1);
    assert_eq!((&verdict["reasons"][0], &verdict["independent"]), (&json!("not-in-lattice"), &json!(true)));
    assert_eq!(verdict["witnesses"][0].get("place"), None);
}

#[test]
fn renamed_variables_are_used_throughout() {
    let answer = solve(
        &json!({"field": "GF(3)", "variables": ["y", "x"], "curve": "y^3 - x", "divisor": "2*Infinity"}),
    );
    assert_eq!(answer["basis"], json!(["1", "y", "y^2"]));
}

/// The counts of the places of low degree give those of the points over extensions, which the zeta function knows.
#[test]
fn the_klein_quartic_has_its_known_numbers_of_points() {
    let klein = Curve::new(&"GF(2)".parse().unwrap(), "y^3 + x^3*y + x").unwrap();
    let [one, two, three] = [1, 2, 3].map(|degree| klein.places_of_degree(degree).unwrap().len());
    assert_eq!([one, one + 2 * two, one + 3 * three], [3, 5, 24]);
    let over_qq = Curve::new(&"QQ".parse().unwrap(), "y^3 + x^3*y + x").unwrap();
    assert_eq!(over_qq.places_of_degree(1).unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn values_at_places_add_and_multiply() -> polylat::Result<()> {
    let curve = Curve::new(&"GF(7)".parse()?, "(x + 1)*(y^2 - x^3)^2 - 4*x^5*y - x^7")?;
    let functions = ["y/x", "(y^2 - x^3)/x^4", "1/(y + 1)", "(x + 1)*y", "y^2/x^3"]
        .map(|text| curve.function(text).unwrap());
    let mut compared = 0;
    for place in curve.places_of_degree(1)? {
        let value = |function: &polylat::Function| function.value_at(&place)?.as_constant().cloned();
        for (f, g) in functions.iter().zip(&functions[1..]) {
            assert_eq!(value(f).is_none(), f.valuation(&place) < Some(0));
            let (Some(a), Some(b)) = (value(f), value(g)) else { continue };
            assert_eq!((value(&(f + g)), value(&(f * g))), (Some(&a + &b), Some(&a * &b)));
            compared += 1;
        }
    }
    assert!(compared >= 10);
    Ok(())
}

#[test]
fn isometry_tells_the_classes_of_a_curve_apart() -> polylat::Result<()> {
    let curve = Curve::new(&"QQ".parse()?, "y^2 + y = x^3 - x")?;
    let [zero, point, other] =
        ["0", "Point(0, 0) - Infinity", "Point(1, 0) - Infinity"].map(|text| curve.divisor(text).unwrap());
    assert!(point.is_isometric_to(&other)? && !point.is_isometric_to(&zero)?);
    assert!((&(&point * 2) - &other).principal_generator()?.is_some());
    assert_eq!(curve.divisor(&curve.canonical_divisor().to_string())?, curve.divisor("div(2*y + 1)")?);
    Ok(())
}

#[test]
#[should_panic(expected = "different curves")]
fn functions_of_two_curves_do_not_mix() {
    let [a, b] = ["y^2 - x", "y^3 - x"].map(|equation| Curve::new(&"QQ".parse().unwrap(), equation).unwrap());
    let _ = &a.y() + &b.y();
}
