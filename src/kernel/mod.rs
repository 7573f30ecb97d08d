//! Vector kernels: the inner loops on machine words, and the only `unsafe` code of the crate.
#![allow(unsafe_code)]

mod accumulate;
mod isa;
mod modulus;
mod residues;
mod vector;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(crate) use accumulate::{Term, accumulate_bits};
pub(crate) use isa::Isa;
pub(crate) use modulus::Modulus;
pub(crate) use residues::{Residues, Residues16, Residues32, Residues64};

#[cfg(test)]
mod tests;
