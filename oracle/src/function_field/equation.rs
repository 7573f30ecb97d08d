//! The equation of a curve, and the arithmetic of K\[y\] modulo it.

use super::fractions::{Fractions, degree, divided, gcd};
use crate::{Error, Field, Matrix, Polynomial, RationalFunction, Result};

/// a_0 + a_1 y + ... + a_n y^n, with n > 0, coprime a_i in k\[t\], and a monic a_n.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Equation {
    pub coefficients: Vec<Polynomial>,
}

impl Equation {
    /// The normal multiple of a polynomial in y over K. One that is free of y is an error.
    pub fn new(field: &Field, coefficients: &[RationalFunction]) -> Result<Equation> {
        let Some(n @ 1..) = coefficients.iter().rposition(|a| !a.is_zero()) else {
            return Err(Error::Undefined("the equation of a curve must depend on its second variable"));
        };
        let row = Matrix::new(field, n + 1, vec![coefficients[..=n].to_vec()])?;
        Ok(Equation::from_row(Fractions::from_matrix(&row)))
    }

    fn from_row(row: Fractions) -> Equation {
        let leading = row.rows()[0].last().expect("there is a coefficient");
        let content = gcd(leading, row.rows()).scale(&leading.leading_coefficient());
        Equation { coefficients: divided(row.numerators, &content).into_rows().remove(0) }
    }

    pub fn field(&self) -> &Field {
        self.leading().field()
    }

    /// The degree n in y.
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    pub fn leading(&self) -> &Polynomial {
        &self.coefficients[self.degree()]
    }

    /// The coefficients of the derivative by y.
    pub fn derivative(&self) -> Vec<Polynomial> {
        self.coefficients.iter().enumerate().skip(1).map(|(i, a)| a.scale(&self.field().integer(i))).collect()
    }

    /// The equation of y/t^m in the variable 1/t, then m. Any m would serve; the mean degree of the roots makes
    /// the discriminant small.
    pub fn at_infinity(&self) -> (Equation, i64) {
        let (n, lowest) = (self.degree() as i64, self.coefficients[0].degree().unwrap_or(0) as i64);
        let m = (lowest - degree(self.leading()) as i64 + n / 2).div_euclid(n);
        let powers = Fractions::powers(&RationalFunction::power_of_t(self.field(), m), self.degree() + 1);
        let row = Fractions::single(self.coefficients.clone(), Polynomial::one(self.field()));
        (Equation::from_row(row.times(&powers).at_reciprocal()), m)
    }

    /// The class of a polynomial in y over a denominator, as a row on the basis 1, y, ..., y^(n-1).
    pub fn remainder(&self, mut terms: Vec<Polynomial>, mut denominator: Polynomial) -> Fractions {
        let n = self.degree();
        while terms.len() > n {
            let top = terms.pop().expect("there is a term");
            if top.is_zero() {
                continue;
            }
            if !self.leading().is_one() {
                terms.iter_mut().chain([&mut denominator]).for_each(|a| *a = &*a * self.leading());
            }
            let shift = terms.len() - n;
            for (term, a) in terms[shift..].iter_mut().zip(&self.coefficients).filter(|(_, a)| !a.is_zero()) {
                *term = &*term - &top * a;
            }
        }
        terms.resize(n, Polynomial::zero(self.field()));
        Fractions::single(terms, denominator)
    }

    /// The product of two classes.
    pub fn multiply(&self, left: &Fractions, right: &Fractions) -> Fractions {
        let mut terms = vec![Polynomial::zero(self.field()); 2 * self.degree() - 1];
        for (i, a) in left.rows()[0].iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            for (j, b) in right.rows()[0].iter().enumerate().filter(|(_, b)| !b.is_zero()) {
                terms[i + j] = &terms[i + j] + a * b;
            }
        }
        self.remainder(terms, &left.denominator * &right.denominator)
    }

    /// Succeeds when `other` is this equation.
    pub fn check_same(&self, other: &Equation) -> Result<()> {
        if std::ptr::eq(self, other) || self == other { Ok(()) } else { Err(Error::DifferentFields) }
    }
}
