//! What a pasted claim states is verified or refused, and no claim changes its problem.

mod sessions;
mod titles;

use serde_json::{Value, json};

use crate::run::{ENGINES, Outcome, batch, corpus, polylat};

const LATTICE: &str = r#"{"field": "GF(7)", "rows": [["t", "0"], ["0", "t^2"]]}"#;
const BASIS: &str = "[t   0]\n[0 t^2]\n";
const COLUMN: &str = r#"{"field": "GF(7)", "rows": [["1"], ["t"]]}"#;
const CURVE: &str = r#"{"field": "GF(13)", "curve": "y^2 = x^3 + x", "divisor": "3*Infinity"}"#;
const REDUCED: &str = "same-lattice reduced";
const POPOV: &str = "same-lattice popov";

/// Runs a command with `--json`. An argument that is a key of `files` stands for a file with that text.
fn with_files(arguments: &[&str], files: &Value) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let argument = |name: &&str| match files[*name].as_str() {
        None => name.to_string(),
        Some(text) => {
            let path = folder.path().join(name);
            std::fs::write(&path, text).unwrap();
            path.to_str().unwrap().to_owned()
        }
    };
    let arguments: Vec<String> = arguments.iter().chain(&["--json"]).map(argument).collect();
    polylat(&Vec::from_iter(arguments.iter().map(String::as_str)), "")
}

fn check(problem: &str, claim: &str, flags: &[&str]) -> Outcome {
    with_files(
        &[&["check", "problem", "claim"], flags].concat(),
        &json!({"problem": problem, "claim": claim}),
    )
}

/// Each claim gets its exit code from both engines. An accepted one has verified exactly these words, a rejected
/// one has exactly these reasons, and the message for any other holds them.
#[track_caller]
fn assert_outcomes(problem: &str, flags: &[&str], cases: &[(&str, i32, &str)]) {
    for (&(claim, exit, words), engine) in cases.iter().flat_map(|case| ENGINES.map(|engine| (case, engine)))
    {
        let claim = claim.replace("BASIS", BASIS);
        let outcome = check(problem, &claim, &[flags, &["--engine", engine]].concat());
        assert_eq!(outcome.exit, exit, "{claim}\n{}{}", outcome.stdout, outcome.stderr);
        let answer = outcome.answer(exit);
        match exit {
            0 | 1 => assert_eq!(
                answer[["verified", "reasons"][exit as usize]],
                json!(Vec::from_iter(words.split(' '))),
                "{claim}"
            ),
            _ => assert!(answer["error"]["message"].as_str().unwrap().contains(words), "{claim}: {answer}"),
        }
    }
}

#[test]
fn the_reading_corpus_gets_its_answers() {
    for case in corpus("reading.jsonl") {
        let arguments: Vec<&str> =
            case["command"].as_array().unwrap().iter().filter_map(Value::as_str).collect();
        let (outcome, name) = (with_files(&arguments, &case["files"]), &case["name"]);
        let answer = outcome.answer(outcome.exit);
        for (key, expected) in case["expected"].as_object().unwrap() {
            let listed = |value: &Value| value.as_array().unwrap().clone();
            match key.as_str() {
                "exit" => assert!(listed(expected).contains(&outcome.exit.into()), "{name}: {answer}"),
                "verified" => {
                    assert!(listed(expected).iter().all(|one| listed(&answer[key]).contains(one)), "{name}")
                }
                _ => assert_eq!(&answer[key], expected, "{key} of {name}"),
            }
        }
    }
}

