//! Sessions on both sides of the line between what is followed and what is not.

use serde_json::json;

use super::{BASIS, COLUMN, CURVE, LATTICE, POPOV, REDUCED, assert_outcomes, check};
use crate::run::polylat;

#[test]
fn commands_that_do_not_bear_on_the_result_state_nothing() {
    assert_outcomes(
        LATTICE,
        &[],
        &[
            ("sage: M.reduced_form(shifts=None)\nBASIS", 0, REDUCED),
            ("sage: Ms[1, 2]\nBASIS", 0, REDUCED),
            ("sage: Results[0][3]\nBASIS", 0, REDUCED),
            ("sage: f(verbose=True)\nBASIS", 0, REDUCED),
            ("> M := [f(x) : x in S];\n> PopovForm(M);\nBASIS", 0, POPOV),
            ("sage: M = S.f([1, 2])\nsage: popov(M)\nBASIS", 0, POPOV),
            ("sage: popov(L[1])\nBASIS", 0, POPOV),
            ("sage: P, U, V = f(M)\nsage: g(V)\nBASIS", 0, REDUCED),
            ("sage: P, U = f(M)\nsage: g(U)\nBASIS", 0, REDUCED),
            ("gp > a = ffgen(q)\nBASIS", 0, REDUCED),
            ("> k := Integers();\nBASIS", 0, REDUCED),
            ("sage: from a import hermite_form\nsage: B\nBASIS", 0, REDUCED),
            ("> rank := ;\n> B;\nBASIS", 0, REDUCED),
            ("sage: F5\nsage: B\nBASIS", 0, REDUCED),
            ("sage: P = M.popov_form()\nsage: [[sqrt(P), 0], [0, 1]]\n[2*t 0]\n[0 t^2]", 0, REDUCED),
            ("sage: P = M.popov_form()\nsage: d[P]\n[2*t 0]\n[0 t^2]", 0, REDUCED),
            ("sage: M = matrix(ring=R)\nsage: popov(M)\nBASIS", 0, POPOV),
            ("sage: t = R.gen()\nsage: M = matrix([[t, 0], [0, t^2]])\nsage: popov(M)\nBASIS", 0, POPOV),
        ],
    );
}

#[test]
fn commands_that_bear_on_the_result_are_verified_or_refused() {
    assert_outcomes(
        LATTICE,
        &[],
        &[
            ("sage: U.rank()\n2\nBASIS", 2, "no part of the matrix"),
            ("sage: shifts = [1]\nsage: f(M, shifts)\nBASIS", 2, "a vector has 2 entries"),
            ("sage: f(M, shifts)\nBASIS", 2, "`shifts` states here"),
            ("sage: N = g(M, 5, shifts=[1])\nsage: h(N)\nBASIS", 2, "a vector has 2 entries"),
            ("sage: M.reduced_form(shifts=[a, 0])\nBASIS", 2, "the argument `shifts=[a, 0]` states"),
            ("> PopovForm[fast](M, t);\nBASIS", 2, "the argument `fast` states"),
            ("sage: M = [[1, 0], [0]]\nsage: popov(M)\nBASIS", 2, "the first has 2"),
            ("sage: B = popov(M.T)\nsage: g(B)\nBASIS", 2, "a transpose"),
            ("sage: P, U, V = f(M)\nsage: V\nBASIS", 2, "a later result"),
            ("gp > x = Mod(y, y^2 + 1)\nBASIS", 2, "neither the modulus"),
            ("gp > a = ffgen(25)\nBASIS", 2, "the field is `GF(7)`"),
            ("gp > nfinit(Mod(1, p)*x^2 + 1)\nBASIS", 2, "neither the modulus"),
            ("sage: assert B\nBASIS", 2, "polylat does not verify comparisons"),
            ("sage: rank = 3\nsage: B\nBASIS", 1, "wrong-value"),
            ("sage: P = M.popov_form()\nsage: k = ZZ/7\n[2*t 0]\n[0 t^2]", 1, "not-popov"),
            ("sage: P = M.popov_form()\nsage: d{P}\n[2*t 0]\n[0 t^2]", 1, "not-popov"),
            ("sage: M = f(2)\n# Popov form\nsage: M\nBASISsage: M.popov_form()\nBASIS", 2, "a second matrix"),
            ("BASISsage: M.hermite_form()", 2, "`hermite` states here"),
            ("sage: M.reduced_form(shifts=[1])\n[]", 2, "a vector has 2 entries"),
            ("sage: M = matrix(R, 4, 1, [t, 0, 0, t^2])\nsage: popov(M)\nBASIS", 2, "not the problem's"),
            (
                "sage: t = R.0\nsage: M = matrix([[t, 0], [0, t]])\nsage: popov(M)\nBASIS",
                2,
                "not the problem's",
            ),
            ("gp > x = Mod(1, 5)\ngp > B\nBASIS", 2, "the field is `GF(7)`"),
            ("# my(M, 3)\nBASIS", 2, "`3` states here"),
            ("sage: P, U = f(M)\nsage: (U)\nBASIS", 2, "a later result"),
            ("# x == GF(7)\nBASIS", 2, "`=` states here"),
            ("sage: P = M.popov_form()\nsage: [P]\n[2*t 0]\n[0 t^2]", 1, "not-popov"),
            ("sage: M.reduced_form(shifts=[0, 1]\n....: )\nBASIS", 0, "same-lattice reduced shifts"),
        ],
    );
}

