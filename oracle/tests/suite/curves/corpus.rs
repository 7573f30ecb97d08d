//! The curves of corpus/, whose answers come from SageMath and from known Weierstrass semigroups.

use polylat_oracle::{BigInt, Divisor, DivisorClaim, judge_divisor};
use serde_json::Value;

use super::reader::{curve, divisor, function};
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
fn the_expected_answers_are_accepted() {
    for case in corpus("curves.jsonl") {
        let divisor = problem(&case);
        let claim = expected_claim(&divisor, &case["expected"]);
        assert_eq!(judge_divisor(&divisor, &claim).unwrap(), [], "{}", case["name"]);
    }
}
