//! Factoring over a number field, by Trager's method: through the norm to the field below.

use super::factor_squarefree;
use crate::{Element, Matrix, Polynomial, RationalFunction};

/// The irreducible factors of a monic squarefree polynomial.
///
/// Where the norm of f is squarefree, each of its irreducible factors is the norm of one factor of f. All but
/// finitely many shifts of the variable by a multiple of the generator make it so.
pub(super) fn factor(f: &Polynomial) -> Vec<Polynomial> {
    let field = f.field();
    let attempt = |multiple: u64| {
        let step = field.generator() * field.integer(multiple);
        let shifted = shift(f, &step);
        let norm = Some(norm(&shifted)).filter(Polynomial::is_squarefree)?;
        let below = factor_squarefree(&norm);
        if below.len() == 1 {
            return Some(vec![f.clone()]);
        }
        let above = |g: &Polynomial| shifted.gcd(&g.extend_field(field).expect("g lies over the base field"));
        Some(below.iter().map(|g| shift(&above(g), &-&step)).collect())
    };
    (0..).find_map(attempt).expect("some shift has a squarefree norm")
}

/// The polynomial f(t + step).
fn shift(f: &Polynomial, step: &Element) -> Polynomial {
    let argument = Polynomial::variable(f.field()) + Polynomial::from(step.clone());
    let horner = |value: Polynomial, c: &Element| value * &argument + Polynomial::from(c.clone());
    f.coefficients().iter().rev().fold(Polynomial::zero(f.field()), horner)
}

/// The determinant of the multiplication by f, on the powers of the generator.
fn norm(f: &Polynomial) -> Polynomial {
    let (field, base) = (f.field(), f.field().base().expect("the field is an extension"));
    let multiples: Vec<_> = (0..field.degree()).map(|i| f.scale(&field.generator().pow(i))).collect();
    let entry = |i: usize, j| {
        let coordinate = |c: &Element| c.representative().expect("the field is an extension").coefficient(j);
        let coordinates = multiples[i].coefficients().iter().map(coordinate);
        RationalFunction::from(Polynomial::from_coefficients(base, coordinates))
    };
    let matrix = Matrix::from_fn(base, field.degree(), field.degree(), entry);
    matrix.determinant().expect("the matrix is square").numerator().clone()
}
