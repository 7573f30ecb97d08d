//! What division by a reduced basis gives: membership, coordinates, and closest vectors.

use num_rational::BigRational;

use super::family::Family;
use super::{Lattice, algorithms, popov};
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
        let family = self.divide(&self.single_row(target)?);
        let last = self.rows.row_count();
        let remainder = family.restore(&family.rows[last]);
        let vector: Vec<RationalFunction> = target.iter().zip(&remainder).map(|(x, r)| x - r).collect();
        let coordinates: Vec<Polynomial> =
            family.transform().rows()[last][..last].iter().map(|a| -a).collect();
        assert_eq!(self.combination(&coordinates), vector, "the coordinates give the vector");
        Ok(Closest { vector, coordinates, distance: self.space.length(&remainder) })
    }

    /// The index of the first of some vectors of the space that does not lie in the lattice.
    pub(crate) fn first_outside(&self, vectors: &Matrix) -> Option<usize> {
        let remainders = self.divide(vectors).rows.split_off(self.rows.row_count());
        remainders.iter().position(|remainder| !remainder.iter().all(Polynomial::is_zero))
    }

    /// The combination of the rows with these coefficients, one for each.
    pub(crate) fn combination(&self, coefficients: &[Polynomial]) -> Vec<RationalFunction> {
        let coefficients: Vec<RationalFunction> = coefficients.iter().map(|a| a.clone().into()).collect();
        self.rows.combine_rows(&coefficients).expect("there is a coefficient for each row")
    }

    /// The family of the rows followed by the vectors, after the rows were reduced and the vectors divided by them.
    fn divide(&self, vectors: &Matrix) -> Family {
        let count = self.rows.row_count();
        let mut family =
            Family::new(&self.with_rows(self.rows.stack(vectors).expect("the vectors lie in the space")));
        family.order.truncate(count);
        algorithms::algorithm_3(&mut family);
        family.sort(&family.space.clone());
        popov::separate_pivots(&mut family);
        let basis = family.order.clone();
        for vector in count..family.rows.len() {
            popov::divide(&mut family, vector, &basis);
        }
        family
    }

    fn single_row(&self, vector: &[RationalFunction]) -> Result<Matrix> {
        Matrix::new(self.field(), self.space.dimension(), vec![vector.to_vec()])
    }
}
