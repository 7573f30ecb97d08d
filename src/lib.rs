//! Lattices over k[t] and Riemann-Roch spaces.

mod error;
mod syntax;

pub use error::{Error, ErrorKind, Result};
