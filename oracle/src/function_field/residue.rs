//! The residue field of a prime of k\[t\].

use super::hermite::hermite_form;
use super::table::Table;
use crate::{Element, Field, Matrix, Polynomial};

/// k\[t\]/(p) for a monic irreducible p. For p of degree 1 it is k itself.
pub(super) struct ResidueField {
    prime: Polynomial,
    field: Field,
}

impl ResidueField {
    pub fn new(prime: &Polynomial) -> ResidueField {
        let field = match prime.degree() {
            Some(1) => prime.field().clone(),
            _ => Field::extension_by_irreducible(prime, "t"),
        };
        ResidueField { prime: prime.clone(), field }
    }

    pub fn matrix(&self, matrix: &Matrix<Polynomial>) -> Matrix<Element> {
        let residue = |i, j| match self.prime.degree() {
            Some(1) => matrix[(i, j)].modulo(&self.prime).coefficient(0),
            _ => self.field.class_of(&matrix[(i, j)]).expect("the entry lies over k"),
        };
        Matrix::from_fn(&self.field, matrix.row_count(), matrix.column_count(), residue)
    }

    /// The table of O/pO, from that of an order O.
    pub fn table(&self, table: &Table<Polynomial>) -> Table<Element> {
        Table(table.0.iter().map(|matrix| self.matrix(matrix)).collect())
    }

    /// The Hermite basis of the vectors over k\[t\] whose residues lie in a subspace.
    pub fn preimage(&self, subspace: &Matrix<Element>) -> Matrix<Polynomial> {
        let lift = |c: &Element| match self.prime.degree() {
            Some(1) => c.clone().into(),
            _ => c.representative().expect("the field is an extension").clone(),
        };
        let lifts = subspace.rows().iter().map(|row| row.iter().map(lift).collect());
        hermite_form(&self.prime, subspace.column_count(), 0, lifts)
    }
}
