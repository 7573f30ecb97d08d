//! The elements of a function field F.

use std::fmt::{self, Debug, Display, Formatter};
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use num_bigint::BigUint;

use super::equation::Equation;
use super::fractions::Fractions;
use super::power;
use crate::algebra::{add_multiple, scale_vector, term};
use crate::{Error, Matrix, Polynomial, RationalFunction, Result};

/// An element of a [`FunctionField`](crate::FunctionField), which makes it.
///
/// References to functions have `+`, `-` and `*`. The operators panic on functions of different curves.
#[derive(Clone, PartialEq, Eq)]
pub struct Function {
    pub(super) equation: Arc<Equation>,
    /// The coordinates on 1, y, ..., y^(n-1).
    pub(super) row: Fractions,
}

impl Function {
    /// The class of a polynomial in y over k\[t\].
    pub(super) fn from_terms(equation: &Arc<Equation>, terms: Vec<Polynomial>) -> Function {
        Function {
            row: equation.remainder(terms, Polynomial::one(equation.field())),
            equation: equation.clone(),
        }
    }

    /// The function of each row of coordinates.
    pub(super) fn from_rows(equation: &Arc<Equation>, rows: &Fractions) -> Vec<Function> {
        (0..rows.rows().len()).map(|i| Function { equation: equation.clone(), row: rows.row(i) }).collect()
    }

    /// The coordinates of each function, as rows. A function of another curve is an error.
    pub(super) fn to_rows(equation: &Equation, functions: &[Function]) -> Result<Fractions> {
        functions.iter().try_for_each(|z| equation.check_same(&z.equation))?;
        let rows: Vec<_> = functions.iter().map(|z| &z.row).collect();
        Ok(Fractions::stack(equation.field(), equation.degree(), &rows))
    }

    /// The function y^exponent.
    pub(super) fn power_of_y(equation: &Arc<Equation>, exponent: usize) -> Function {
        let mut terms = vec![Polynomial::zero(equation.field()); exponent];
        terms.push(Polynomial::one(equation.field()));
        Function::from_terms(equation, terms)
    }

    /// The coordinates over K on the basis 1, y, ..., y^(n-1).
    pub fn coefficients(&self) -> Vec<RationalFunction> {
        self.row.to_matrix().into_rows().remove(0)
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.row.rows()[0].iter().all(Polynomial::is_zero)
    }

    /// The product with an element of K. It panics on one over another constant field.
    pub fn scale(&self, factor: &RationalFunction) -> Function {
        self.with_row(self.row.scale(factor))
    }

    /// A power, with 0^0 = 1.
    pub fn pow(&self, exponent: impl Into<BigUint>) -> Function {
        power(self, &exponent.into(), Function::power_of_y(&self.equation, 0), |a, b| a * b)
    }

    /// The inverse. That of 0 is an error.
    pub fn inverse(&self) -> Result<Function> {
        let one = Function::power_of_y(&self.equation, 0);
        if self.row.rows()[0][1..].iter().all(Polynomial::is_zero) {
            return Ok(one.scale(&self.coefficients()[0].inverse()?));
        }
        let solution = self.multiplication().solve_left(&one.row.to_matrix())?;
        let inverse = self.with_row(Fractions::from_matrix(&solution.expect("F is a field")));
        assert_eq!(self * &inverse, one);
        Ok(inverse)
    }

    /// The quotient. Division by 0, or by a function of another curve, is an error.
    pub fn divide(&self, divisor: &Function) -> Result<Function> {
        self.equation.check_same(&divisor.equation)?;
        Ok(self * &divisor.inverse()?)
    }

    /// The norm N_{F/K}: the determinant of the multiplication by this function.
    pub fn field_norm(&self) -> RationalFunction {
        self.multiplication().determinant().expect("the matrix is square")
    }

    /// The coefficients of the monic minimal polynomial over K, from degree 0 upward.
    pub fn minimal_polynomial(&self) -> Vec<RationalFunction> {
        Function::power_of_y(&self.equation, 0).annihilator(self)
    }

    /// The error for an equation modulo which this is a zero divisor, and not 0.
    pub(super) fn reducible(&self) -> Error {
        let monic = self.annihilator(&Function::power_of_y(&self.equation, 1));
        assert!(monic.len() <= self.equation.degree(), "the factor is proper");
        let factor = Equation::new(self.equation.field(), &monic).expect("the function is not zero");
        Error::ReducibleCurve(factor.coefficients)
    }

    /// The monic polynomial g over K of least degree with self * g(z) = 0.
    fn annihilator(&self, z: &Function) -> Vec<RationalFunction> {
        let mut relation = self.multiples(z, self.equation.degree() + 1).left_kernel().into_rows().remove(0);
        while relation.pop_if(|a| a.is_zero()).is_some() {}
        relation
    }

    fn multiplication(&self) -> Matrix {
        self.multiples(&Function::power_of_y(&self.equation, 1), self.equation.degree())
    }

    /// The coordinates of self, self * z, self * z^2 and so on.
    fn multiples(&self, z: &Function, count: usize) -> Matrix {
        let multiples = std::iter::successors(Some(self.clone()), |multiple| Some(multiple * z));
        let rows = multiples.take(count).map(|multiple| multiple.coefficients());
        Matrix::from_rows(self.equation.field(), self.equation.degree(), rows)
    }

    fn with_row(&self, row: Fractions) -> Function {
        Function { equation: self.equation.clone(), row }
    }

    /// The function as text, in the given variables. `Display` uses `x` and `y`.
    pub fn to_string_in(&self, x: &str, y: &str) -> String {
        polynomial_in_y(&self.coefficients(), x, y)
    }
}

/// A polynomial in y over k(x) as text.
pub(super) fn polynomial_in_y(coefficients: &[RationalFunction], x: &str, y: &str) -> String {
    let terms = coefficients.iter().enumerate().rev().filter(|(_, a)| !a.is_zero());
    let terms: Vec<String> = terms.map(|(degree, a)| term(&a.to_string_in(x), y, degree)).collect();
    if terms.is_empty() { "0".to_owned() } else { terms.join(" + ").replace("+ -", "- ") }
}

impl Add for &Function {
    type Output = Function;
    fn add(self, other: &Function) -> Function {
        assert!(self.equation == other.equation, "the operands lie on different curves");
        let (a, b) = (&self.row, &other.row);
        let common = a.denominator.lcm(&b.denominator);
        let [over_a, over_b] = [a, b].map(|row| common.exact_quotient(&row.denominator));
        let sum = add_multiple(&scale_vector(&over_a, &a.rows()[0]), &over_b, &b.rows()[0]);
        self.with_row(Fractions::single(sum, common))
    }
}

impl Neg for &Function {
    type Output = Function;
    fn neg(self) -> Function {
        self.with_row(Fractions { numerators: self.row.numerators.map(|a| -a), ..self.row.clone() })
    }
}

impl Sub for &Function {
    type Output = Function;
    fn sub(self, other: &Function) -> Function {
        self + &-other
    }
}

impl Mul for &Function {
    type Output = Function;
    fn mul(self, other: &Function) -> Function {
        assert!(self.equation == other.equation, "the operands lie on different curves");
        self.with_row(self.equation.multiply(&self.row, &other.row))
    }
}

impl Display for Function {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_string_in("x", "y"))
    }
}

impl Debug for Function {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
