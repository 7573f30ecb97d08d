//! Each fuzz target's comparators under proptest, with an account of what the cases reached.

use std::cell::RefCell;

use polylat_kernels::Isa;
use proptest::collection::vec;
use proptest::prelude::any;
use proptest::test_runner::{Config, RngSeed, TestCaseError, TestError, TestRunner};

use crate::algebra::tests::effort;
use crate::check::certificate::KEYS as EVIDENCE_KEYS;
use crate::harness::campaign::compare::damage::DAMAGES;
use crate::harness::campaign::compare::invariance::CHANGES;
use crate::harness::campaign::tally::Tally;
use crate::harness::campaign::{COMPARATORS, Case, LARGE, fuzz};
use crate::harness::generate::{Choices, Constants, Family};
use crate::lattice::Method;

/// Enough for the coefficients of all but the largest cases.
const BYTES: usize = 700;

/// Proptest shrinks the bytes, and then the case itself is shrunk.
fn run(names: &[&str], cases: u64) -> Tally {
    let comparators: Vec<_> =
        COMPARATORS.iter().filter(|comparator| names.contains(&comparator.name)).collect();
    assert_eq!(comparators.len(), names.len());
    let draw = |bytes: &[u8]| {
        Case::draw(&mut Choices::from_bytes(bytes), &comparators, Constants::every_kind()).unwrap()
    };
    let config = Config {
        cases: (cases * effort()).try_into().unwrap(),
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 500,
        ..Config::default()
    };
    let tally = RefCell::new(Tally::default());
    let outcome = TestRunner::new(config).run(&vec(any::<u8>(), BYTES), |bytes| {
        let case = draw(&bytes);
        let mut trial = case.trial();
        case.run(&mut trial).map_err(|error| TestCaseError::fail(error.to_string()))?;
        tally.borrow_mut().add(&case, trial);
        Ok(())
    });
    if let Err(TestError::Fail(_, bytes)) = &outcome {
        let (case, failure) = (draw(bytes), |case: &Case| case.run(&mut case.trial()).err());
        eprintln!("the failing case: {}", case.input);
        let (case, error) = case.shrunk(failure(&case).unwrap(), &failure);
        panic!("{}", case.record("shrunk", &error));
    }
    outcome.unwrap();
    tally.into_inner()
}

#[track_caller]
fn assert_reached<'i>(tally: &Tally, heading: &str, items: impl IntoIterator<Item = &'i str>) {
    assert_eq!(tally.missed(heading, items), [""; 0], "{heading} that no case reached");
}

#[test]
fn reduction_agrees_with_the_oracle_and_the_planted_answer_on_every_field_family_and_path() {
    let tally = run(&["reduce", "solutions"], 900);
    assert_reached(&tally, "families", Family::ALL.iter().map(|family| family.name()));
    assert_reached(&tally, "fields", Constants::every_kind().iter().map(|field| field.text.as_str()));
    assert_reached(&tally, "shapes", ["no-rows", "no-columns", "tall", "wide", "square"]);
    assert_reached(&tally, "methods", Method::ALL.iter().map(|method| method.name()));
    assert_reached(&tally, "instructions", Isa::available().into_iter().map(Isa::name));
    assert_eq!(tally.missed_paths(), [""; 0]);
}

#[test]
fn inspections_closest_vectors_and_isometries_agree_with_the_oracle() {
    let names = ["inspect", "closest", "isometric"];
    assert_reached(&run(&names, 200), "comparators", names);
}

#[test]
fn minima_are_kept_by_unimodular_changes_isometries_twists_and_extensions() {
    assert_reached(&run(&["invariance"], 80), "changes", CHANGES);
}

#[test]
fn both_checkers_give_the_reasons_that_a_damage_calls_for() {
    assert_reached(&run(&["claim"], 700), "damages", DAMAGES.iter().map(|damage| damage.name));
}

#[test]
fn evidence_gives_the_verdict_of_the_definitions_and_proves_nothing_false() {
    let tally = run(&["evidence"], 700);
    assert_reached(&tally, "evidence", ["a true claim", "a false claim"].into_iter().chain(EVIDENCE_KEYS));
    assert_reached(&tally, "fields", Constants::every_kind().iter().map(|field| field.text.as_str()));
}

#[test]
fn large_lattices_are_drawn_past_the_cutoff_of_lifting() {
    let large = COMPARATORS.iter().find(|comparator| comparator.name == "large-lattice").unwrap();
    for field in ["GF(2)", "GF(3)", "GF(9)", "GF(65521)", "GF(1152921504606846883)"] {
        let draw = |index| {
            Case::draw(&mut Choices::seeded(0, index), &[large], &[Constants::named(field).unwrap()]).unwrap()
        };
        let cases: Vec<_> = (0..40).map(draw).collect();
        assert!(cases.iter().all(|case| case.method == Method::Auto && !case.has_tiny_cutoffs));
        let input = &cases.iter().find(|case| case.input["job"] == "lifting").unwrap().input;
        let [size, degree] = ["size", "degree"].map(|key| input[key].as_u64().unwrap() as usize);
        assert!(degree > crate::value::Field::new(field).unwrap().lifting_cutoff(size).unwrap(), "{input}");
    }
}

