//! Which lattices and spaces are isometric (Corollary 1.20, `classification`), and by how many isometries.

use num_bigint::{BigInt, BigUint};
use num_traits::Pow;

use super::minima::multiples_within;
use super::orthonormal::power_of_t;
use super::space::class;
use super::{Lattice, NormedSpace};
use crate::{Error, Field, Matrix, RationalFunction, Result};

/// The most bits with which the order of a group is written out.
const LARGEST_ORDER_BITS: u32 = 1 << 24;

/// An isometry between two lattices (Definition 1.3). It sends a reduced basis to a reduced basis, row for row.
#[derive(Clone, Debug)]
pub struct LatticeIsometry {
    source: Lattice,
    image: Lattice,
}

/// An isometry between two normed spaces. It sends each unit vector to a power of t times a unit vector.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SpaceIsometry {
    field: Field,
    images: Vec<(usize, BigInt)>,
}

/// The order of a finite group over a field of q elements, as cofactor * q^exponent. The exponent grows with the
/// gaps between the minima, so it may be 10^9.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GroupOrder {
    /// The order q of the field.
    pub q: BigUint,
    /// The exponent of q.
    pub exponent: BigUint,
    /// The part that is prime to q.
    pub cofactor: BigUint,
}

impl Lattice {
    /// An isometry onto another lattice. There is one exactly when they have the same minima.
    pub fn isometry_to(&self, other: &Lattice) -> Result<Option<LatticeIsometry>> {
        self.field().check_same(other.field())?;
        let (source, image) = (self.reduced(), other.reduced());
        Ok((source.lengths() == image.lengths()).then_some(LatticeIsometry { source, image }))
    }

    /// The number of isometries of the lattice onto itself. An infinite field is an error.
    ///
    /// An isometry is a choice of the images of a reduced basis. Take the basis vectors of one length r, of which
    /// there are m. Their images are any vectors in the ball of radius r whose coefficients at these m vectors form
    /// a matrix in GL_m(k).
    pub fn isometry_group_order(&self) -> Result<GroupOrder> {
        let q = self
            .field()
            .order()
            .ok_or(Error::Undefined("isometries are counted only over a finite field"))?;
        let minima = self.minima();
        let (mut exponent, mut cofactor) = (BigUint::ZERO, BigUint::from(1u32));
        for equal in minima.chunk_by(|r, s| r == s) {
            let (m, r) = (equal.len(), &equal[0]);
            let ball: BigUint = minima.iter().map(|minimum| multiples_within(r, minimum)).sum();
            for i in 0..m {
                // The next image has q^(ball - m) (q^m - q^i) choices.
                exponent += &ball - m + i;
                cofactor *= Pow::pow(&q, m - i) - 1u32;
            }
        }
        Ok(GroupOrder { q, exponent, cofactor })
    }
}

impl NormedSpace {
    /// An isometry onto another space. There is one exactly when their weights agree modulo 1, up to order.
    pub fn isometry_to(&self, other: &NormedSpace) -> Result<Option<SpaceIsometry>> {
        self.field().check_same(other.field())?;
        if self.length_classes() != other.length_classes() {
            return Ok(None);
        }
        let mut images = vec![(0, BigInt::ZERO); self.dimension()];
        for (i, j) in self.columns_by_class().into_iter().zip(other.columns_by_class()) {
            let exponent = &self.weights()[i] - &other.weights()[j];
            assert!(exponent.is_integer(), "matched weights are congruent");
            images[i] = (j, exponent.to_integer());
        }
        Ok(Some(SpaceIsometry { field: self.field().clone(), images }))
    }

    /// The columns, in the order of their weights' classes in (-1, 0].
    pub(super) fn columns_by_class(&self) -> Vec<usize> {
        let mut columns = Vec::from_iter(0..self.dimension());
        columns.sort_by_key(|&j| class(&self.weights()[j]));
        columns
    }
}

impl LatticeIsometry {
    /// A reduced basis of the first lattice, by increasing norm.
    pub fn source(&self) -> &Matrix {
        self.source.rows()
    }

    /// The image of each of its rows: a reduced basis of the second lattice.
    pub fn image(&self) -> &Matrix {
        self.image.rows()
    }

    /// The image of a vector. One outside the first lattice is an error.
    pub fn apply(&self, x: &[RationalFunction]) -> Result<Vec<RationalFunction>> {
        let coordinates =
            self.source.coordinates(x)?.ok_or(Error::Undefined("the vector is not in the lattice"))?;
        let image = self.image.combination(&coordinates);
        assert_eq!(
            self.source.space.length(x),
            self.image.space.length(&image),
            "an isometry keeps the norm"
        );
        Ok(image)
    }
}

impl SpaceIsometry {
    /// For each unit vector e_i, the pair (j, d) such that its image is t^d e_j.
    pub fn images(&self) -> &[(usize, BigInt)] {
        &self.images
    }

    /// The matrix T of the map x -> x T. A power of t beyond 100,000 is an error.
    pub fn matrix(&self) -> Result<Matrix> {
        let row = |(j, exponent): &(usize, BigInt)| {
            let mut row = vec![RationalFunction::zero(&self.field); self.images.len()];
            row[*j] = power_of_t(&self.field, exponent)?;
            Ok(row)
        };
        Matrix::new(&self.field, self.images.len(), self.images.iter().map(row).collect::<Result<_>>()?)
    }
}

impl GroupOrder {
    /// The order as one number. A power of q beyond about 2^24 bits is an error.
    pub fn value(&self) -> Result<BigUint> {
        if &self.exponent * self.q.bits() > LARGEST_ORDER_BITS.into() {
            return Err(Error::TooLarge("the order of the group"));
        }
        Ok(Pow::pow(&self.q, &self.exponent) * &self.cofactor)
    }
}
