//! A lattice whose field is hidden behind a trait object.

use std::any::Any;
use std::sync::Arc;

use dashu_ratio::RBig;

use crate::answer::{Form, Row, Rows, Solver};
use crate::error::Result;
use crate::evaluate::{self, Optimised};
use crate::field::{Field, with_field};
use crate::lattice::{Lattice, Vector};
use crate::poly::{Fraction, Poly};
use crate::problem::Problem;
use crate::syntax::{Matrix, Scope};

pub(super) type Shared = Arc<dyn Erased>;

pub(super) fn read(problem: &Problem) -> Result<Shared> {
    let scope = problem.scope(&[])?;
    let field = evaluate::field(&problem.field, &scope)?;
    with_field!(&field, field => Ok(Arc::new(Optimised::new(field, problem, &scope)?)))
}

/// What the library needs beside the commands. Another lattice that a method takes is over the same field.
pub(super) trait Erased: Solver + Any + Send + Sync {
    fn scope(&self) -> &Scope;
    fn weights(&self) -> &[RBig];
    fn norms(&self) -> Vec<Option<RBig>>;
    fn text(&self) -> Rows;
    fn text_of_row(&self, index: usize) -> Row;
    fn residues(&self) -> Option<Vec<Vec<Vec<u64>>>>;
    fn basis(&self, form: Form, transform: bool) -> (Shared, Option<Rows>);
    fn with_weights(&self, weights: Vec<RBig>) -> Shared;
    /// Other rows in the same space.
    fn with_rows(&self, rows: &Matrix) -> Result<Shared>;
    /// Rows of polynomials with integer coefficients, in any space over the same field.
    fn with_integers(&self, weights: Vec<RBig>, rows: &[Vec<Vec<i128>>]) -> Shared;
    fn orthogonal_sum(&self, other: &dyn Erased) -> Shared;
    /// The product of the two matrices, in the space of the second.
    fn times(&self, other: &dyn Erased) -> Shared;
    /// The inverse of a square matrix, in the same space.
    fn inverse(&self) -> Option<Shared>;
}

impl<F: Field> Optimised<F> {
    fn share(&self, lattice: Lattice<F>) -> Shared {
        Arc::new(Self { lattice, scope: self.scope.clone(), method: self.method })
    }

    fn of_same_field(other: &dyn Erased) -> &Lattice<F> {
        &(other as &dyn Any).downcast_ref::<Self>().expect("the fields are equal").lattice
    }
}

impl<F: Field> Erased for Optimised<F> {
    fn scope(&self) -> &Scope {
        &self.scope
    }

    fn weights(&self) -> &[RBig] {
        self.lattice.weights()
    }

    fn norms(&self) -> Vec<Option<RBig>> {
        self.lattice.norms()
    }

    fn text(&self) -> Rows {
        self.rows(&self.lattice)
    }

    fn text_of_row(&self, index: usize) -> Row {
        self.row(&self.lattice.row(index))
    }

    fn residues(&self) -> Option<Vec<Vec<Vec<u64>>>> {
        let field = self.lattice.field();
        let is_word_prime = field.degree() == 1 && u64::try_from(field.order()?).is_ok();
        let residue = |coefficient| field.coordinates(coefficient)[0].numerator().try_into().ok();
        let rows = is_word_prime.then(|| self.lattice.rows())?;
        let entry = |entry| {
            let polynomial = Fraction::is_polynomial(entry).then(|| entry.numerator())?;
            polynomial.coefficients().iter().map(residue).collect()
        };
        rows.iter().map(|row| row.iter().map(entry).collect()).collect()
    }

    fn basis(&self, form: Form, transform: bool) -> (Shared, Option<Rows>) {
        let (basis, transform) = self.reduction(form, transform);
        (self.share(basis), transform)
    }

    fn with_weights(&self, weights: Vec<RBig>) -> Shared {
        self.share(self.lattice.with_weights(weights))
    }

    fn with_rows(&self, rows: &Matrix) -> Result<Shared> {
        Ok(self.share(self.lattice.with_rows(self.vectors(rows)?)))
    }

    fn with_integers(&self, weights: Vec<RBig>, rows: &[Vec<Vec<i128>>]) -> Shared {
        let field = self.lattice.field();
        let entry = |integers: &Vec<i128>| {
            let coefficients = integers.iter().map(|&integer| field.integer(&integer.into()));
            Fraction::from_poly(Poly::new(coefficients.collect(), field), field)
        };
        self.share(Lattice::new(
            field,
            weights,
            rows.iter().map(|row| row.iter().map(entry).collect()).collect(),
        ))
    }

    fn orthogonal_sum(&self, other: &dyn Erased) -> Shared {
        self.share(self.lattice.orthogonal_sum(Self::of_same_field(other)))
    }

    fn times(&self, other: &dyn Erased) -> Shared {
        let (other, field) = (Self::of_same_field(other), self.lattice.field());
        let right = other.rows();
        let combination = |row: Vector<F>| {
            let mut sum = vec![Fraction::zero(field); other.width()];
            row.iter().zip(&right).for_each(|(factor, source)| add_multiple(&mut sum, factor, source, field));
            sum
        };
        self.share(other.with_rows(self.lattice.rows().into_iter().map(combination).collect()))
    }

    fn inverse(&self) -> Option<Shared> {
        Some(self.share(self.lattice.with_rows(inverse(self.lattice.rows(), self.lattice.field())?)))
    }
}

fn add_multiple<F: Field>(sum: &mut [Fraction<F>], factor: &Fraction<F>, source: &[Fraction<F>], field: &F) {
    for (sum, entry) in sum.iter_mut().zip(source).filter(|(_, entry)| !entry.is_zero() && !factor.is_zero())
    {
        *sum = sum.add(&factor.mul(entry, field), field);
    }
}

/// Gauss and Jordan's elimination, beside the identity.
fn inverse<F: Field>(mut rows: Vec<Vector<F>>, field: &F) -> Option<Vec<Vector<F>>> {
    let size = rows.len();
    for (index, row) in rows.iter_mut().enumerate() {
        row.extend(
            (0..size)
                .map(|column| if column == index { Fraction::one(field) } else { Fraction::zero(field) }),
        );
    }
    for column in 0..size {
        let (index, scale) =
            (column..size).find_map(|index| Some((index, rows[index][column].inv(field)?)))?;
        let pivot: Vector<F> = rows.remove(index).iter().map(|entry| entry.mul(&scale, field)).collect();
        for row in &mut rows {
            let factor = row[column].neg(field);
            add_multiple(row, &factor, &pivot, field);
        }
        rows.insert(column, pivot);
    }
    Some(rows.into_iter().map(|mut row| row.split_off(size)).collect())
}
