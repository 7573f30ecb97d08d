//! The arithmetic under the paper: a field k, the ring A = k\[t\], its fraction field K = k(t), and matrices.

mod element;
mod elimination;
mod field;
mod fraction;
mod kronecker;
mod matrix;
mod newton;
mod polynomial;
mod primality;
mod print;
mod rational_function;
mod ring;
mod words;

pub use element::Element;
pub(crate) use element::content;
pub use elimination::Scalar;
pub(crate) use elimination::bareiss_step;
pub use field::Field;
pub use matrix::Matrix;
pub(crate) use matrix::{add_multiple, check_vector, scale_vector};
pub use polynomial::Polynomial;
pub(crate) use print::term;
pub use rational_function::RationalFunction;
pub use ring::Ring;
