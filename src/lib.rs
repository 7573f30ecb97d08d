//! Lattices over k[t] and Riemann-Roch spaces.
#![deny(unsafe_code)]
#![allow(dead_code, unused_imports)]

mod answer;
mod check;
mod cli;
mod error;
mod evaluate;
mod problem;
mod reference;
mod syntax;

#[doc(hidden)]
pub use cli::main as run_command_line;
pub use error::{Error, ErrorKind, Result};
mod factor;
mod field;
mod kernel;
mod lattice;
mod matrix;
mod parallel;
mod poly;
mod tuning;
