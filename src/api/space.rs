//! Normed spaces that are given by a reduced basis.

use dashu_ratio::RBig;

use super::{Field, Lattice, Rational};
use crate::answer::Form;
use crate::error::{Error, Result};
use crate::lattice::space_isometry;

/// The space k(t)^n under any norm, given by an orthonormal basis and its lengths, as the paper's Algorithm 3
/// takes it.
///
/// Costs are in operations of k(t).
///
/// ```
/// use polylat::{Field, Form, NormedSpace};
///
/// // The norm for which (1, t) and (0, 1) are orthonormal.
/// let field = Field::new("QQ")?;
/// let skew = NormedSpace::new(&field, &[["1", "t"], ["0", "1"]], [0, 0])?;
/// assert_eq!(skew.norm(&["1", "0"])?, Some(1.into()));
/// assert_eq!(skew.reduce(&[["1", "0"], ["0", "1"]], Form::Popov)?, [["1", "t"], ["0", "1"]]);
///
/// let plain = NormedSpace::new(&field, &[["1", "0"], ["0", "1"]], [0, 0])?;
/// assert!(!skew.is_equivalent(&plain)?);
/// assert_eq!(skew.isometry_to(&plain)?.unwrap(), [["1", "-t"], ["0", "1"]]);
/// # Ok::<(), polylat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct NormedSpace {
    /// Both have the lengths as their weights.
    basis: Lattice,
    inverse: Lattice,
}

impl NormedSpace {
    /// The norm for which the rows of a square invertible matrix are reduced, and have these lengths.
    ///
    /// The lengths need not be in order, or lie in (-1, 0]. It costs O(n^3).
    pub fn new<S: AsRef<str>>(
        field: &Field,
        basis: &[impl AsRef<[S]>],
        lengths: impl IntoIterator<Item = impl Into<Rational>>,
    ) -> Result<Self> {
        let basis = Lattice::new(field, basis)?.with_weights(lengths)?;
        let is_square = basis.weights().len() == basis.norms().len();
        match is_square.then(|| basis.0.inverse()).flatten() {
            Some(inverse) => Ok(Self { basis, inverse: Lattice(inverse) }),
            None => Err(Error::input("the rows of a basis must form a square invertible matrix")),
        }
    }

    /// The norm of a vector, and `None` for zero. It costs O(n^2).
    pub fn norm<S: AsRef<str>>(&self, vector: &[S]) -> Result<Option<Rational>> {
        Ok(self.coordinates(&[vector])?.norms().remove(0))
    }

    /// The coordinates of some rows in the basis of the space: their transition matrix. It costs O(n^2) a row.
    ///
    /// They generate a lattice that is isometric to that of the rows, and so give its minima and invariants.
    pub fn coordinates<S: AsRef<str>>(&self, rows: &[impl AsRef<[S]>]) -> Result<Lattice> {
        Ok(Lattice(self.read(rows)?.0.times(&*self.inverse.0)))
    }

    /// A basis of this form for the lattice that some rows generate. The Popov form is that of the coordinates.
    ///
    /// It costs O(n^3), and a reduction.
    pub fn reduce<S: AsRef<str>>(&self, rows: &[impl AsRef<[S]>], form: Form) -> Result<Vec<Vec<String>>> {
        Ok(self.coordinates(rows)?.reduce(form).0.times(&*self.basis.0).text())
    }

    /// Whether two norms on one space agree once they are rounded up. It costs O(n^3), and a reduction.
    ///
    /// Different fields or dimensions are an error.
    pub fn is_equivalent(&self, other: &Self) -> Result<bool> {
        self.basis.require_field_of(&other.basis)?;
        if self.lengths().len() != other.lengths().len() {
            return Err(Error::input("the spaces have different dimensions"));
        }
        // They agree exactly when this basis is reduced, with the same lengths, under the other norm.
        let rounded =
            |space: &Self| space.lengths().iter().map(|length| length.ceil().into()).collect::<Vec<RBig>>();
        let transition = self.basis.0.times(&*other.inverse.0).with_weights(rounded(other));
        Ok(transition.norms().into_iter().eq(rounded(self).into_iter().map(Some))
            && transition.inspect().reduced)
    }

    /// The matrix T of an isometry v -> v * T onto another space, if there is one. It costs O(n^3).
    ///
    /// There is one exactly when the lengths agree modulo 1, up to order. Different fields are an error, and so
    /// are lengths so far apart that T has a degree above 10^7.
    pub fn isometry_to(&self, other: &Self) -> Result<Option<Vec<Vec<String>>>> {
        self.basis.require_field_of(&other.basis)?;
        let Some(images) = space_isometry(self.lengths(), other.lengths()) else { return Ok(None) };
        let variable = &self.basis.0.scope().variables[0];
        let row = |(column, shift): &(usize, _)| {
            let mut row = vec!["0".to_owned(); images.len()];
            row[*column] = format!("{variable}^{shift}");
            row
        };
        let between_bases = self.read(&images.iter().map(row).collect::<Vec<_>>())?;
        Ok(Some(self.inverse.0.times(&*between_bases.0).times(&*other.basis.0).text()))
    }

    fn lengths(&self) -> &[RBig] {
        self.basis.0.weights()
    }

    fn read<S: AsRef<str>>(&self, rows: &[impl AsRef<[S]>]) -> Result<Lattice> {
        self.basis.with_vectors(rows, |rows| self.basis.0.with_rows(rows)).map(Lattice)
    }
}
