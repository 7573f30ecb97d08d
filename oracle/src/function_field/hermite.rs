//! Hermite normal forms over k\[t\] (Section 4.1): lower triangular, with a monic diagonal, and with each entry of
//! lower degree than the diagonal entry of its column.

use super::fractions::degree;
use crate::algebra::{add_multiple, scale_vector};
use crate::{Matrix, Polynomial};

/// The Hermite form of the module that the generators span together with multiple * k\[t\]^size.
///
/// `least` is a known lower bound on the degree of its determinant. Once that is reached, no further generator
/// can enlarge the module, and none is read.
pub(super) fn hermite_form(
    multiple: &Polynomial,
    size: usize,
    least: usize,
    generators: impl IntoIterator<Item = Vec<Polynomial>>,
) -> Matrix<Polynomial> {
    let mut rows = Matrix::diagonal(multiple.field(), &vec![multiple.monic(); size]).into_rows();
    let mut generators = generators.into_iter();
    while determinant_degree(&rows) > least {
        let Some(generator) = generators.next() else { break };
        insert(&mut rows, generator, multiple);
    }
    for i in 1..size {
        rows[i] = divide(rows[i].clone(), &rows[..i]).1;
    }
    Matrix::from_rows(multiple.field(), size, rows)
}

/// Enlarges the span of triangular rows, which holds multiple * k\[t\]^n, by a vector.
fn insert(rows: &mut [Vec<Polynomial>], mut vector: Vec<Polynomial>, multiple: &Polynomial) {
    for j in (0..rows.len()).rev() {
        vector[j] = vector[j].modulo(multiple);
        reduce_entry(&mut vector, &rows[j], j);
        if vector[j].is_zero() {
            continue;
        }
        let (gcd, u, v) = rows[j][j].extended_gcd(&vector[j]);
        let (a, b) = (rows[j][j].exact_quotient(&gcd), vector[j].exact_quotient(&gcd));
        let row = add_multiple(&scale_vector(&u, &rows[j]), &v, &vector);
        vector = add_multiple(&scale_vector(&a, &vector), &-b, &rows[j]);
        rows[j] = divide(row, &rows[..j]).1;
    }
}

/// Lowers entry j of a vector below that of a row which ends there, and returns the quotient.
fn reduce_entry(vector: &mut [Polynomial], row: &[Polynomial], j: usize) -> Polynomial {
    if vector[j].degree() < row[j].degree() {
        return Polynomial::zero(row[j].field());
    }
    let (quotient, remainder) = vector[j].div_rem(&row[j]).expect("the diagonal has no zero");
    vector[j] = remainder;
    for i in (0..j).filter(|&i| !row[i].is_zero()) {
        vector[i] = &vector[i] - &quotient * &row[i];
    }
    quotient
}

/// The quotients and the remainder of a vector by the first rows of a lower triangular matrix.
fn divide(mut vector: Vec<Polynomial>, rows: &[Vec<Polynomial>]) -> (Vec<Polynomial>, Vec<Polynomial>) {
    let mut quotients: Vec<_> =
        (0..rows.len()).rev().map(|j| reduce_entry(&mut vector, &rows[j], j)).collect();
    quotients.reverse();
    (quotients, vector)
}

/// vectors * basis^-1, for vectors that are known to lie in the span of a lower triangular basis.
pub(super) fn coordinates(vectors: Matrix<Polynomial>, basis: &Matrix<Polynomial>) -> Matrix<Polynomial> {
    let solve = |vector| {
        let (quotients, remainder) = divide(vector, basis.rows());
        assert!(remainder.iter().all(Polynomial::is_zero), "the vector lies in the module");
        quotients
    };
    Matrix::from_rows(basis.field(), basis.row_count(), vectors.into_rows().into_iter().map(solve))
}

/// multiple * basis^-1, for a lower triangular basis whose span is known to hold multiple * k\[t\]^n.
pub(super) fn scaled_inverse(multiple: &Polynomial, basis: &Matrix<Polynomial>) -> Matrix<Polynomial> {
    coordinates(Matrix::diagonal(basis.field(), &vec![multiple.clone(); basis.row_count()]), basis)
}

/// The degree of the determinant of triangular rows.
pub(super) fn determinant_degree(rows: &[Vec<Polynomial>]) -> usize {
    rows.iter().enumerate().map(|(j, row)| degree(&row[j])).sum()
}
