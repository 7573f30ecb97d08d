//! What is wrong with an equation, or else the primes over which its curve may be singular.

use super::bivariate::Bivariate;
use crate::algebra::factor::characteristic_root;
use crate::algebra::field::Field;
use crate::algebra::poly::Poly;
use crate::control::Error;

/// Why a polynomial defines no function field that is separable over k(x).
pub(crate) enum Fault<F: Field> {
    NoY,
    Reducible(Bivariate<F>),
    /// A polynomial in y^p that is no p-th power.
    Inseparable,
}

impl<F: Field> Fault<F> {
    pub fn to_error(&self, [x, y]: [&str; 2], field: &F) -> Error {
        match self {
            Self::NoY => Error::input(format!("the equation does not involve {y}"))
                .with_help(format!("the line is {y} = 0; the key `variables` gives {x} and {y} other names")),
            Self::Reducible(factor) => Error::input(format!(
                "the equation is reducible: it has the factor {}",
                factor.to_text([x, y], field)
            ))
            .with_help("give one irreducible factor as the curve"),
            Self::Inseparable => {
                Error::input(format!("the equation is inseparable in {y}: exchanging {x} and {y} mends it"))
                    .with_help(format!("give \"variables\": [\"{y}\", \"{x}\"], or --variables {y},{x}"))
            }
        }
    }
}

/// The discriminant times the leading coefficient, of a polynomial without content.
pub(super) fn discriminant<F: Field>(equation: &Bivariate<F>, field: &F) -> Result<Poly<F>, Fault<F>> {
    if equation.len() < 2 {
        return Err(Fault::NoY);
    }
    let derivative = equation.derivative_in_y(field);
    if !derivative.is_zero() {
        return equation.resultant(&derivative, field).map_err(Fault::Reducible);
    }
    if !equation.derivative_in_x(field).is_zero() {
        return Err(Fault::Inseparable);
    }
    let p = usize::try_from(field.characteristic()).expect("the characteristic divides the degree");
    let roots = equation.coefficients().iter().step_by(p).map(|c| characteristic_root(c, p, field));
    Err(Fault::Reducible(Bivariate::new(roots.collect())))
}

/// A multiple of each prime under an affine singular point. Such a prime divides the discriminant twice, and the
/// resultant with the other derivative too; so on most curves nothing is left to factor.
pub(super) fn singular_locus<F: Field>(
    equation: &Bivariate<F>,
    discriminant: &Poly<F>,
    field: &F,
) -> Poly<F> {
    let repeated = discriminant.gcd(&discriminant.derivative(field), field);
    if repeated.len() <= repeated.valuation(field).unwrap_or(0) + 2 {
        return repeated;
    }
    match equation.resultant(&equation.derivative_in_x(field), field) {
        Ok(resultant) => repeated.gcd(&resultant, field),
        Err(_) => repeated,
    }
}
