//! Factoring over a finite field: by distinct degrees, then by the method of Cantor and Zassenhaus.

use num_bigint::BigUint;

use crate::{Element, Field, Polynomial, Random};

/// The irreducible factors of a monic squarefree polynomial.
pub(super) fn factor(f: &Polynomial) -> Vec<Polynomial> {
    let mut random = Random::new(0);
    distinct_degrees(f).flat_map(|(product, degree)| equal_degree(product, degree, &mut random)).collect()
}

/// Whether a monic squarefree polynomial is irreducible.
pub(super) fn is_irreducible(f: &Polynomial) -> bool {
    distinct_degrees(f).next().map(|(_, degree)| degree) == f.degree()
}

/// The product of the factors of each degree that occurs, with that degree. It rests on t^(q^d) - t being the
/// product of the monic irreducible polynomials whose degree divides d.
fn distinct_degrees(f: &Polynomial) -> impl Iterator<Item = (Polynomial, usize)> {
    let (q, t) = (order(f.field()), Polynomial::variable(f.field()));
    let (mut rest, mut power, mut degree) = (f.clone(), t.clone(), 0);
    std::iter::from_fn(move || {
        loop {
            let left = rest.degree().filter(|&left| left > 0)?;
            degree += 1;
            if left < 2 * degree {
                return Some((std::mem::replace(&mut rest, Polynomial::one(t.field())), left));
            }
            power = power.pow_modulo(&q, &rest);
            let product = rest.gcd(&(&power - &t));
            if !product.is_one() {
                rest = rest.exact_quotient(&product);
                return Some((product, degree));
            }
        }
    })
}

/// The factors of a product of distinct monic irreducible polynomials of one degree.
fn equal_degree(f: Polynomial, degree: usize, random: &mut Random) -> Vec<Polynomial> {
    let total = f.degree().expect("the product is not zero");
    if total == degree {
        return vec![f];
    }
    let size = num_traits::pow(order(f.field()), degree);
    loop {
        let part = f.gcd(&zero_half_the_time(&random.polynomial(f.field(), total - 1), &size, &f));
        if !part.is_one() && part != f {
            let parts = [f.exact_quotient(&part), part];
            return parts.into_iter().flat_map(|part| equal_degree(part, degree, random)).collect();
        }
    }
}

/// A function of a that vanishes on about half of a field of this size, modulo f: the quadratic character less 1,
/// or the trace to GF(2).
fn zero_half_the_time(a: &Polynomial, size: &BigUint, f: &Polynomial) -> Polynomial {
    if size.bit(0) {
        return a.pow_modulo(&(size >> 1), f) - Polynomial::one(f.field());
    }
    (2..size.bits()).fold(a.clone(), |trace, _| (&trace * &trace).modulo(f) + a)
}

/// The p-th root of a polynomial whose derivative is 0, in characteristic p.
pub(super) fn root_of_power(f: &Polynomial) -> Polynomial {
    let p = usize::try_from(f.field().characteristic()).expect("p divides the degree");
    Polynomial::from_coefficients(f.field(), f.coefficients().iter().step_by(p).map(frobenius_root))
}

/// The p-th root of an element of a finite field of characteristic p.
pub(crate) fn frobenius_root(a: &Element) -> Element {
    if a.is_zero() || a.is_one() { a.clone() } else { a.pow(order(a.field()) / a.field().characteristic()) }
}

fn order(field: &Field) -> BigUint {
    field.order().expect("the field is finite")
}
