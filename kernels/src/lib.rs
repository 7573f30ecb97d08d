//! Vector kernels: the inner loops of polylat on machine words, and its only `unsafe` code.
//!
//! This is a part of the crate `polylat`, not an interface: nothing here is stable. It is a crate of its own so that
//! debug builds can optimise it, without which intrinsics run a hundred times slower and cannot be tested in bulk.
#![doc(hidden)]
#![cfg_attr(not(target_arch = "x86_64"), allow(dead_code, reason = "only x86 runs the vector code"))]

mod accumulate;
pub mod allocator;
mod butterflies;
pub mod context;
mod isa;
mod load;
mod modulus;
mod pointwise;
mod recombine;
mod residues;
mod roots;
pub mod threads;
mod transform;
mod vector;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use accumulate::{Term, accumulate_bits};
pub use isa::Isa;
pub use modulus::Modulus;
pub use pointwise::MOST_LINES;
pub use recombine::Recombination;
pub use residues::{Residues, Residues16, Residues32, Residues64};
pub use roots::{LONGEST_TRANSFORM, SHORTEST_TRANSFORM, TRANSFORM_PRIMES};
pub use transform::Transform;

#[cfg(test)]
mod tests;
