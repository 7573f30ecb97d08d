//! Confirms what is too large for the definitions, from evidence that it does not trust.
//!
//! Wrong evidence leads to [`Unproved`]. It confirms a false statement with a probability below 2^-100, whoever made
//! it. docs/verification.md has the proofs. This module serves the crate `polylat`, and its interface is not stable.
//!
//! Read in this order: `form` and `judge` (what a claim means), `certificate` and `dialogue` (the two kinds of
//! evidence), `points` and `primes` (the tests by chance), and then the arithmetic.

mod certificate;
mod constants;
mod dialogue;
mod digits;
mod extension;
mod form;
mod fractions;
mod judge;
mod matrix;
mod points;
mod primes;
mod refutation;

pub use certificate::Certificate;
pub use dialogue::{Dialogue, Factor, Limbs, Prover};
pub use form::Space;
pub use fractions::{Entry, Fractions, Term};
pub use judge::{Ball, Basis, Claim, Evidence, Judge, Module, Problem};
pub use matrix::Matrix;
pub use refutation::Division;

/// Why nothing was confirmed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unproved {
    /// Plain arithmetic cannot afford this.
    TooCostly,
    /// The operating system gave no random numbers.
    NoRandomness,
    /// The evidence does not show this statement.
    NotShown(&'static str),
    /// The matrix of this key in a certificate is missing or wrong.
    WrongMatrix(&'static str),
}

pub type Result<T> = std::result::Result<T, Unproved>;

/// Each test by chance passes a false statement with a probability below 2^-SECURITY. That leaves room for a
/// thousand tests in one verdict, which has a few dozen at most.
const SECURITY: u64 = 110;

fn require(holds: bool, statement: &'static str) -> Result<()> {
    if holds { Ok(()) } else { Err(Unproved::NotShown(statement)) }
}

/// Random words, straight from the operating system.
fn random_words(count: usize) -> Result<Vec<u64>> {
    let mut bytes = vec![0; 8 * count];
    getrandom::fill(&mut bytes).map_err(|_| Unproved::NoRandomness)?;
    Ok(bytes.as_chunks().0.iter().map(|word| u64::from_le_bytes(*word)).collect())
}
