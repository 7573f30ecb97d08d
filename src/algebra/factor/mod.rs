//! Factors polynomials in one variable over finite fields, QQ, number fields, and towers of extensions of these.

mod finite;
mod knapsack;
mod number_field;
mod rational;
mod tower;

pub(crate) use tower::Tower;

use crate::algebra::extension::LargeField;
use crate::algebra::field::{Field, Rationals, as_type, into_type};
use crate::algebra::poly::Poly;
use crate::control::Sort;

/// Monic factors, each with its multiplicity.
pub(crate) type Factors<F> = Vec<(Poly<F>, usize)>;

/// The irreducible factors of a polynomial that is not zero, by degree and then by their coefficients.
pub(crate) fn factor<F: Field>(f: &Poly<F>, field: &F) -> Factors<F> {
    if f.len() == 2 {
        return vec![(f.monic(field), 1)];
    }
    let mut factors = Vec::new();
    for (part, multiplicity) in squarefree_parts(f, field) {
        factors.extend(split(part, field).into_iter().map(|factor| (factor, multiplicity)));
    }
    if factors.len() > 1 {
        factors.arrange_by_key(|(factor, _)| sort_key(factor, field));
    }
    factors
}

/// Orders polynomials by degree and then by their coefficients, so that no result depends on a random choice.
pub(crate) fn sort_key<F: Field>(f: &Poly<F>, field: &F) -> (usize, Vec<dashu_ratio::RBig>) {
    (f.len(), f.coefficients().iter().rev().flat_map(|c| field.coordinates(c).into_iter().rev()).collect())
}

/// Coprime squarefree polynomials whose powers multiply to `f`, up to a constant.
pub(crate) fn squarefree_parts<F: Field>(f: &Poly<F>, field: &F) -> Factors<F> {
    let f = f.monic(field);
    let mut repeated = f.gcd(&f.derivative(field), field);
    let mut remaining = f.quotient(&repeated, field);
    let mut parts = Vec::new();
    let mut multiplicity = 1;
    while remaining.len() > 1 {
        let deeper = remaining.gcd(&repeated, field);
        if deeper.len() < remaining.len() {
            parts.push((remaining.quotient(&deeper, field), multiplicity));
        }
        (repeated, remaining) = (repeated.quotient(&deeper, field), deeper);
        multiplicity += 1;
    }
    if F::CAN_BE_FINITE && repeated.len() > 1 {
        let p = usize::try_from(field.characteristic()).expect("the characteristic divides the degree");
        let roots = squarefree_parts(&characteristic_root(&repeated, p, field), field);
        parts.extend(roots.into_iter().map(|(part, multiplicity)| (part, multiplicity * p)));
    }
    parts
}

/// The p-th root of a polynomial without derivative, over a finite field of characteristic p.
pub(crate) fn characteristic_root<F: Field>(f: &Poly<F>, p: usize, field: &F) -> Poly<F> {
    let exponent = field.order().expect("the field is finite") / p;
    Poly::new(f.coefficients().iter().step_by(p).map(|c| field.pow(c, &exponent)).collect(), field)
}

/// The irreducible factors of a monic squarefree polynomial.
fn split<F: Field>(f: Poly<F>, field: &F) -> Vec<Poly<F>> {
    /// Hands a field to the method for its type, which is so compiled for that type alone.
    fn with<F: Field, G: Field>(
        method: fn(&Poly<G>, &G) -> Vec<Poly<G>>,
        f: &Poly<F>,
        field: &F,
    ) -> Option<Vec<Poly<F>>> {
        Some(into_type(method(as_type(f)?, as_type(field)?)))
    }
    if f.len() == 2 {
        return vec![f];
    }
    if F::CAN_BE_FINITE
        && let Some(order) = field.order()
    {
        return finite::split(&f, &order, field);
    }
    with(|f, _: &Rationals| rational::split(f), &f, field)
        .or_else(|| with(number_field::split::<LargeField>, &f, field))
        .or_else(|| with(number_field::split::<Tower<Rationals>>, &f, field))
        .or_else(|| with(number_field::split::<Tower<LargeField>>, &f, field))
        .expect("every infinite field is QQ, a number field, or a tower over one of them")
}

#[cfg(test)]
mod tests;