#[test]
fn a_command_has_at_most_200_parts() {
    let [longest, too_long] = [199, 200].map(|terms| format!("sage: {}\nBASIS", vec!["B"; terms].join("+")));
    assert_outcomes(LATTICE, &[], &[(&longest, 0, REDUCED), (&too_long, 2, "too many parts")]);
}

#[test]
fn a_call_must_fit_the_flags_and_the_shape() {
    assert_outcomes(
        LATTICE,
        &["--columns"],
        &[("sage: M.popov_form()\nBASIS", 2, "--columns reads the vectors as columns")],
    );
    assert_outcomes(
        r#"{"field": "GF(7)", "rows": []}"#,
        &[],
        &[("sage: M.reduced_form(shifts=[0, 0])\n[0 0]", 0, "same-lattice reduced shifts")],
    );
    assert_outcomes(
        COLUMN,
        &[],
        &[("sage: M.reduced_form()\n[1]\ntransform:\n[1 0]\n[t 6]", 1, "wrong-transform")],
    );
    assert_outcomes(
        COLUMN,
        &["--kernel"],
        &[
            ("sage: f(M, include_zero_vectors=True)\n[t 6]", 2, "about a lattice"),
            (
                "sage: M.minimal_kernel_basis(normal_form=False)\n[2*t 5]",
                0,
                "same-lattice weak-popov ordered",
            ),
        ],
    );
    assert_outcomes(
        r#"{"field": "GF(7)", "rows": [["1", "1"]], "order": [2, 2]}"#,
        &[],
        &[("sage: M.minimal_approximant_basis([2, 2])\n[t^2]", 0, "same-lattice weak-popov ordered")],
    );
    assert_outcomes(CURVE, &["--columns"], &[("[1, x, y]", 2, "--columns applies to")]);
}

#[test]
fn a_call_without_shifts_leaves_the_other_statements_to_the_weights() {
    assert_outcomes(
        LATTICE,
        &["--weights=1,0"],
        &[
            ("minima: 2, 2\nsage: M.reduced_form()\nBASIS", 0, "same-lattice reduced minima"),
            (
                "radius: 2\ndimension: 2\nsage: M.reduced_form()\nBASIS",
                0,
                "same-lattice reduced radius dimension",
            ),
        ],
    );

    let problem = r#"{"field": "GF(7)", "weights": [1, 0], "rows": [["t", "0"], ["t^3", "t^2"]]}"#;
    let trace = &polylat(&["reduce", "-", "--trace", "--json"], problem).answer(0)["trace"];
    let claim = json!({"basis": format!("sage: M.reduced_form()\n{BASIS}"), "trace": trace});
    assert_outcomes(problem, &[], &[(&claim.to_string(), 0, "same-lattice reduced trace")]);
}

#[test]
fn the_witness_against_an_order_names_the_first_row_that_falls() {
    let witnesses = |basis: &str| {
        let claim = format!("sage: M.weak_popov_form(ordered=True)\n{basis}");
        check(LATTICE, &claim, &[]).answer(1)["witnesses"].as_array().unwrap().clone()
    };
    let [witness] = &witnesses("[0 t^2]\n[t 0]")[..] else { panic!("one fault has one witness") };
    assert_eq!(witness["row"], 1);
    assert_eq!(witnesses("[t t^2]\n[0 t^3]").iter().filter(|it| it["reason"] == "not-weak-popov").count(), 1);
}
