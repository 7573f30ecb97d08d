//! The checker of evidence: true statements are confirmed, and each condition stops a near miss.
//!
//! The cases are fixed or seeded. The checker's own points are not, and change an outcome with a negligible chance.

mod arithmetic;
mod certificates;
mod claims;
mod dialogues;
mod prover;
mod statement;
mod true_claims;
mod witnesses;
