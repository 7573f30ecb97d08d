//! Normed spaces that are given by a reduced basis.

use dashu_ratio::RBig;

use super::Lattice;
use crate::control::{Error, Limit, Result};
use crate::lattice::{Form, space_isometry};
use crate::value::{Matrix, Rational, RationalFunction};

/// The space k(t)^n under any norm, given by an orthonormal basis and its lengths, as the paper's Algorithm 3
/// takes it.
///
/// Costs are in operations of k(t). Vectors of another length or field are an error.
///
/// ```
/// use polylat::{Field, Form, Matrix, NormedSpace};
///
/// // The norm for which (1, t) and (0, 1) are orthonormal.
/// let k = Field::rationals();
/// let (basis, identity) = (k.parse_matrix("[[1, t], [0, 1]]")?, Matrix::identity(&k, 2));
/// let skew = NormedSpace::from_basis(&basis, [0, 0])?;
/// assert_eq!(skew.norm_of([k.one(), k.zero()])?, Some(1.into()));
/// assert_eq!(skew.basis_of(&identity, Form::Popov)?, basis);
///
/// let plain = NormedSpace::from_basis(&identity, [0, 0])?;
/// assert!(!skew.is_equivalent(&plain)?);
/// assert_eq!(skew.isometry_matrix_to(&plain)?, basis.inverse());
/// # Ok::<(), polylat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct NormedSpace {
    /// It has the lengths as its weights.
    pub(crate) basis: Lattice,
    inverse: Matrix,
}

impl NormedSpace {
    /// The norm for which the rows of a square invertible matrix are reduced, and have these lengths.
    ///
    /// The lengths need not be in order, or lie in (-1, 0]. It costs O(n^3).
    pub fn from_basis(
        basis: &Matrix,
        lengths: impl IntoIterator<Item = impl Into<Rational>>,
    ) -> Result<Self> {
        Self::of_lattice(Lattice::from(basis).with_weights(lengths)?)
    }

    pub(crate) fn of_lattice(basis: Lattice) -> Result<Self> {
        match basis.matrix().inverse() {
            Some(inverse) => Ok(Self { basis, inverse }),
            None => Err(Error::input("the rows of a basis must form a square invertible matrix")),
        }
    }

    /// The norm of a vector, and `None` for zero. It costs O(n^2).
    pub fn norm_of(
        &self,
        vector: impl IntoIterator<Item = impl Into<RationalFunction>>,
    ) -> Result<Option<Rational>> {
        Ok(self.coordinates_of(&Matrix::from_rows(&self.basis.field, [vector])?)?.norms().remove(0))
    }

    /// The coordinates of some rows in the basis of the space: their transition matrix. It costs O(n^2) a row.
    ///
    /// They generate a lattice that is isometric to that of the rows, and so give its minima and invariants.
    pub fn coordinates_of(&self, rows: &Matrix) -> Result<Lattice> {
        rows.require_space(&self.basis.field, self.basis.width())?;
        self.basis.with_rows(if rows.height() == 0 { rows.clone() } else { rows * &self.inverse })
    }

    /// A basis of this form for the lattice that some rows generate. The Popov form is that of the coordinates.
    ///
    /// It costs O(n^3), and a reduction.
    pub fn basis_of(&self, rows: &Matrix, form: Form) -> Result<Matrix> {
        Ok(self.coordinates_of(rows)?.reduce(form).matrix() * self.basis.matrix())
    }

    /// Whether two norms on one space agree once they are rounded up. It costs O(n^3), and a reduction.
    ///
    /// Different fields or dimensions are an error.
    pub fn is_equivalent(&self, other: &Self) -> Result<bool> {
        self.basis.field.require(&other.basis.field)?;
        if self.basis.width() != other.basis.width() {
            return Err(Error::input("the spaces have different dimensions"));
        }
        // They agree exactly when this basis is reduced, with the same lengths, under the other norm.
        let rounded = |space: &Self| space.basis.shifts().iter().map(|length| length.ceil().into()).collect();
        let transition = other.coordinates_of(&self.basis.matrix())?.reweighted(rounded(other))?;
        let own: Vec<RBig> = rounded(self);
        Ok(transition.lengths() == own && transition.inspect().is_reduced())
    }

    /// The matrix T of an isometry v -> v * T onto another space, if there is one. It costs O(n^3).
    ///
    /// There is one exactly when the lengths agree modulo 1, up to order. Different fields are an error, and so
    /// are lengths so far apart that T has a degree above 10^7.
    pub fn isometry_matrix_to(&self, other: &Self) -> Result<Option<Matrix>> {
        let (field, size) = (&self.basis.field, self.basis.width());
        field.require(&other.basis.field)?;
        let Some(images) = space_isometry(self.basis.shifts(), other.basis.shifts()) else { return Ok(None) };
        let mut rows = Matrix::zero(field, size, size).rows().to_vec();
        for (row, (column, shift)) in rows.iter_mut().zip(images) {
            let shift = i64::try_from(shift).unwrap_or(i64::MAX);
            self.basis.scope.limits.check(Limit::Degree, shift.unsigned_abs() as f64, "the degree")?;
            row[column] = RationalFunction::from(field.variable()).try_pow(shift)?;
        }
        Ok(Some(&self.inverse * Matrix::new(field, rows, size) * other.basis.matrix()))
    }
}
