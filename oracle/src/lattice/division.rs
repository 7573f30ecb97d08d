//! What division by a reduced basis gives: membership, coordinates, and closest vectors.

use num_rational::BigRational;

use super::family::Family;
use super::{Lattice, algorithms, popov};
use crate::algebra::{content, scale_vector};
use crate::{Matrix, Polynomial, RationalFunction, Result};

/// A vector of a lattice that is as close to a target as any.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Closest {
    /// The vector. Of all closest vectors it is the one whose difference from the target has, in each pivot column
    /// of the Popov form, a lower degree than the pivot. So it depends only on the lattice.
    pub vector: Vec<RationalFunction>,
    /// Coefficients, one for each row as given, whose combination is the vector.
    pub coordinates: Vec<Polynomial>,
    /// The norm of its difference from the target, and `None` when the target lies in the lattice.
    pub distance: Option<BigRational>,
}

impl Lattice {
    /// Whether a vector lies in the lattice.
    pub fn contains(&self, vector: &[RationalFunction]) -> Result<bool> {
        Ok(self.first_outside(&self.single_row(vector)?).is_none())
    }

    /// Coefficients, one for each row as given, whose combination is the vector, if it lies in the lattice.
    pub fn coordinates(&self, vector: &[RationalFunction]) -> Result<Option<Vec<Polynomial>>> {
        let closest = self.closest_vector(vector)?;
        Ok(closest.distance.is_none().then_some(closest.coordinates))
    }

    /// A closest vector to any target in the space, inside the span of the lattice or not.
    ///
    /// The largest term of the remainder is not that of a lattice vector, so adding one cannot cancel it.
    pub fn closest_vector(&self, target: &[RationalFunction]) -> Result<Closest> {
        let mut family = self.family_with(&self.single_row(target)?).with_transform();
        divide_the_rest(&mut family);
        let last = self.rows.row_count();
        let remainder = family.vector(last);
        let vector: Vec<RationalFunction> = target.iter().zip(&remainder).map(|(x, r)| x - r).collect();
        let coordinates: Vec<Polynomial> = family.transform(last)[..last].iter().map(|a| -a).collect();
        assert_eq!(self.combination(&coordinates), vector, "the coordinates give the vector");
        Ok(Closest { vector, coordinates, distance: self.space.length(&remainder) })
    }

    /// The index of the first of some vectors of the space that does not lie in the lattice.
    pub(crate) fn first_outside(&self, vectors: &Matrix) -> Option<usize> {
        let mut family = self.family_with(vectors);
        divide_the_rest(&mut family);
        let remainders = &family.rows[self.rows.row_count()..];
        remainders.iter().position(|remainder| !remainder.iter().all(Polynomial::is_zero))
    }

    /// The combination of the rows with these coefficients, one for each.
    pub(crate) fn combination(&self, coefficients: &[Polynomial]) -> Vec<RationalFunction> {
        // Over QQ, sums of large fractions are slow, so their common factor is set aside.
        let content = content(self.field(), coefficients);
        let inverse = content.inverse().expect("a content is not zero");
        let coefficients: Vec<RationalFunction> =
            coefficients.iter().map(|a| a.scale(&inverse).into()).collect();
        let sum = self.rows.combine_rows(&coefficients).expect("there is a coefficient for each row");
        scale_vector(&content.into(), &sum)
    }

    /// The product transform * rows, for a transform that is known to fit.
    pub(crate) fn combinations(&self, transform: &Matrix<Polynomial>) -> Matrix {
        Matrix::from_rows(
            self.field(),
            self.space.dimension(),
            transform.rows().iter().map(|a| self.combination(a)),
        )
    }

    /// The family of the rows, with some vectors after them that the algorithms leave alone.
    fn family_with(&self, vectors: &Matrix) -> Family {
        let mut family =
            Family::new(&self.with_rows(self.rows.stack(vectors).expect("the vectors lie in the space")));
        family.order.truncate(self.rows.row_count());
        family
    }

    fn single_row(&self, vector: &[RationalFunction]) -> Result<Matrix> {
        Matrix::new(self.field(), self.space.dimension(), vec![vector.to_vec()])
    }
}

/// Reduces the rows that a family works on, and replaces each of the others by its remainder by them.
fn divide_the_rest(family: &mut Family) {
    let rest = family.order.len()..family.rows.len();
    algorithms::algorithm_3(family);
    popov::separate_pivots(family);
    let basis = family.order.clone();
    for vector in rest {
        popov::divide(family, vector, &basis);
    }
}
