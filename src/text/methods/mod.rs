//! The methods of the public values that take or give text. Each reads, calls the typed method, and prints.

mod lattice;
mod scalars;
mod serial;
mod space;

pub use lattice::ClosestVector;
