//! The curves of corpus/, whose answers come from SageMath and from known Weierstrass semigroups.

use polylat_oracle::{BigInt, Divisor, DivisorClaim, judge_divisor};
use serde_json::Value;

use super::reader::{curve, divisor, function};
use super::samples::codes;
use crate::cases::effort;
use crate::reader::{corpus, rational};

fn list<T>(array: &Value, item: impl Fn(&Value) -> T) -> Option<Vec<T>> {
    Some(array.as_array()?.iter().map(item).collect())
}

fn expected_claim(divisor: &Divisor, expected: &Value) -> DivisorClaim {
    let integer = |value: &Value| value.as_i64().map(BigInt::from);
    let mut claim = DivisorClaim::default();
    claim.basis = list(&expected["basis"], |z| function(divisor.curve(), z.as_str().unwrap()));
    claim.minima = list(&expected["minima"], |r| rational(r.as_str().unwrap()));
    claim.genus = integer(&expected["genus"]);
    claim.constant_field_degree = integer(&expected["constant_field_degree"]);
    claim.infinite_places =
        list(&expected["infinite_places"], |pair| (integer(&pair[0]).unwrap(), integer(&pair[1]).unwrap()));
    claim.degree = integer(&expected["degree"]);
    claim.dimension = integer(&expected["dimension"]);
    claim
}

fn problem(case: &Value) -> Divisor {
    let text = |key: &str| case[key].as_str().unwrap();
    divisor(&curve(text("field"), text("curve")), text("divisor"))
}

#[test]
fn the_expected_answers_are_accepted_and_not_with_a_function_dropped_or_a_pole_added() {
    for case in corpus("curves.jsonl") {
        let (divisor, name) = (problem(&case), &case["name"]);
        let claim = expected_claim(&divisor, &case["expected"]);
        assert_eq!(judge_divisor(&divisor, &claim).unwrap(), [], "{name}");

        let Some(mut basis) = claim.basis else { continue };
        let Some(last) = basis.pop() else { continue };
        assert_eq!(
            codes(&divisor, |claim| claim.basis = Some(basis.clone())),
            ["does-not-generate"],
            "{name}"
        );
        // No function of the corpus vanishes this often at all the places over x = -1.
        basis.push(last.divide(&function(divisor.curve(), "(x + 1)^20")).unwrap());
        let reasons = codes(&divisor, |claim| claim.basis = Some(basis));
        assert_eq!(reasons, ["not-in-lattice", "does-not-generate"], "{name}");
    }
}

#[test]
fn the_bases_of_the_oracle_are_accepted() {
    for case in corpus("curves.jsonl") {
        if effort() == 1 && case["expected"]["genus"].as_u64() > Some(4) {
            continue;
        }
        let divisor = problem(&case);
        let reasons = codes(&divisor, |claim| {
            claim.basis = Some(divisor.basis().unwrap());
            claim.reduced_basis = Some(divisor.reduced_basis().unwrap());
        });
        assert_eq!(reasons, [""; 0], "{}", case["name"]);
    }
}

#[test]
fn the_workloads_have_the_expected_dimensions() {
    // A divisor of height 3800 is beyond cubic linear algebra.
    for case in corpus("curve-workloads.jsonl").iter().filter(|case| case["name"] != "large-divisor") {
        assert_eq!(problem(case).dimension().unwrap(), case["expected"]["dimension"], "{}", case["name"]);
    }
}
