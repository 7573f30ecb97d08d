//! The paper's realisation of F by a monic polynomial f, its equation orders, and indices (Sections 3 and 4.1).

use std::sync::Arc;

use super::equation::Equation;
use super::{Function, FunctionField, Side};
use crate::{Error, Matrix, Polynomial, RationalFunction, Result};

impl FunctionField {
    /// The coefficients from degree 0 upward of the defining polynomial f, or of f_inf.
    ///
    /// f is the monic polynomial over A whose root is theta = a_n y, for the equation a_n y^n + ... + a_0 with coprime
    /// a_i and a monic a_n. So a monic equation over A is its own f. The root of f_inf is theta/t^C_f.
    pub fn defining_polynomial(&self, side: Side) -> Vec<RationalFunction> {
        self.equation().defining_polynomial(side)
    }

    /// C_f: the largest ceil(deg a_i / i), where f = x^n + a_1 x^(n-1) + ... + a_n. It is 0 for f = x.
    pub fn c_f(&self) -> usize {
        self.equation().c_f()
    }

    /// The basis 1, theta, ..., theta^(n-1) of the equation order A\[theta\], or that of A_inf\[theta_inf\].
    pub fn equation_order(&self, side: Side) -> Vec<Function> {
        equation_order(self.equation(), side)
    }

    /// The discriminant of f, or of f_inf.
    pub fn discriminant(&self, side: Side) -> RationalFunction {
        discriminant(self.equation(), side)
    }

    /// The transition matrix T(from -> to), whose rows are the coordinates of `from` on the basis `to`. It is an
    /// error if `to` is no basis of F over K.
    pub fn transition_matrix(&self, from: &[Function], to: &[Function]) -> Result<Matrix> {
        transition_matrix(self.equation(), from, to)
    }

    /// The degree |\[M : M'\]| of the index of two modules with these bases (Section 4.1): that of the determinant of
    /// the transition matrix from M' to M. It is an error if either is no basis of F over K.
    pub fn index_degree(&self, module: &[Function], other: &[Function]) -> Result<i64> {
        index_degree(self.equation(), module, other)
    }
}

impl Equation {
    /// theta/y, or theta_inf/y.
    fn theta_over_y(&self, side: Side) -> RationalFunction {
        let exponent = if side == Side::Finite { 0 } else { -(self.c_f() as i64) };
        RationalFunction::from(self.leading().clone()) * RationalFunction::power_of_t(self.field(), exponent)
    }

    fn defining_polynomial(&self, side: Side) -> Vec<RationalFunction> {
        let factor = self.theta_over_y(side);
        let coefficient = |(i, a): (usize, &Polynomial)| {
            RationalFunction::quotient(a.clone(), self.leading().clone()) * factor.pow(self.degree() - i)
        };
        self.coefficients.iter().enumerate().map(coefficient).collect()
    }

    fn c_f(&self) -> usize {
        let f = self.defining_polynomial(Side::Finite);
        let ratio = |i: usize| Some(f[self.degree() - i].numerator().degree()?.div_ceil(i));
        (1..=self.degree()).filter_map(ratio).max().unwrap_or(0)
    }
}

pub(super) fn equation_order(equation: &Arc<Equation>, side: Side) -> Vec<Function> {
    let factor = equation.theta_over_y(side);
    (0..equation.degree()).map(|i| Function::power_of_y(equation, i).scale(&factor.pow(i))).collect()
}

/// The norm of f'(theta), with the sign (-1)^(n(n-1)/2).
pub(super) fn discriminant(equation: &Arc<Equation>, side: Side) -> RationalFunction {
    let (f, n) = (equation.defining_polynomial(side), equation.degree());
    let term = |(i, power): (usize, &Function)| {
        power.scale(&(&f[i + 1] * RationalFunction::from(equation.field().integer(i + 1))))
    };
    let derivative = equation_order(equation, side).iter().enumerate().map(term).reduce(|a, b| &a + &b);
    let norm = derivative.expect("n is positive").field_norm();
    if n % 4 < 2 { norm } else { -norm }
}

pub(super) fn transition_matrix(equation: &Equation, from: &[Function], to: &[Function]) -> Result<Matrix> {
    let [from, to] = [from, to].map(|basis| Function::to_rows(equation, basis));
    from?.to_matrix().multiply(&to?.to_matrix().inverse()?)
}

pub(super) fn index_degree(equation: &Equation, module: &[Function], other: &[Function]) -> Result<i64> {
    transition_matrix(equation, other, module)?.determinant()?.degree().ok_or(Error::DependentRows)
}
