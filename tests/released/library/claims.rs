//! `check` and its verdicts.

use polylat::{Engine, Reason, Result, Verdict, Witness, check};

use crate::transcript::{Transcript, show};

const LATTICE: &str = r#"{"field": "GF(5)", "rows": [["t", "0"], ["t^2", "t"]]}"#;
const DIVISOR: &str = r#"{"field": "QQ", "curve": "y^2 = x^3 + x", "divisor": "3*Infinity"}"#;
const CLAIMS: [(&str, &str); 7] = [
    (LATTICE, "[t 0]\n[0 t]"),
    (LATTICE, r#"{"basis": [["1", "0"]], "minima": [1], "rank": 1}"#),
    (LATTICE, r#"{"basis": [["t", "0"], ["t^2", "t"]], "transform": [[1, 0], [1, 1]]}"#),
    (LATTICE, r#"{"basis": [["2*t", "0"], ["0", "t"]], "form": "popov"}"#),
    (DIVISOR, "[1, x, y]"),
    (DIVISOR, "[1, x, y/x^2]"),
    (DIVISOR, r#"{"genus": 2, "minima": [0, 0]}"#),
];

#[test]
fn verdicts_print_as_released() -> Result<()> {
    use Reason::*;
    let mut out = Transcript::default();
    let reasons =
        [NotInLattice, DoesNotGenerate, NotReduced, NotPopov, WrongMinima, WrongTransform, WrongValue];
    assert!(reasons.is_sorted());
    for reason in reasons {
        show!(out, "reason", reason, reason.code(), reason.to_string(), reason as u8);
    }
    for engine in [Engine::Auto, Engine::Oracle, Engine::Optimised] {
        show!(out, "engine", engine, engine.name(), engine as u8, engine == Engine::default());
        for (problem, claim) in CLAIMS {
            let verdict: Verdict = check(problem, claim, engine)?;
            show!(out, "verdict", verdict.is_accepted(), verdict.reasons());
            // Which engine `Auto` takes is a matter of tuning.
            if engine != Engine::Auto {
                let witnesses: &[Witness] = verdict.witnesses();
                let messages: Vec<_> = witnesses.iter().map(|it| (it.reason(), it.message())).collect();
                show!(out, "witnesses", verdict.engine(), messages);
                out.json("to_json", &verdict.to_json());
            }
        }
    }
    out.assert_as_released("claims.txt");
    Ok(())
}
