//! Lattices that are defined by equations: kernels, relations and approximants. The paper has none of these.
//!
//! Each comes as a [`Lattice`] whose rows generate every solution. So [`judge`](crate::judge) can prove that a
//! claimed basis generates the whole module.

use num_rational::BigRational;

use super::family::Family;
use super::orthonormal::power_of_t;
use super::{Lattice, algorithms};
use crate::{Error, Matrix, Polynomial, RationalFunction, Result};

impl Lattice {
    /// The polynomial vectors v with v * f = 0. There is one weight for each row of f.
    pub fn left_kernel(f: &Matrix, weights: Vec<BigRational>) -> Result<Lattice> {
        Lattice::new(kernel_over_polynomials(f), weights)
    }

    /// The polynomial vectors v for which column j of v * f is a polynomial multiple of `moduli[j]`, for each j.
    /// There is one weight for each row of f. The modulus 0 asks for the entry 0.
    pub fn relations(f: &Matrix, moduli: &[Polynomial], weights: Vec<BigRational>) -> Result<Lattice> {
        Error::check_size("moduli, one for each column", f.column_count(), moduli.len())?;
        moduli.iter().try_for_each(|modulus| f.field().check_same(modulus.field()))?;
        // The solutions are the v for which some polynomial vector u has v * f + u * diag(moduli) = 0.
        let stacked = f.stack(&Matrix::diagonal(f.field(), moduli).into())?;
        Lattice::new(kernel_over_polynomials(&stacked).select_columns(0..f.row_count()), weights)
    }

    /// The polynomial vectors v with v * f = 0 modulo t^`orders[j]` in column j, for each j. There is one weight
    /// for each row of f.
    ///
    /// An entry of f may be a fraction that is a power series. A pole at 0 is an error, and so is an order beyond
    /// 100,000.
    pub fn approximants(f: &Matrix, orders: &[usize], weights: Vec<BigRational>) -> Result<Lattice> {
        // A denominator that t does not divide is a unit of k[[t]], so clearing it changes no order.
        let (cleared, denominators) = f.clear_denominators();
        if denominators.iter().any(|g| g.coefficient(0).is_zero()) {
            return Err(Error::Undefined("an entry with a pole at 0 is not a power series"));
        }
        let modulus = |&order: &usize| Ok(power_of_t(f.field(), &order.into())?.numerator().clone());
        Lattice::relations(&cleared.into(), &orders.iter().map(modulus).collect::<Result<Vec<_>>>()?, weights)
    }
}

/// A basis over A of the left kernel.
///
/// Reduction finds a unimodular U for which the nonzero rows of U * f are independent. Any polynomial vector is
/// a combination of the rows of U, and lies in the kernel exactly when it takes only those that give zero.
fn kernel_over_polynomials(f: &Matrix) -> Matrix {
    let rows = Lattice::unweighted(f.clone());
    let mut family = Family::new(&rows).with_transform();
    algorithms::algorithm_3(&mut family);
    let vanishing = (0..f.row_count()).filter(|i| !family.order.contains(i));
    let kernel = family.transforms(vanishing);
    let product = rows.combinations(&kernel);
    assert!(product.rows().iter().flatten().all(RationalFunction::is_zero), "the rows lie in the kernel");
    kernel.into()
}
