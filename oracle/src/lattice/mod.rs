//! Sections 1 and 2 of the paper: lattices over A = k\[t\], and their reduction.
//!
//! Read in this order: `space` (norms), `schmidt` and `defect` (the two criteria for reducedness), `family` and
//! `algorithms` (reduction), `popov`, `minima`, `division` (membership and closest vectors), then the rest.

mod algorithms;
mod classification;
mod defect;
mod division;
mod family;
mod isometry_group;
mod minima;
mod norm;
mod orthonormal;
mod popov;
mod reduction;
mod relations;
mod schmidt;
mod space;
mod trace;

use num_rational::BigRational;

pub use classification::{GroupOrder, LatticeIsometry, SpaceIsometry};
pub use division::Closest;
pub use isometry_group::IsometryGroup;
pub use norm::Norm;
pub use popov::{PopovCondition, PopovFault};
pub use reduction::{Form, Reduction};
pub use space::NormedSpace;
pub(crate) use space::sorted;
pub use trace::Step;

use crate::{Error, Field, Matrix, RationalFunction, Result};

/// A lattice over A = k\[t\] (Definition 1.2, `deflat`), with the rows that generate it.
///
/// The rows may be of any number and rank, and may hold fractions. Some methods speak of the lattice, such as
/// [`minima`](Lattice::minima). Others speak of the rows as given, zero rows aside, such as
/// [`defect`](Lattice::defect).
#[derive(Clone, Debug)]
pub struct Lattice {
    space: NormedSpace,
    rows: Matrix,
}

impl Lattice {
    /// The A-span of the rows, under the norm max(|x_j| + w_j). There must be one weight w_j for each column.
    pub fn new(rows: Matrix, weights: Vec<BigRational>) -> Result<Lattice> {
        NormedSpace::new(rows.field(), weights).lattice(rows)
    }

    /// The A-span of the rows, under the norm max |x_j|.
    pub fn unweighted(rows: Matrix) -> Lattice {
        Lattice { space: NormedSpace::unweighted(rows.field(), rows.column_count()), rows }
    }

    /// The constant field k.
    pub fn field(&self) -> &Field {
        self.space.field()
    }

    /// The space in which the lattice lies.
    pub fn space(&self) -> &NormedSpace {
        &self.space
    }

    /// The rows as given.
    pub fn rows(&self) -> &Matrix {
        &self.rows
    }

    /// The norm of each row, with `None` for a zero row.
    pub fn norms(&self) -> Vec<Option<BigRational>> {
        self.rows.rows().iter().map(|row| self.space.length(row)).collect()
    }

    /// The twist L(r) of Definition 1.5 (`twist`).
    pub fn twist(&self, r: &BigRational) -> Lattice {
        Lattice { space: self.space.twist(r), rows: self.rows.clone() }
    }

    /// The same rows under the norm rounded up (Lemma 2.17, `optimalbasis`).
    pub fn rounded(&self) -> Lattice {
        Lattice { space: self.space.rounded(), rows: self.rows.clone() }
    }

    /// The orthogonal sum of Definition 1.4.
    pub fn orthogonal_sum(&self, other: &Lattice) -> Result<Lattice> {
        let space = self.space.orthogonal_sum(&other.space)?;
        let zeros = |lattice: &Lattice| vec![RationalFunction::zero(self.field()); lattice.space.dimension()];
        let first = self.rows.rows().iter().map(|x| [x.clone(), zeros(other)].concat());
        let second = other.rows.rows().iter().map(|y| [zeros(self), y.clone()].concat());
        Ok(Lattice { rows: Matrix::from_rows(self.field(), space.dimension(), first.chain(second)), space })
    }

    /// Whether the nonzero rows are reduced (Definition 1.7, `defred1`).
    ///
    /// It is decided by Schmidt's criterion (Theorem 1.17, `SS`) and by the defect (Theorem 1.34,
    /// `reducecriteria`), which must agree.
    pub fn is_reduced(&self) -> bool {
        let by_schmidt = self.shortening_combination().is_none();
        let by_defect = self.defect_by_determinant() == Some(BigRational::default());
        assert_eq!(by_schmidt, by_defect, "the two criteria for reducedness agree");
        by_schmidt
    }

    /// Whether the nonzero rows are semi-reduced (Definition 2.22, `semredd`): reduced for the rounded norm.
    pub fn is_semi_reduced(&self) -> bool {
        self.rounded().is_reduced()
    }

    /// The lattice of other rows, which are known to lie in the same space.
    pub(crate) fn with_rows(&self, rows: Matrix) -> Lattice {
        self.space.lattice(rows).expect("the rows lie in the space")
    }

    /// The norms of the nonzero rows.
    pub(crate) fn lengths(&self) -> Vec<BigRational> {
        self.norms().into_iter().flatten().collect()
    }
}

impl NormedSpace {
    /// The A-span of rows that lie in this space.
    pub fn lattice(&self, rows: Matrix) -> Result<Lattice> {
        self.field().check_same(rows.field())?;
        Error::check_size("columns, one for each weight", self.dimension(), rows.column_count())?;
        Ok(Lattice { space: self.clone(), rows })
    }
}
