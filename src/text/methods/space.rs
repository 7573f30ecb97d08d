//! Normed spaces from text, and their vectors as text.

use crate::control::Result;
use crate::lattice::Form;
use crate::value::{Field, Lattice, NormedSpace, Rational};

impl NormedSpace {
    /// [`NormedSpace::from_basis`] of a matrix that is given as text.
    pub fn new<S: AsRef<str>>(
        field: &Field,
        basis: &[impl AsRef<[S]>],
        lengths: impl IntoIterator<Item = impl Into<Rational>>,
    ) -> Result<Self> {
        Self::of_lattice(Lattice::new(field, basis)?.with_weights(lengths)?)
    }

    /// [`NormedSpace::norm_of`] a vector that is given as text.
    pub fn norm<S: AsRef<str>>(&self, vector: &[S]) -> Result<Option<Rational>> {
        Ok(self.coordinates(&[vector])?.norms().remove(0))
    }

    /// [`NormedSpace::coordinates_of`] rows that are given as text.
    pub fn coordinates<S: AsRef<str>>(&self, rows: &[impl AsRef<[S]>]) -> Result<Lattice> {
        self.coordinates_of(&self.basis.read_vectors(rows)?)
    }

    /// [`NormedSpace::basis_of`], from text and to text.
    pub fn reduce<S: AsRef<str>>(&self, rows: &[impl AsRef<[S]>], form: Form) -> Result<Vec<Vec<String>>> {
        Ok(self.basis_of(&self.basis.read_vectors(rows)?, form)?.to_strings_in(self.basis.variable()))
    }

    /// [`NormedSpace::isometry_matrix_to`], as text.
    pub fn isometry_to(&self, other: &Self) -> Result<Option<Vec<Vec<String>>>> {
        Ok(self.isometry_matrix_to(other)?.map(|matrix| matrix.to_strings_in(self.basis.variable())))
    }
}
