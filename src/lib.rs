//! Lattices over k[t] and Riemann-Roch spaces.
#![deny(unsafe_code)]
#![allow(dead_code, unused_imports)]

mod error;
mod syntax;

pub use error::{Error, ErrorKind, Result};
mod factor;
mod field;
mod kernel;
mod poly;
