//! Curves, functions, places and divisors.

mod curve;
mod divisor;
mod evidence;
mod function;
mod place;
mod prepare;
mod space;
mod zeros;

pub use curve::Curve;
pub use divisor::Divisor;
pub(crate) use divisor::sum_text;
pub use function::Function;
pub use place::{Place, Residue};
pub use space::RiemannRochSpace;
