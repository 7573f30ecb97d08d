//! Curves, functions, places and divisors as the library offers them, and as the commands use them.

mod curve;
mod divisor;
mod function;
mod place;
mod space;
mod terms;

pub use curve::Curve;
pub use divisor::Divisor;
pub use function::Function;
pub use place::{Place, Residue};
pub use space::RiemannRochSpace;
