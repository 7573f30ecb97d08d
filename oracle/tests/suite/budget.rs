//! The bound on the oracle's work.

use std::panic::{catch_unwind, resume_unwind};

use polylat_oracle::{BigInt, Field, charge, set_checkpoint, within_budget};

use crate::reader::{entry, field};

fn cost<T>(work: impl FnOnce() -> T) -> u64 {
    within_budget(u64::MAX, work).unwrap().1
}

#[test]
fn the_count_repeats_and_is_exactly_what_is_needed() {
    let work = || entry(&field("QQ[a]/(a^2 + 1)"), "(t + a)^12 - 1/3").numerator().factor().unwrap();
    let units = cost(work);
    assert_eq!(within_budget(units, work), Some((work(), units)));
    assert_eq!(within_budget(units - 1, work), None);
    assert_eq!(std::thread::spawn(move || cost(work)).join().unwrap(), units);
}

#[test]
fn larger_numbers_cost_more() {
    let square = |field: Field| {
        let number = field.integer(BigInt::from(3).pow(1000));
        cost(|| &number * &number)
    };
    let [word, words] = [61, 1279].map(|bits| square(Field::prime(BigInt::from(2).pow(bits) - 1).unwrap()));
    assert!(words > 5 * word && square(Field::rationals()) > 5 * word);
}

#[test]
fn work_that_would_never_end_is_given_up() {
    let qq = Field::rationals();
    assert_eq!(within_budget(1_000_000, || qq.integer(3).pow(u64::MAX)), None);
    assert_eq!(within_budget(1_000_000, || entry(&qq, "t^4000000000")), None);
    assert_eq!(within_budget(1_000_000, || Field::prime(BigInt::from(2).pow(756_839) - 1)), None);
}

#[test]
fn a_failed_assertion_passes_through_and_ends_the_budget() {
    let mixed = || Field::rationals().one() + field("GF(2)").one();
    let payload = catch_unwind(|| within_budget(1_000_000, mixed)).unwrap_err();
    assert_eq!(payload.downcast_ref(), Some(&"the operands lie over different fields"));
    assert!(catch_unwind(|| charge(u64::MAX)).is_ok());
}

#[test]
fn a_budget_inside_another_is_separate() {
    let outcome = within_budget(10, || {
        charge(3);
        let inner = [5, 500].map(|units| within_budget(units, || charge(100)));
        charge(4);
        inner
    });
    assert_eq!(outcome, Some(([None, Some(((), 100))], 7)));
}

#[test]
fn a_checkpoint_can_end_work_that_has_no_budget() {
    let work = || {
        set_checkpoint(|| resume_unwind(Box::new("enough")));
        Field::rationals().integer(3).pow(u64::MAX)
    };
    assert_eq!(std::thread::spawn(work).join().unwrap_err().downcast_ref(), Some(&"enough"));
}
