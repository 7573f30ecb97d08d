//! A bound on the oracle's work, counted in operations so that it repeats on every machine.
//!
//! The arithmetic calls [`charge`] before it works. The definitions above it know nothing of the count.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use num_bigint::BigInt;

thread_local! {
    /// What is left of this thread's budget, if it has one.
    static LEFT: Cell<Option<u64>> = const { Cell::new(None) };
    static CHECKPOINT: Cell<fn()> = const { Cell::new(|| {}) };
    static UNTIL_CHECKPOINT: Cell<u64> = const { Cell::new(0) };
}

/// The payload with which a spent budget unwinds.
struct Spent;

/// The result of `work` and the units that it took, or `None` as soon as it needs more than `units`.
///
/// A unit is about a nanosecond of an optimised build, and the count depends on the operands alone. Only this thread
/// is counted, and a budget inside `work` is a separate one.
///
/// Work is abandoned by unwinding, which calls no panic hook and prints nothing; whatever `work` was changing stays
/// half changed. A true panic passes through. With `panic = "abort"` nothing can be abandoned, so nothing is begun,
/// and the answer is always `None`.
///
/// ```
/// use polylat_oracle::{Field, Polynomial, within_budget};
///
/// let f = Polynomial::from_integers(&Field::rationals(), &[1, 1]);
/// let degree = |exponent: u32| within_budget(1_000_000, || f.pow(exponent).degree());
/// assert!(matches!(degree(10), Some((Some(10), _))));
/// assert_eq!(degree(1_000_000), None);
/// ```
pub fn within_budget<T>(units: u64, work: impl FnOnce() -> T) -> Option<(T, u64)> {
    if !cfg!(panic = "unwind") {
        return None;
    }
    let outer = LEFT.replace(Some(units));
    let outcome = catch_unwind(AssertUnwindSafe(work));
    let left = LEFT.replace(outer).expect("the budget lasts as long as the work");
    match outcome {
        Ok(result) => Some((result, units - left)),
        Err(payload) if payload.is::<Spent>() => None,
        Err(payload) => resume_unwind(payload),
    }
}

/// Has the arithmetic on this thread call a function after every million units. It may unwind, to end the work.
pub fn set_checkpoint(checkpoint: fn()) {
    CHECKPOINT.set(checkpoint);
}

/// Counts work of the caller's own, such as reading, against the enclosing [`within_budget`], which it ends if too
/// little is left.
#[inline]
pub fn charge(units: u64) {
    const BETWEEN_CHECKPOINTS: u64 = 1_000_000;
    UNTIL_CHECKPOINT.set(UNTIL_CHECKPOINT.get().checked_sub(units).unwrap_or_else(|| {
        CHECKPOINT.get()();
        BETWEEN_CHECKPOINTS
    }));
    if let Some(left) = LEFT.get() {
        LEFT.set(Some(left.checked_sub(units).unwrap_or_else(|| resume_unwind(Box::new(Spent)))));
    }
}

/// The prices, in units. They are fitted to measured times.
pub(crate) mod price {
    use num_rational::BigRational;

    use super::BigInt;

    /// Making or copying an element, a polynomial or a matrix, and dropping it again.
    pub const VALUE: u64 = 25;
    /// Passing over a coefficient that may be 0.
    pub const GLANCE: u64 = 2;
    /// A coefficient in fresh memory. This keeps high powers of t from taking gigabytes within a budget.
    pub const FRESH_COEFFICIENT: u64 = 200;
    /// A product of two words, and its remainder.
    pub const WORD_PRODUCT: u64 = 5;
    /// Writing a word of a packed polynomial.
    pub const PACKED_WORD: u64 = 10;
    /// One operation on big integers, apart from their words.
    const OPERATION: u64 = 20;

    fn words(n: &BigInt) -> u64 {
        n.bits().div_ceil(64)
    }

    /// The memory for one more row of a matrix. A small matrix fits into what others have freed.
    pub fn row(index: usize, columns: usize) -> u64 {
        if index * columns < 1 << 16 { 0 } else { FRESH_COEFFICIENT * columns as u64 }
    }

    /// A sum or a copy.
    pub fn linear(n: &BigInt) -> u64 {
        if n.bits() == 0 { 0 } else { OPERATION / 2 + words(n) }
    }

    pub fn product(a: &BigInt, b: &BigInt) -> u64 {
        let (a, b) = (words(a), words(b));
        OPERATION + a + b + a * b
    }

    /// A product that is long enough for Karatsuba's method, which takes three of half the size.
    pub fn long_product(a: &BigInt, b: &BigInt) -> u64 {
        let (mut short, mut price) = (words(a).min(words(b)), words(a).max(words(b)));
        while short > 32 {
            (short, price) = (short.div_ceil(2), price + price / 2);
        }
        OPERATION + price * (2 + short)
    }

    pub fn division(dividend: &BigInt, divisor: &BigInt) -> u64 {
        OPERATION + (words(dividend).saturating_sub(words(divisor)) + 1) * (10 + 2 * words(divisor))
    }

    /// One round of Lehmer's method: Euclid's steps on the leading 126 bits, then four sweeps over the number.
    pub fn lehmer_round(n: &BigInt) -> u64 {
        2 * OPERATION + 5 * n.bits().min(126) + 8 * words(n)
    }

    /// A product of two residues, and its remainder. Past one word, a division has much to set up.
    pub fn modular_product(a: &BigInt, b: &BigInt) -> u64 {
        let setting_up = if words(a) + words(b) > 2 { 15 * OPERATION } else { 0 };
        setting_up + 3 * product(a, b)
    }

    /// Writing in decimal.
    pub fn digits(n: &BigInt) -> u64 {
        5 * OPERATION + 2 * product(n, n)
    }

    /// An algorithm that takes a sum for each bit: Euclid's, or the binary one of num-integer.
    pub fn euclid(n: &BigInt) -> u64 {
        n.bits() * (OPERATION + words(n))
    }

    /// Forming a length from a weight, and comparing it, which num-rational does by continued fractions.
    pub fn length(weight: &BigRational) -> u64 {
        5 * product(weight.numer(), weight.denom())
            + (1 + words(weight.denom()).min(4)) * euclid(weight.denom())
    }
}
