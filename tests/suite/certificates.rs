//! `check --certificate`, and `check` on what it saves.

use std::fs;

use serde_json::{Value, json};

use crate::run::{Outcome, batch, corpus, polylat};
use crate::schemas::assert_valid;

/// What `check` prints for some pairs, and the file that it leaves.
fn certify(pairs: &str, flags: &[&str]) -> (Outcome, Option<String>) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("certificate.json");
    let outcome =
        polylat(&[&["check", "-", "--json", "--certificate", path.to_str().unwrap()], flags].concat(), pairs);
    (outcome, fs::read_to_string(path).ok())
}

fn example() -> Value {
    let problem = json!({"field": "GF(7)", "rows": [["t", "1"], ["t^3", "t^2 + 3"]]});
    let claim = json!({"form": "popov", "rank": 2, "minima": [0, 1], "basis": [["t", 0], [0, 1]]});
    let (outcome, saved) = certify(&json!({"problem": problem, "claim": claim}).to_string(), &[]);
    assert!(outcome.answer(0).get("certificate").is_none());
    saved.unwrap().parse().unwrap()
}

fn check(certificate: &Value, flags: &[&str]) -> Outcome {
    polylat(&[&["check", "-", "--json"], flags].concat(), certificate.to_string())
}

#[test]
fn the_manual_shows_a_true_certificate() {
    let page = include_str!("../../docs/certificates.md");
    let shown = page.split("$ cat certificate.json").nth(1).unwrap().split('$').next().unwrap();
    assert_eq!(shown.parse::<Value>().unwrap(), example());
    assert_eq!(check(&example(), &[]).answer(0)["proof"], "exact-evidence");
}

#[test]
fn each_accepted_claim_of_a_batch_gets_a_certificate_with_the_same_verdict() {
    let (outcome, saved) = certify(&batch(corpus("claims.jsonl").into_iter().step_by(3)), &[]);
    let accepted: Vec<_> =
        outcome.answers(1).into_iter().filter(|verdict| verdict["verdict"] == "accepted").collect();
    let (saved, verified) =
        (saved.unwrap(), |verdicts: &[Value]| Vec::from_iter(verdicts.iter().map(|v| v["verified"].clone())));
    assert_eq!(verified(&polylat(&["check", "-", "--json"], &saved).answers(0)), verified(&accepted));
    assert_valid("certificate", &Vec::from_iter(saved.lines().map(|line| line.parse().unwrap())));
}

#[test]
fn what_a_call_states_stays_in_the_certificate() {
    let claim = "sage: M.popov_form(shifts=[3, 0], include_zero_vectors=False)\n[1 t]\n[0 t^2]";
    let pair = json!({"problem": {"field": "GF(7)", "rows": [[1, "t"], ["t", 0], [1, "t"]]}, "claim": claim});
    let mut certificate: Value = certify(&pair.to_string(), &[]).1.unwrap().parse().unwrap();
    assert_eq!(certificate["problem"]["weights"], json!(["3", "0"]));
    assert_eq!(
        check(&certificate, &[]).answer(0)["verified"],
        json!(["same-lattice", "popov", "ordered", "zero_rows"])
    );
    certificate["claim"]["zero_rows"] = "kept".into();
    assert_eq!(check(&certificate, &[]).answer(1)["reasons"], json!(["wrong-value"]));
}

#[test]
fn nothing_is_saved_for_a_false_claim_or_for_a_curve() {
    let wrong = json!({"problem": {"field": "QQ", "rows": [["t"]]}, "claim": [["1"]]});
    let curve = json!({"problem": {"field": "GF(13)", "curve": "y^2 = x^3 + x"}, "claim": {"genus": 1}});
    for (pair, exit) in [(wrong, 1), (curve, 2)] {
        let (outcome, saved) = certify(&pair.to_string(), &[]);
        assert_eq!((outcome.exit, saved), (exit, None), "{pair}");
    }
}

#[test]
fn wrong_evidence_is_refused_and_a_false_claim_rejected() {
    let changes = [
        ("/evidence/rows_to_basis/0/0/0", json!(2), 2, "`rows_to_basis` is missing or wrong"),
        ("/evidence/basis_to_rows/1", json!([[1]]), 2, "ragged"),
        (
            "/evidence/basis_to_rows/0/0",
            json!({"numerator": [0, 1], "denominator": [0, 1]}),
            2,
            "`basis_to_rows`",
        ),
        ("/evidence/basis_to_rows/0/0", json!({"numerator": [1], "denominator": []}), 2, "division by zero"),
        ("/evidence", json!({}), 2, "`rows_to_basis` is missing or wrong"),
        ("/evidence", json!([]), 2, "expected a JSON object"),
        ("/claim/basis/0/0", json!([0, 0, 1]), 1, "does-not-generate"),
        ("/claim/minima/0", json!("1"), 1, "wrong-minima"),
        ("/problem/field", json!("GF(11)"), 2, "is missing or wrong"),
        ("/problem/field", json!("GF(15)"), 2, "15"),
    ];
    for (pointer, value, exit, words) in changes {
        let mut certificate = example();
        *certificate.pointer_mut(pointer).unwrap() = value;
        let answer = check(&certificate, &[]).answer(exit).to_string();
        assert!(answer.contains(words), "{pointer}: {answer}");
    }
    let mut certificate = example();
    for flag in ["--engine=optimised", "--field=GF(7)", "--weights=0,0", "--kernel", "--order=2"] {
        assert!(check(&certificate, &[flag]).stderr.contains("does not apply to a certificate"), "{flag}");
    }
    let mut unordered = certificate.clone();
    (unordered["claim"]["form"], unordered["claim"]["ordered"]) = ("reduced".into(), true.into());
    assert_eq!(check(&unordered, &[]).exit, 2);
    certificate["evidence"]["reduced"] = json!([]);
    assert!(
        check(&certificate, &[]).stderr.contains("no statement of the claim needs the evidence `reduced`")
    );
}

#[test]
fn a_large_product_is_tested_at_random_points() {
    // No coefficient of this power is 0, since its exponent is 7^5 - 1.
    let (factor, product) = ("(t + 1)^16806", "(t + 1)^33612");
    let mut certificate = json!({
        "problem": {"field": "GF(7)", "rows": [[factor], [product]]},
        "claim": {"basis": [[factor]]},
        "evidence": {"rows_to_basis": [[1, 0]], "basis_to_rows": [[1], [factor]]},
    });
    assert_eq!(check(&certificate, &[]).answer(0)["proof"], "random-points");
    // This vanishes on all of GF(7), GF(7^2) and GF(7^4).
    certificate["evidence"]["basis_to_rows"][1][0] = format!("{factor} + t^2401 - t").into();
    assert_eq!(check(&certificate, &[]).exit, 2);
}