#[test]
fn lines_beside_a_basis_are_verified_or_refused() {
    assert_outcomes(
        LATTICE,
        &[],
        &[
            ("Successive minima = [2, 1]\nBASISrank 2", 0, "same-lattice reduced rank minima"),
            ("A 2x2 matrix over GF(7) in Popov form\nBASIS", 0, POPOV),
            ("sage: M.rank()\n2\nsage: B\nBASIS", 0, "same-lattice reduced rank"),
            ("radius: 2\ndimension: 3\nBASIS", 0, "same-lattice reduced radius dimension"),
            ("form: weak Popov\nBASIStransform:\n[1 0]\n[0 1]", 0, "same-lattice weak-popov transform"),
            ("weights: 0, 0\nBASIS", 0, REDUCED),
            ("BASIS# rank: 3", 1, "wrong-value"),
            ("sage: B  # its minima are 1 and 3\nBASIS", 1, "wrong-minima"),
            ("> Rank(M);\n1\nBASIS", 1, "wrong-value"),
            (r#"{"basis": "rank: 5\n[t 0]\n[0 t^2]"}"#, 1, "wrong-value"),
            ("transform:\n[0 1]\n[1 0]\nbasis:\nBASIS", 1, "wrong-transform"),
            ("Popov form:\n[2*t 0]\n[0 t^2]", 1, "not-popov"),
            ("rank: 2\nBASISrank: 3", 2, "`rank: 3`, but it also gives another value"),
            ("weights: 0, 1\nBASIS", 2, "the weights of the problem are [0, 0]"),
            ("3 x 2 matrix\nBASIS", 2, "the matrix is 2 x 2"),
            ("sage: R.<t> = GF(5)[]\nsage: B\nBASIS", 2, "the field is `GF(7)`"),
            ("sage: p = 5; R.<t> = GF(p^2)[]\nBASIS", 2, "the field is `GF(7)`"),
            ("i1 : R = ZZ / 5[t];\nBASIS", 2, "the field is `GF(7)`"),
            ("Basis over the rationals\nBASIS", 2, "the field is `GF(7)`"),
            (
                "julia> R, t = polynomial_ring(k)\n(Univariate polynomial ring in t over GF(5), t)\nBASIS",
                2,
                "the field is `GF(7)`",
            ),
            (
                "i1 : R = ZZ/7[t]\n\no1 = R\n\no1 : PolynomialRing\n\ni2 : B\n\no2 = | t 0 |\n     | 0 t2 |",
                0,
                "same-lattice reduced",
            ),
            (
                "┌───┐\n│ SageMath version 10.4, Release Date: 2024-07-19 │\n└───┘\nBASISDone.",
                0,
                "same-lattice reduced",
            ),
            ("Constant field GF(7)\nBASIS", 0, REDUCED),
            ("Constant matrix\nBASIS", 2, "cannot be checked"),
            ("Result mod 7\nBASIS", 0, REDUCED),
            ("Result mod 5\nBASIS", 2, "the field is `GF(7)`"),
            ("ring r = 5, t, dp;\nBASIS", 2, "the field is `GF(7)`"),
            ("matrix(GF(5)['t'], [[t, 0], [0, t^2]])", 2, "the field is `GF(7)`"),
            (
                "hermite[1,1]=t\nhermite[1,2]=0\nhermite[2,1]=0\nhermite[2,2]=t2",
                2,
                "`hermite` cannot be checked",
            ),
            ("o4 = | t 0 |\n     | 0 t2 |\n\n     3   2\no4 : Matrix R  <--- R", 2, "the matrix is 2 x 2"),
            ("genus: 0\nBASIS", 2, "`genus: 0` cannot be checked"),
            ("kernel basis:\nBASIS", 2, "the problem asks for no kernel"),
            ("BASISbasis:\nBASIS", 2, "a second matrix"),
            ("BASIStransform:", 2, "no matrix follows"),
            ("rank: 2", 2, "no basis"),
        ],
    );
}

#[test]
fn a_pasted_call_is_part_of_the_claim() {
    assert_outcomes(
        LATTICE,
        &[],
        &[
            ("sage: M.popov_form()\nBASIS", 0, "same-lattice popov ordered"),
            ("sage: M.weak_popov_form()\n[0 t^2]\n[t t^2]", 1, "not-reduced not-weak-popov"),
            ("sage: M.weak_popov_form()\n[0 t^2]\n[t 0]", 0, "same-lattice weak-popov"),
            ("sage: M.weak_popov_form(ordered=True)\n[0 t^2]\n[t 0]", 1, "not-weak-popov"),
            ("sage: M.popov_form()\n[0 t^2]\n[t 0]", 1, "not-popov"),
            ("sage: M.reduced_form(include_zero_vectors=False)\nBASIS[0   0]", 1, "wrong-value"),
            ("sage: M.reduced_form(include_zero_vectors=True)\nBASIS[0   0]", 1, "wrong-value"),
            (
                "sage: P = M.popov_form()\nsage: W = M.reduced_form()\nsage: W\n[2*t 0]\n[0 t^2]",
                0,
                "same-lattice reduced",
            ),
            (
                "sage: P = M.popov_form()\nsage: W = M.reduced_form()\nsage: latex(P)\n[2*t 0]\n[0 t^2]",
                1,
                "not-popov",
            ),
            ("julia> popov(M)\n[2*t 0]\n[0 t^2]", 1, "not-popov"),
            ("> PopovForm[row](M, t);\n<<2*t, 0>|<0, t^2>>", 1, "not-popov"),
            (
                "sage: M = matrix(R, [[t, 0],\n....: [0, t^2]])\nsage: M.reduced_form()\nBASIS",
                0,
                "same-lattice reduced",
            ),
            ("sage: M = matrix(R, [[1, 0], [0, t]])\nsage: M.reduced_form()\nBASIS", 2, "not the problem's"),
            ("sage: M.popov_form(row_wise=False)\nBASIS", 2, "read as rows"),
            ("sage: M.popov_form(shifts=s)\nBASIS", 2, "the values of these shifts"),
            ("sage: M.popov_form(shifts=[1])\nBASIS", 2, "a vector has 2 entries"),
            ("sage: M.popov_form(fast=True)\nBASIS", 2, "`fast=True`"),
            ("sage: M.popov_form().T\nBASIS", 2, "the transpose of a result"),
            ("sage: M.transpose().popov_form()\nBASIS", 2, "applied to a transpose"),
            ("sage: P, U = M.popov_form(transformation=True)\nsage: U\nBASIS", 2, "no basis"),
            ("sage: M.popov_form(transformation=True)[1]\nBASIS", 2, "no basis"),
            ("sage: P, U = f(M)\nsage: U\nBASIS", 2, "in the place of the basis"),
            ("sage: M.popov_form()[::-1]\nBASIS", 2, "in reverse"),
            ("sage: M.popov_form(**options)\nBASIS", 2, "`**options`"),
            ("sage: f = M.popov_form\nsage: f()\n[2*t 0]\n[0 t^2]", 1, "not-popov"),
            ("sage: L = [M.popov_form()]\nsage: L[0]\n[2*t 0]\n[0 t^2]", 1, "not-popov"),
            (">>> M.reduced_form(shifts=[Integer(0), Integer(1)])\nBASIS", 0, "same-lattice reduced shifts"),
            ("sage: M.hermite_form()\nBASIS", 2, "cannot be checked"),
            (
                "sage: s = [0, 0]; s[0] = 3\nsage: M.reduced_form(shifts=s)\nBASIS",
                2,
                "the values of these shifts",
            ),
            ("sage: M.reduced_form(shifts=[0]*2)\nBASIS", 0, "same-lattice reduced shifts"),
            ("i1 : B = ker M\nBASIS", 2, "cannot be checked"),
            ("gp > mathnf(M)\nBASIS", 2, "cannot be checked"),
            ("> matrix B = std(M);\n> print(B);\nBASIS", 2, "cannot be checked"),
            ("i3 : gens gb M\no3 = | t 0 |\n     | 0 t2 |", 2, "cannot be checked"),
        ],
    );
    assert_outcomes(
        LATTICE,
        &["--form", "popov"],
        &[
            ("reduced basis:\nBASIS", 0, POPOV),
            ("sage: M.weak_popov_form()\nBASIS", 2, "the form popov is asked for"),
            (r#"{"form": "reduced", "basis": []}"#, 2, "the form popov is asked for"),
        ],
    );
}

#[test]
fn the_matrix_of_a_session_must_be_the_problem() {
    let sessions = [
        "sage: M = matrix(R, 2, [t, 0, 0, LAST])",
        "sage: M = matrix(R, n, n, [t, 0, 0, LAST]); M.set_immutable()",
        "sage: M = MatrixSpace(R, 2)([[t, 0], [0, LAST]])",
        "sage: rows = [[t, 0], [0, LAST]]\nsage: A = matrix(R, rows)\nsage: M = copy(A)",
        "sage: f = LAST\nsage: M = matrix(R, [[g, 0], [0, f]])",
        "julia> M = R[t 0; 0 LAST];",
        "julia> M = S([t 0; 0 LAST]);",
        "> M := Matrix(P, 2, [P | t, 0, 0, LAST]);",
        "> matrix M[2][2] = t, 0, 0, LAST;",
        "sage: M = random_matrix(R, 2, 2)\nsage: print(M)\n[t 0]\n[0 LAST]",
        "gp > M = f(2)\n%1 =\n[t 0]\n\n[0 LAST]\n",
    ];
    for session in sessions {
        let [right, wrong] =
            ["t^2", "t^2+1"].map(|last| format!("{}\n> PopovForm(M);\nBASIS", session.replace("LAST", last)));
        assert_outcomes(LATTICE, &[], &[(&right, 0, POPOV), (&wrong, 2, "not the problem's")]);
    }
    let refused = [
        ("sage: M = identity_matrix(R, 2)\nsage: M.popov_form()\nBASIS", 2, "all its entries are listed"),
        ("sage: M = matrix([[t, 0], [0, t^2]]); M[0, 0] = 1\nsage: M.popov_form()\nBASIS", 2, "changes"),
        ("sage: (t*M).popov_form()\nBASIS", 2, "a formula"),
        ("sage: M[:1].popov_form()\nBASIS", 2, "a formula"),
        ("sage: W = M.reduced_form(); W\nBASISsage: W.reduced_form()\nBASIS", 2, "a second matrix"),
        ("sage: A\nBASISsage: M.popov_form()\nBASIS", 2, "a second matrix"),
    ];
    assert_outcomes(LATTICE, &[], &refused);
}

#[test]
fn a_session_may_show_the_transform_by_itself() {
    let session = |transform: &str| {
        format!("sage: P, U = M.reduced_form(transformation=True)\nsage: U\n{transform}\nsage: P\nBASIS")
    };
    let [right, wrong] = ["[1 0]\n[0 1]", "[0 1]\n[1 0]"].map(session);
    assert_outcomes(
        LATTICE,
        &[],
        &[(&right, 0, "same-lattice reduced transform"), (&wrong, 1, "wrong-transform")],
    );
}

#[test]
fn a_transform_may_keep_the_rows_of_dropped_zero_rows() {
    let session = |basis: &str, last_row: &str| {
        let call = "sage: P, U = M.reduced_form(transformation=True, include_zero_vectors=False)";
        format!("{call}\nsage: P\n{basis}\nsage: U\n[1 0]\n{last_row}")
    };
    assert_outcomes(
        COLUMN,
        &[],
        &[
            (&session("[1]", "[t 6]"), 0, "same-lattice reduced transform zero_rows"),
            (&session("[1]", "[t 1]"), 1, "wrong-transform"),
            (&session("[1]", "[0 0]"), 1, "wrong-transform"),
            (&session("[1]\n[0]", "[t 6]"), 1, "wrong-value"),
        ],
    );
}

#[test]
fn shifts_fill_in_the_weights_or_agree_with_them() {
    const PROBLEM: &str = r#"{"field": "GF(7)", "rows": [["1", "t"], ["t", "0"]]}"#;
    let [plain, shifted] = ["[1 t]\n[t 0]", "[1 t]\n[0 t^2]"];
    let call = |arguments: &str, basis: &str| format!("sage: M.reduced_form({arguments})\n{basis}");
    assert_outcomes(
        PROBLEM,
        &[],
        &[
            (&call("shifts=[3, 0]", shifted), 0, "same-lattice reduced shifts"),
            (&call("False, (3, 0)", plain), 1, "not-reduced"),
        ],
    );
    assert_outcomes(
        PROBLEM,
        &["--shifts=3,0"],
        &[
            (&call("shifts=[3, 0]", shifted), 0, "same-lattice reduced shifts"),
            (&call("shifts=s", shifted), 0, REDUCED),
            (&call("shifts=[4, 0]", shifted), 2, "the weights of the problem are [3, 0]"),
            (&call("", plain), 1, "not-reduced"),
            (&call("", shifted), 2, "that call has no shifts"),
        ],
    );
}

#[test]
fn a_call_for_solutions_must_match_the_problem() {
    const PROBLEM: &str = r#"{"field": "GF(7)", "rows": [["1"], ["1"]]}"#;
    let call = |call: &str| format!("sage: M.{call}\n[x^2 0]\n[  6 1]");
    assert_outcomes(
        PROBLEM,
        &["--order", "2"],
        &[
            (&call("minimal_approximant_basis(2, normal_form=True)"), 0, "same-lattice popov ordered"),
            (&call("minimal_approximant_basis(order=[3])"), 2, "the orders of the problem are [2]"),
            (&call("minimal_kernel_basis()"), 2, "asks for no kernel"),
        ],
    );
    assert_outcomes(PROBLEM, &[], &[(&call("minimal_approximant_basis(2)"), 2, "asks for no approximants")]);
    assert_outcomes(
        PROBLEM,
        &["--kernel"],
        &[("sage: M.minimal_kernel_basis()\n[6 1]", 0, "same-lattice weak-popov ordered")],
    );
}

#[test]
fn lines_beside_functions_are_verified_or_refused() {
    const SESSION: &str = "sage: K.<x> = FunctionField(GF(13)); _.<Y> = K[]\nsage: L.<y> = K.extension(Y^2 - x^3 - x)\n\
        sage: D.basis_function_space()\n[1, x, y]";
    assert_outcomes(
        CURVE,
        &[],
        &[
            (
                "Genus: 1\nDimension = 3\nbasis: [1, x, y]\nreduced basis: [1, y]",
                0,
                "genus dimension reduced_basis basis",
            ),
            ("dim L(D) = 3", 0, "dimension"),
            ("minima: -3/2, 0\ninfinite places:\n  [2, 1]\n", 0, "infinite_places minima"),
            ("reduced basis:\n  1\n  (y + 1)/2", 0, "reduced_basis"),
            (SESSION, 0, "basis"),
            ("sage: E = EllipticCurve(GF(13), [1, 0])\nsage: B\n[1, x, y]", 0, "basis"),
            ("Function field in y defined by y^2 + 12*x^3 + 12*x\n[1, x, y]", 0, "basis"),
            (
                "sage: E = EllipticCurve(k, [2, 0])\nsage: B\n[1, x, y]",
                2,
                "neither the modulus nor the curve",
            ),
            ("sage: D.dimension()\n4\nsage: D.basis_function_space()\n[1, x, y]", 1, "wrong-value"),
            ("> ReducedBasis(D);\n[ 1, x, y ]", 1, "not-reduced"),
            ("x\ny\ngenus: 1", 1, "does-not-generate"),
            (&SESSION.replace("- x)", "- 1)"), 2, "neither the modulus nor the curve"),
            ("> D := 3*InfinitePlaces(F)[1];\n> Basis(D);\n[ 1, x, y ]", 0, "basis"),
            ("julia> riemann_roch_space(D)\n3-element Vector{FunctionFieldElem}:\n[1, x, y]", 0, "basis"),
            ("> Basis(CanonicalDivisor(F));\n[ 1, x, y ]", 2, "cannot be checked"),
            ("The curve is rational\n[1, x, y]", 2, "cannot be checked"),
            ("curve: y^2 = x^3 + x over GF(5)\n[1, x, y]", 2, "neither the modulus nor the curve"),
            ("> Basis(2*D);\n[ 1, x, y ]", 2, "another divisor"),
            ("rank: 3\n[1, x, y]", 2, "`rank: 3` cannot be checked"),
            ("Basis of L(5*Infinity)\n[1, x, y]", 2, "cannot be checked"),
            ("genus: 1\ntransform: [1]", 2, "transform"),
        ],
    );
}

#[test]
fn a_claim_names_only_what_its_problem_left_unnamed() {
    let over_nine = |entry: &str| json!({"field": "GF(9)", "rows": [[entry]]}).to_string();
    let accepted = "same-lattice reduced";
    assert_outcomes(&over_nine("1"), &[], &[("[[2*z2]]", 0, accepted), ("[[w]]", 1, "does-not-generate")]);
    assert_outcomes(&over_nine("z"), &[], &[("[[b*z]]", 0, accepted), ("[[t*z]]", 2, "unknown name `t`")]);
    assert_outcomes(&over_nine("t^0"), &[], &[("[[z2]]", 0, accepted), ("[[w]]", 2, "unknown name `w`")]);
    assert_outcomes(&over_nine("a*t"), &[], &[("[[b*t]]", 2, "unknown name `b`")]);
    assert_outcomes(&over_nine("t2+1"), &[], &[("[[t^2 + 1]]", 2, "ambiguous")]);
    assert_outcomes(r#"{"field": "QQ(i)", "rows": [["i*t"]]}"#, &[], &[("[[I*t]]", 0, accepted)]);
    let curve = r#"{"field": "GF(4)", "curve": "y^2 + y = x^3", "divisor": "2*Infinity"}"#;
    assert_outcomes(curve, &[], &[("[1, x + z2]", 0, "basis")]);
}

#[test]
fn a_flag_that_applies_to_no_line_is_an_error() {
    let lattice = json!({"problem": serde_json::from_str::<Value>(LATTICE).unwrap(), "claim": BASIS});
    let curve = json!({"problem": serde_json::from_str::<Value>(CURVE).unwrap(), "claim": {"genus": 1}});
    let for_lattices =
        ["--weights=0,0", "--variable=t", "--form=popov", "--columns"].map(|flag| (flag, &curve));
    let for_curves =
        ["--divisor=3*Infinity", "--variables=x,y", "--curve=y^2 = x^3 + x"].map(|flag| (flag, &lattice));
    let run = |flag, pairs: &[&Value]| {
        with_files(&["check", "pairs", flag], &json!({"pairs": batch(pairs.iter().copied().cloned())}))
    };
    for (flag, stranger) in for_lattices.into_iter().chain(for_curves) {
        assert_eq!(run(flag, &[&curve, &lattice]).answers(0).len(), 2, "{flag}");
        let message = run(flag, &[stranger, stranger]).answer(2)["error"]["message"].to_string();
        assert!(message.contains(flag.split('=').next().unwrap()), "{message}");
        assert_eq!(polylat(&["check", "-", flag], batch([stranger.clone()])).exit, 2, "{flag}");
    }
    for (flag, pair) in
        [("--order=2", &curve), ("--kernel", &curve), ("--radius=1", &curve), ("--radius=1", &lattice)]
    {
        run(flag, &[pair]).answer(2);
    }
    assert_eq!(polylat(&["reduce", "-", "--weights=5,0", "--shifts=0,0"], LATTICE).exit, 2);
    for flags in [&["--engine", "oracle"][..], &["--trace"]] {
        assert_eq!(polylat(&[&["reduce", "-", "--method", "steps"], flags].concat(), LATTICE).exit, 2);
    }
}

#[test]
fn a_verified_answer_holds_its_verdict_and_is_a_claim() {
    let calls = [
        ("reduce", LATTICE, "same-lattice reduced rank minima"),
        (
            "riemann-roch",
            CURVE,
            "genus constant_field_degree infinite_places degree dimension minima reduced_basis basis",
        ),
    ];
    for (command, problem, verified) in calls {
        let verification = &polylat(&[command, "-", "--verify", "--json"], problem).answer(0)["verification"];
        assert_eq!(verification["verified"], json!(Vec::from_iter(verified.split(' '))));
        assert_eq!(verification["independent"], true);
        let printed =
            |format: &[&str]| polylat(&[&[command, "-", "--verify"], format].concat(), problem).stdout;
        let titled = format!("My result\n{}", printed(&[]));
        assert_outcomes(
            problem,
            &[],
            &[&printed(&["--json"]), &printed(&[]), &titled].map(|claim| (claim.as_str(), 0, verified)),
        );
    }
    for system in ["sage", "magma", "pari", "singular", "latex"] {
        let script = polylat(&["reduce", "-", "--verify", "--transform", "--output", system], LATTICE).stdout;
        assert_outcomes(LATTICE, &[], &[(&script, 0, "same-lattice reduced rank minima transform")]);
    }
    assert_eq!(check(LATTICE, BASIS, &["--engine", "optimised"]).answer(0)["independent"], false);
}

#[test]
fn show_prints_what_was_judged() {
    let claim = "rank 1\nsage: M.popov_form(shifts=[0.5, 0])\n[8*x  2*4]";
    let verdict = check("| 2x 2 |", claim, &["--field", "ZZ/7", "--show"]).answer(0);
    assert_eq!(verdict["problem"], json!({"field": "GF(7)", "variable": "x", "rows": [["2*x", "2"]]}));
    let read =
        json!({"form": "popov", "shifts": ["1/2", "0"], "ordered": true, "rank": 1, "basis": [["x", "1"]]});
    assert_eq!(verdict["claim"], read);
    let verdict = check(CURVE, "[x, y^2/x - x^2]", &["--show"]).answer(1);
    assert_eq!(verdict["claim"], json!({"basis": ["x", "1"]}));
    assert_eq!(
        polylat(&["riemann-roch", "-", "--json"], verdict["problem"].to_string()).answer(0)["dimension"],
        3
    );
}

#[test]
fn a_polynomial_that_could_have_an_inverse_gets_a_warning() {
    let outcome = polylat(&["reduce", "-", "--field", "QQ", "--json"], "o4 = | t2+4t-1 |");
    assert_eq!(outcome.answer(0)["basis"], json!([["t^2 + 4*t - 1"]]));
    assert!(outcome.stderr.contains("`4t-1` is read as `4*t - 1`"), "{}", outcome.stderr);
}
