//! Matrices of fractions, as polynomials over a denominator for each column.

use super::PolyMatrix;
use crate::algebra::field::Field;
use crate::algebra::poly::{Fraction, Poly};

impl<F: Field> PolyMatrix<F> {
    /// The numerators of some rows over the least common denominator of each column, and those denominators.
    pub(crate) fn cleared(rows: Vec<Vec<Fraction<F>>>, width: usize, field: &F) -> (Self, Vec<Poly<F>>) {
        let mut denominators = vec![Poly::one(field); width];
        for (entry, common) in rows.iter().flat_map(|row| row.iter().zip(0..)) {
            if !entry.is_polynomial() {
                denominators[common] = denominators[common].lcm(entry.denominator(), field);
            }
        }
        let cleared = |(entry, common): (Fraction<F>, &Poly<F>)| {
            if entry.denominator() == common { entry.into_parts().0 } else { entry.cleared(common, field) }
        };
        let rows =
            rows.into_iter().map(|row| row.into_iter().zip(&denominators).map(cleared).collect()).collect();
        (Self::new(rows, width), denominators)
    }
}
