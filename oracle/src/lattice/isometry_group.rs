//! The isometry group of a normed space (Section 1.3).

use num_bigint::BigInt;
use num_rational::BigRational;

use super::space::class;
use super::{Lattice, NormedSpace};
use crate::{Error, Field, Matrix, Polynomial, Random, RationalFunction, Result};

/// The largest power of t, up or down, by which an entry of a random element makes up for the weights.
const RANDOM_REACH: i64 = 8;

/// The group Aut(E) of Definition 1.22: the matrices T for which x -> x T keeps every norm.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IsometryGroup {
    space: NormedSpace,
}

impl NormedSpace {
    /// The isometry group of this space.
    pub fn isometry_group(&self) -> IsometryGroup {
        IsometryGroup { space: self.clone() }
    }
}

impl Lattice {
    /// Whether x -> x * rows is an isometry from `source` onto the space of this lattice.
    ///
    /// By Lemma 1.9 (`cbisiso`), the rows must be a reduced basis whose lengths are the weights of `source`.
    pub fn is_isometry_from(&self, source: &NormedSpace) -> bool {
        let weights: Vec<_> = source.weights().iter().cloned().map(Some).collect();
        source.field() == self.field()
            && self.rows.is_square()
            && self.norms() == weights
            && self.is_reduced()
    }
}

impl IsometryGroup {
    /// GL_n(A_inf), the isometry group of K^n (Theorem 1.25, `autgl`).
    pub fn general_linear(field: &Field, n: usize) -> IsometryGroup {
        NormedSpace::unweighted(field, n).isometry_group()
    }

    /// The orthonormal group O(m_1, ..., m_k, A_inf) of Definition 1.26 (`oldgroup`). It is the isometry group
    /// of any space with m_i weights r_i, where -1 < r_1 < ... < r_k <= 0 (Theorem 1.27, `helpi`).
    pub fn orthonormal(field: &Field, block_sizes: &[usize]) -> IsometryGroup {
        let k = BigInt::from(block_sizes.len());
        let block = |(i, &size): (usize, &usize)| vec![BigRational::new(i + 1 - &k, k.clone()); size];
        NormedSpace::new(field, block_sizes.iter().enumerate().flat_map(block).collect()).isometry_group()
    }

    /// Whether a matrix lies in the group. One of another shape does not.
    ///
    /// It is decided by the definition and by the block conditions, which must agree (Theorem 1.27, `helpi`).
    pub fn contains(&self, matrix: &Matrix) -> Result<bool> {
        self.space.field().check_same(matrix.field())?;
        if !matrix.is_square() || matrix.row_count() != self.space.dimension() {
            return Ok(false);
        }
        let by_definition = self.space.lattice(matrix.clone())?.is_isometry_from(&self.space);
        assert_eq!(by_definition, self.meets_block_conditions(matrix), "Theorem 1.27");
        Ok(by_definition)
    }

    /// The product of two elements. A matrix outside the group is an error.
    pub fn product(&self, left: &Matrix, right: &Matrix) -> Result<Matrix> {
        Ok(self.closed(self.element(left)?.multiply(self.element(right)?)?))
    }

    /// The inverse of an element. A matrix outside the group is an error.
    pub fn inverse(&self, matrix: &Matrix) -> Result<Matrix> {
        Ok(self.closed(self.element(matrix)?.inverse()?))
    }

    /// A random element: a product of a lower, an upper and a lower triangular one.
    pub fn random_element(&self, random: &mut Random) -> Matrix {
        let [first, second, third] = [true, false, true].map(|lower| self.random_triangular(random, lower));
        self.closed(
            first.multiply(&second).and_then(|product| product.multiply(&third)).expect("the shapes fit"),
        )
    }

    /// The conditions of Definition 1.26, on the matrix of the same map in the orthonormal basis of the vectors
    /// t^-ceil(w_j) e_j. A block is a class of weights. Only degrees are shifted, so the weights may be huge.
    fn meets_block_conditions(&self, matrix: &Matrix) -> bool {
        let w = self.space.weights();
        let entry_fits = |i: usize, j: usize| {
            let Some(degree) = matrix[(i, j)].degree() else { return true };
            let degree = degree + (w[j].ceil() - w[i].ceil()).to_integer();
            if class(&w[j]) > class(&w[i]) { degree < BigInt::ZERO } else { degree <= BigInt::ZERO }
        };
        let block_is_invertible = |r: &BigRational| {
            let indices = self.space.columns_of_class(r);
            let block = matrix.select_rows(indices.clone()).select_columns(indices);
            block.determinant().expect("a diagonal block is square").degree() == Some(0)
        };
        (0..w.len()).all(|i| (0..w.len()).all(|j| entry_fits(i, j)))
            && self.space.signature().iter().all(block_is_invertible)
    }

    /// A triangular matrix with units of A_inf on its diagonal, and each row as long as its weight.
    fn random_triangular(&self, random: &mut Random, lower: bool) -> Matrix {
        let (field, w) = (self.space.field(), self.space.weights());
        let denominator = Polynomial::variable(field) + Polynomial::from(random.element(field));
        Matrix::from_fn(field, w.len(), w.len(), |i, j| {
            let room = (&w[i] - &w[j]).floor().to_integer().min(RANDOM_REACH.into());
            let Some(room) = i64::try_from(room).ok().filter(|&room| room >= -RANDOM_REACH) else {
                return RationalFunction::zero(field);
            };
            if i != j && (i > j) != lower {
                return RationalFunction::zero(field);
            }
            let mut numerators = std::iter::repeat_with(|| random.polynomial(field, 1));
            let numerator =
                numerators.find(|a| i != j || a.degree() == Some(1)).expect("the draws never end");
            RationalFunction::quotient(numerator, denominator.clone())
                * RationalFunction::power_of_t(field, room)
        })
    }

    fn element<'a>(&self, matrix: &'a Matrix) -> Result<&'a Matrix> {
        if self.contains(matrix)? {
            Ok(matrix)
        } else {
            Err(Error::Undefined("the matrix is not an isometry"))
        }
    }

    fn closed(&self, result: Matrix) -> Matrix {
        assert_eq!(self.contains(&result), Ok(true), "the isometries form a group");
        result
    }
}
