//! Judges the vectors claimed for a ball.

use std::collections::HashMap;

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::{BallFault, Describe};
use crate::algebra::field::Field;
use crate::algebra::matrix::is_zero_row;
use crate::algebra::poly::{Fraction, Poly};
use crate::control::watch::checkpoint;
use crate::lattice::Lattice;
use crate::lattice::divide::Divisor;

/// What keeps the nonzero `vectors` from being a basis over k of the ball, which has this dimension, in the
/// lattice of a reduced basis.
pub(super) fn fault<F: Field>(
    vectors: &Lattice<F>,
    radius: &RBig,
    dimension: UBig,
    reduced: &Lattice<F>,
    describe: Describe<F>,
) -> Option<BallFault> {
    let norms: Vec<_> =
        vectors.norms().into_iter().enumerate().filter_map(|(row, norm)| Some((row, norm?))).collect();
    if let Some((row, norm)) = norms.iter().find(|(_, norm)| norm > radius).cloned() {
        return Some(BallFault::TooLong { row, norm });
    }
    let [reduced, vectors] = reduced.aligned(vectors);
    let divisor = Divisor::new(&reduced.numerators, &reduced.order, &reduced.field);
    if let Some(row) = divisor.first_outside(&vectors.numerators) {
        return Some(BallFault::NotInLattice { row });
    }
    if let Some(coefficients) = constant_relation(&vectors) {
        let constant = |c| describe(&Fraction::from_poly(Poly::constant(c, &vectors.field), &vectors.field));
        return Some(BallFault::Dependent { coefficients: coefficients.into_iter().map(constant).collect() });
    }
    (UBig::from(norms.len()) != dimension).then_some(BallFault::TooFew { right: dimension })
}

/// A relation over k among the rows that are not zero. Elimination goes by greatest terms, so the usual answer,
/// whose greatest terms are distinct, needs none.
fn constant_relation<F: Field>(vectors: &Lattice<F>) -> Option<Vec<F::Elem>> {
    let field = &vectors.field;
    // Each row carries one more entry, whose coefficients are those of its combination.
    let mut by_term: HashMap<_, Vec<Poly<F>>> = HashMap::new();
    for (index, row) in vectors.numerators.rows().iter().enumerate().filter(|(_, row)| !is_zero_row(row)) {
        let mut row = [row.as_slice(), &[Poly::monomial(field.one(), index, field)]].concat();
        loop {
            checkpoint();
            let Some(term @ (_, _, column)) = vectors.order.leading_term(&row) else {
                let combination = &row[vectors.width()];
                return Some(
                    (0..vectors.height()).map(|index| combination.coefficient(index, field)).collect(),
                );
            };
            let Some(earlier) = by_term.get(&term) else {
                by_term.insert(term, row);
                break;
            };
            let factor = field.neg(&field.div(row[column].leading()?, earlier[column].leading()?));
            row.iter_mut()
                .zip(earlier)
                .for_each(|(entry, other)| entry.add_multiple(&factor, other, 0, field));
        }
    }
    None
}