#[test]
fn large_lattices_are_judged_by_evidence() {
    let large = COMPARATORS.iter().find(|comparator| comparator.name == "large-lattice").unwrap();
    let mut tally = Tally::default();
    for index in 0..12 * effort() {
        let mut case =
            Case::draw(&mut Choices::seeded(1, index), &[large], &[Constants::named("GF(65521)").unwrap()])
                .unwrap();
        // An unoptimised build cannot afford the sizes that are drawn.
        (case.input["size"], case.input["degree"]) = (6.into(), 100.into());
        let mut trial = case.trial();
        case.run(&mut trial).unwrap_or_else(|error| panic!("{}", case.record("large", &error)));
        tally.add(&case, trial);
    }
    assert_reached(&tally, "proofs of large cases", ["random-points"]);
}

#[test]
fn curves_agree_with_the_oracle_and_obey_the_laws_of_function_fields() {
    let features = [
        "judged by the oracle",
        "refused by both",
        "a positive genus",
        "several places at infinity",
        "wild ramification",
        "a y that is not integral",
        "a denominator in the integral basis",
    ];
    assert_reached(&run(&["curve"], 50), "curves", features);
}

#[test]
fn evidence_on_curves_agrees_with_the_definitions_and_no_forgery_changes_a_verdict() {
    let tally = run(&["curve-evidence"], 25);
    let reasons = ["not-in-lattice", "does-not-generate", "not-reduced", "wrong-minima", "wrong-value"];
    assert_reached(&tally, "curve evidence", reasons.into_iter().chain(["held against the definitions"]));
    let refusals = [
        "a function is outside the order",
        "a prime that may be singular is not listed",
        "the volume is wrong",
        "the basis is not semi-reduced",
        "the coordinates of a function are wrong",
    ];
    assert_reached(&tally, "refused evidence", refusals);
}

#[test]
fn large_curves_are_judged_by_evidence() {
    let tally = run(&["large-curve"], 3);
    assert_reached(&tally, "large curves", ["judged by evidence"]);
    assert_reached(&tally, "paths", ["transform-product"]);
}

#[test]
fn kernels_and_products_meet_their_definitions() {
    let tally = run(&["accumulate", "product"], 120);
    for isa in Isa::available() {
        let kernels = [16, 32, 64].map(|bits| format!("{bits}-bit {}", isa.name()));
        assert_reached(&tally, "kernels", kernels.iter().map(String::as_str));
    }
    assert_reached(&tally, "paths", ["transform-product", "evaluation-product"]);
}

#[test]
fn printed_matrices_read_back() {
    assert_reached(&run(&["printed"], 150), "styles", ["json", "aligned", "pari", "singular", "latex"]);
}

#[test]
fn a_pasted_claim_is_accepted_until_one_statement_is_false() {
    let tally = run(&["reading"], 700);
    let on_lattices =
        ["a further line", "basis", "form", "order", "shifts", "transform", "field", "rank", "minima"];
    assert_reached(
        &tally,
        "falsehoods",
        on_lattices.into_iter().chain(["genus", "dimension", "reduced_basis"]),
    );
    assert_reached(
        &tally,
        "pasted styles",
        ["aligned", "pari", "maple", "singular", "csv", "latex", "functions"],
    );
}

/// Random bytes are refused at once, so these cases are good texts with a few edits.
#[test]
fn parsers_refuse_or_read_back_what_they_print() {
    let comparator = COMPARATORS.iter().find(|comparator| comparator.name == "bytes").unwrap();
    let mut tally = Tally::default();
    for index in 0..600 * effort() {
        let case =
            Case::draw(&mut Choices::seeded(0, index), &[comparator], Constants::every_kind()).unwrap();
        let mut trial = case.trial();
        case.run(&mut trial).unwrap_or_else(|error| panic!("{}", case.record("edited", &error)));
        tally.add(&case, trial);
    }
    for (parser, ..) in crate::harness::campaign::compare::parsers::PARSERS {
        assert_reached(&tally, "parsers", [format!("{parser} read").as_str(), &format!("{parser} refused")]);
    }
}

#[test]
fn each_fuzz_target_takes_bytes_that_run_out() {
    for comparator in COMPARATORS.iter().filter(|comparator| comparator.target != LARGE) {
        [&[][..], &[u8::MAX; 9]].into_iter().for_each(|bytes| fuzz(comparator.target, bytes));
    }
}
