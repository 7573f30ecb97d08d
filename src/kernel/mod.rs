//! Vector kernels: the inner loops on machine words, and the only `unsafe` code of the crate.
#![allow(unsafe_code)]

mod accumulate;
mod isa;
mod modulus;
mod pointwise;
mod residues;
mod transform;
mod vector;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(crate) use accumulate::{Term, accumulate_bits};
pub(crate) use isa::Isa;
pub(crate) use modulus::Modulus;
pub(crate) use pointwise::{LANES, Products, load_words, mix};
pub(crate) use residues::{Residues, Residues16, Residues32, Residues64};
pub(crate) use transform::{
    LONGEST_TRANSFORM, SHORTEST_TRANSFORM, TRANSFORM_PRIMES, Transform, TransformPrime,
};

#[cfg(test)]
mod tests;
