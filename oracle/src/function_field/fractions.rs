//! Matrices over K with one denominator, which spares a greatest common divisor for each entry.

use crate::{Element, Field, Matrix, Polynomial, RationalFunction};

/// The matrix numerators / denominator, in lowest terms and with a monic denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Fractions {
    pub numerators: Matrix<Polynomial>,
    pub denominator: Polynomial,
}

impl Fractions {
    pub fn new(numerators: Matrix<Polynomial>, denominator: Polynomial) -> Fractions {
        let common = gcd(&denominator, numerators.rows()).scale(&denominator.leading_coefficient());
        Fractions {
            numerators: divided(numerators, &common),
            denominator: denominator.exact_quotient(&common),
        }
    }

    /// A matrix of one row.
    pub fn single(row: Vec<Polynomial>, denominator: Polynomial) -> Fractions {
        Fractions::new(Matrix::from_rows(denominator.field(), row.len(), [row]), denominator)
    }

    pub fn from_matrix(matrix: &Matrix) -> Fractions {
        let denominators = matrix.rows().iter().flatten().map(RationalFunction::denominator);
        let denominator = lcm(matrix.field(), denominators);
        let numerators = matrix.map(|a| a.numerator() * denominator.exact_quotient(a.denominator()));
        Fractions { numerators, denominator }
    }

    /// The diagonal matrix of the first `size` powers of a function.
    pub fn powers(base: &RationalFunction, size: usize) -> Fractions {
        let powers: Vec<_> = (0..size).map(|i| base.pow(i)).collect();
        Fractions::from_matrix(&Matrix::diagonal(base.field(), &powers))
    }

    /// The rows of all the parts.
    pub fn stack(field: &Field, columns: usize, parts: &[&Fractions]) -> Fractions {
        let denominator = lcm(field, parts.iter().map(|part| &part.denominator));
        let rows = parts.iter().flat_map(|part| {
            let factor = denominator.exact_quotient(&part.denominator);
            part.numerators.map(|a| a * &factor).into_rows()
        });
        Fractions { numerators: Matrix::from_rows(field, columns, rows), denominator }
    }

    pub fn to_matrix(&self) -> Matrix {
        self.numerators.map(|a| RationalFunction::quotient(a.clone(), self.denominator.clone()))
    }

    pub fn rows(&self) -> &[Vec<Polynomial>] {
        self.numerators.rows()
    }

    pub fn row(&self, index: usize) -> Fractions {
        Fractions::single(self.rows()[index].clone(), self.denominator.clone())
    }

    /// The largest degree of an entry in a row, and `None` for a zero row.
    pub fn degree_of_row(&self, index: usize) -> Option<i64> {
        let largest = self.rows()[index].iter().filter_map(Polynomial::degree).max()?;
        Some(largest as i64 - degree(&self.denominator) as i64)
    }

    pub fn times(&self, right: &Fractions) -> Fractions {
        Fractions::new(product(&self.numerators, &right.numerators), &self.denominator * &right.denominator)
    }

    pub fn scale(&self, factor: &RationalFunction) -> Fractions {
        Fractions::new(
            self.numerators.map(|a| a * factor.numerator()),
            &self.denominator * factor.denominator(),
        )
    }

    /// The matrix with 1/t in the place of t.
    pub fn at_reciprocal(&self) -> Fractions {
        let entries = self.rows().iter().flatten().chain([&self.denominator]);
        let top = entries.filter_map(Polynomial::degree).max().expect("the denominator is not zero");
        let reversed = |a: &Polynomial| match a.is_zero() {
            true => a.clone(),
            false => Polynomial::from_coefficients(a.field(), (0..=top).rev().map(|i| a.coefficient(i))),
        };
        Fractions::new(self.numerators.map(reversed), reversed(&self.denominator))
    }
}

impl From<Matrix<Polynomial>> for Fractions {
    fn from(numerators: Matrix<Polynomial>) -> Fractions {
        Fractions { denominator: Polynomial::one(numerators.field()), numerators }
    }
}

/// The degree of a polynomial that is known not to be 0.
pub(super) fn degree(a: &Polynomial) -> usize {
    a.degree().expect("the polynomial is not zero")
}

/// The product of matrices that are known to fit.
pub(super) fn product<T: crate::Ring>(left: &Matrix<T>, right: &Matrix<T>) -> Matrix<T> {
    left.multiply(right).expect("the matrices fit")
}

/// The monic greatest common divisor of a polynomial and all the entries of some rows.
pub(super) fn gcd(first: &Polynomial, rows: &[Vec<Polynomial>]) -> Polynomial {
    let mut entries: Vec<_> = rows.iter().flatten().chain([first]).filter(|a| !a.is_zero()).collect();
    entries.sort_by_key(|a| a.degree());
    let fold = |gcd: Polynomial, a: &Polynomial| if gcd.degree() == Some(0) { gcd } else { a.gcd(&gcd) };
    entries.into_iter().fold(Polynomial::zero(first.field()), fold)
}

fn lcm<'a>(field: &Field, polynomials: impl Iterator<Item = &'a Polynomial>) -> Polynomial {
    polynomials.fold(Polynomial::one(field), |lcm, a| if a.is_one() || *a == lcm { lcm } else { lcm.lcm(a) })
}

/// The quotient by a polynomial that is known to divide every entry.
pub(super) fn divided(matrix: Matrix<Polynomial>, divisor: &Polynomial) -> Matrix<Polynomial> {
    if divisor.is_one() { matrix } else { matrix.map(|a| a.exact_quotient(divisor)) }
}

/// The coefficients of each row of polynomials as a row over k, so that the relations over k are the same.
pub(super) fn over_constants(field: &Field, rows: &[Vec<Polynomial>]) -> Matrix<Element> {
    let length = |j: usize| rows.iter().map(|row| row[j].coefficients().len()).max().unwrap_or(0);
    let columns = 0..rows.first().map_or(0, Vec::len);
    let terms: Vec<(usize, usize)> = columns.flat_map(|j| (0..length(j)).map(move |i| (j, i))).collect();
    Matrix::from_fn(field, rows.len(), terms.len(), |row, term| {
        let (column, degree) = terms[term];
        rows[row][column].coefficient(degree)
    })
}
