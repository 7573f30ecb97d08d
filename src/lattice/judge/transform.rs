//! Judges a claimed transform.

use super::{Describe, TransformFault};
use crate::algebra::field::Field;
use crate::algebra::matrix::PolyMatrix;
use crate::lattice::certificate::determinant_degree;
use crate::lattice::{Lattice, Vector};

/// What keeps `rows` from being a polynomial matrix that takes the lattice's rows to the claimed ones, and is
/// unimodular if square. The two have the same denominators.
pub(super) fn fault<F: Field>(
    rows: &[Vector<F>],
    lattice: &Lattice<F>,
    claimed: &Lattice<F>,
    joins_bases: bool,
    describe: Describe<F>,
) -> Option<TransformFault> {
    let (height, width) = (claimed.height(), lattice.height());
    if rows.len() != height || rows.iter().any(|row| row.len() != width) {
        return Some(TransformFault::Shape { rows: height, columns: width });
    }
    let places = |width: usize| (0..height).flat_map(move |row| (0..width).map(move |column| (row, column)));
    if let Some((row, column)) = places(width).find(|&(row, column)| !rows[row][column].is_polynomial()) {
        return Some(TransformFault::NotPolynomial { row, column });
    }
    let transform = PolyMatrix::from_fn(height, width, |row, column| rows[row][column].numerator().clone());
    let product = lattice.with_numerators(transform.mul(&lattice.numerators, &lattice.field));
    if let Some((row, column)) =
        places(lattice.width()).find(|&at| product.numerators[at] != claimed.numerators[at])
    {
        return Some(TransformFault::Product { row, column, product: describe(&product.row(row)[column]) });
    }
    if height != width || joins_bases {
        return None;
    }
    let determinant_degree = determinant_degree(&transform, &lattice.field);
    (determinant_degree != Some(0)).then_some(TransformFault::NotUnimodular { determinant_degree })
}
