//! Why a claim is false, with a witness. Rows and columns count from 0, zero rows included.

use num_bigint::BigUint;
use num_rational::BigRational;

use crate::{Element, Matrix, Polynomial, PopovFault, RationalFunction};

/// One reason why a [`Claim`](crate::Claim) is false, with its witness.
///
/// Rows and columns count from 0, zero rows included.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refutation {
    /// A claimed row does not lie in the lattice.
    #[non_exhaustive]
    NotInLattice {
        /// Its index in the claimed basis.
        row: usize,
        /// The row.
        vector: Vec<RationalFunction>,
    },
    /// A row of the lattice is no combination over k\[t\] of the claimed rows.
    #[non_exhaustive]
    DoesNotGenerate {
        /// Its index among the lattice's rows.
        row: usize,
        /// The row.
        vector: Vec<RationalFunction>,
    },
    /// A combination of the claimed rows is shorter than its longest term. Against a semi-reduced basis, it stays
    /// shorter when both norms are rounded up.
    #[non_exhaustive]
    NotReduced {
        /// The coefficient of each claimed row.
        coefficients: Vec<Polynomial>,
        /// The combination.
        vector: Vec<RationalFunction>,
        /// Its norm, and `None` if it is zero.
        norm: Option<BigRational>,
        /// The norm of its longest term.
        longest_term: BigRational,
    },
    /// The claimed rows are not in Popov form.
    #[non_exhaustive]
    NotPopov {
        /// An entry that fails a condition.
        fault: PopovFault,
        /// The Popov form of the lattice.
        right: Matrix,
    },
    /// The claimed minima are not those of the lattice.
    #[non_exhaustive]
    WrongMinima {
        /// The successive minima, increasing.
        right: Vec<BigRational>,
    },
    /// The claimed transform is none.
    WrongTransform(TransformFault),
    /// The claimed rank is not that of the lattice.
    #[non_exhaustive]
    WrongRank {
        /// The rank.
        right: usize,
    },
    /// The claimed dimension is not that of the ball.
    #[non_exhaustive]
    WrongDimension {
        /// The dimension.
        right: BigUint,
    },
    /// The vectors claimed for the ball are no basis of it over k.
    WrongBall(BallFault),
    /// Two claimed rows have their pivots in one column.
    #[non_exhaustive]
    NotWeakPopov {
        /// The two rows, the earlier one first.
        rows: [usize; 2],
        /// The column.
        column: usize,
    },
}

/// The first thing, in this order, that is wrong with a transform.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TransformFault {
    /// It has the wrong shape.
    #[non_exhaustive]
    Shape {
        /// The right number of rows: one for each claimed row.
        rows: usize,
        /// The right number of columns: one for each row of the lattice.
        columns: usize,
    },
    /// An entry is no polynomial.
    #[non_exhaustive]
    NotPolynomial {
        /// Its row.
        row: usize,
        /// Its column.
        column: usize,
    },
    /// An entry of transform * rows is not that of the claimed basis.
    #[non_exhaustive]
    Product {
        /// Its row.
        row: usize,
        /// Its column.
        column: usize,
        /// The entry of the product.
        product: RationalFunction,
    },
    /// It is square, and its determinant is not a nonzero constant.
    #[non_exhaustive]
    NotUnimodular {
        /// The determinant.
        determinant: RationalFunction,
    },
}

/// The first thing, in this order, that is wrong with the vectors claimed for a ball.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BallFault {
    /// A vector is longer than the radius.
    #[non_exhaustive]
    TooLong {
        /// Its index.
        row: usize,
        /// Its norm.
        norm: BigRational,
    },
    /// A vector does not lie in the lattice.
    #[non_exhaustive]
    NotInLattice {
        /// Its index.
        row: usize,
    },
    /// The nonzero vectors are dependent over k.
    #[non_exhaustive]
    Dependent {
        /// A coefficient for each vector, not all zero, whose combination is zero.
        coefficients: Vec<Element>,
    },
    /// The nonzero vectors are fewer than the dimension.
    #[non_exhaustive]
    TooFew {
        /// The dimension.
        right: BigUint,
    },
}

impl Refutation {
    /// The code under which `polylat check` lists the reason.
    pub fn code(&self) -> &'static str {
        match self {
            Refutation::NotInLattice { .. } => "not-in-lattice",
            Refutation::DoesNotGenerate { .. } => "does-not-generate",
            Refutation::NotReduced { .. } => "not-reduced",
            Refutation::NotPopov { .. } => "not-popov",
            Refutation::NotWeakPopov { .. } => "not-weak-popov",
            Refutation::WrongMinima { .. } => "wrong-minima",
            Refutation::WrongTransform(_) => "wrong-transform",
            Refutation::WrongRank { .. } | Refutation::WrongDimension { .. } | Refutation::WrongBall(_) => {
                "wrong-value"
            }
        }
    }
}
