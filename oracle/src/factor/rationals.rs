//! Factoring over QQ, by Zassenhaus' method: factor modulo a prime, lift by Hensel's lemma, and try the subsets.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::finite;
use crate::budget::{charge, price};
use crate::{Field, Polynomial};

/// The coefficients of a polynomial over the integers, from degree 0 upward.
type Integers = Vec<BigInt>;

/// How many primes are compared. The subsets to try are exponential in the number of factors.
const PRIMES: usize = 4;

/// The irreducible factors of a monic squarefree polynomial.
pub(super) fn factor(f: &Polynomial) -> Vec<Polynomial> {
    let integral = without_denominators(f);
    let modular = (2u64..)
        .filter_map(|p| Some(over(&Field::prime(p).ok()?, &integral)))
        .filter(|image| image.degree() == f.degree() && image.is_squarefree())
        .map(|image| finite::factor(&image.monic()))
        .take(PRIMES)
        .min_by_key(Vec::len)
        .expect("only finitely many primes divide the discriminant");
    if modular.len() == 1 {
        return vec![f.clone()];
    }
    let (lifted, modulus) = hensel_lift(&integral, &modular);
    recombine(f.clone(), lifted, &modulus)
}

/// Monic polynomials whose product is f up to its leading coefficient, and the power of p modulo which this holds.
/// It exceeds twice Mignotte's bound on the coefficients of a factor with the leading coefficient of f.
fn hensel_lift(f: &Integers, factors: &[Polynomial]) -> (Vec<Integers>, BigInt) {
    let field = factors[0].field();
    let (p, image) = (BigInt::from(field.characteristic()), over(field, f));
    let inverses: Vec<_> = factors.iter().map(|g| image.exact_quotient(g).extended_gcd(g).1).collect();
    let bound = f.iter().map(BigInt::abs).sum::<BigInt>() << f.len();
    let mut lifted: Vec<Integers> = factors.iter().map(without_denominators).collect();
    let mut modulus = p.clone();
    while modulus <= bound {
        let next = &modulus * &p;
        let near = product(&f[f.len() - 1], &lifted, &next);
        let error = over(field, &f.iter().zip(near).map(|(a, b)| (a - b) / &modulus).collect());
        for ((lift, g), inverse) in lifted.iter_mut().zip(factors).zip(&inverses) {
            for (c, digit) in lift.iter_mut().zip(without_denominators(&(&error * inverse).modulo(g))) {
                *c += digit * &modulus;
            }
        }
        modulus = next;
    }
    (lifted, modulus)
}

/// The factors of f, each the product of a smallest subset of the lifted factors that divides it.
fn recombine(mut f: Polynomial, mut lifted: Vec<Integers>, modulus: &BigInt) -> Vec<Polynomial> {
    let (mut factors, mut size) = (Vec::new(), 1);
    while 2 * size <= lifted.len() {
        let integral = without_denominators(&f);
        let (leading, constant) = (&integral[integral.len() - 1], &integral[0]);
        let divisor = |subset: Vec<usize>| {
            // The constant terms alone rule out nearly every subset.
            let terms: Vec<Integers> = subset.iter().map(|&i| vec![lifted[i][0].clone()]).collect();
            if !(leading * constant).is_multiple_of(&product(leading, &terms, modulus)[0]) {
                return None;
            }
            let g = over(f.field(), &product(leading, subset.iter().map(|&i| &lifted[i]), modulus)).monic();
            f.modulo(&g).is_zero().then_some((g, subset))
        };
        match subsets(lifted.len(), size).find_map(divisor) {
            Some((g, subset)) => {
                f = f.exact_quotient(&g);
                factors.push(g);
                subset.iter().rev().for_each(|&i| drop(lifted.remove(i)));
            }
            None => size += 1,
        }
    }
    factors.push(f);
    factors
}

/// The increasing lists of `size` numbers below `count`.
fn subsets(count: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors(Some((0..size).collect::<Vec<_>>()), move |subset| {
        let moved = (0..size).rfind(|&i| subset[i] + size - i < count)?;
        Some(subset[..moved].iter().copied().chain(subset[moved] + 1..).take(size).collect())
    })
}

/// A constant times a product of polynomials, with the coefficients of least absolute value modulo `modulus`.
fn product<'a>(
    constant: &BigInt,
    factors: impl IntoIterator<Item = &'a Integers>,
    modulus: &BigInt,
) -> Integers {
    let half = modulus / 2;
    factors.into_iter().fold(vec![constant.clone()], |f, g| {
        charge((f.len() * (g.len() + 2)) as u64 * price::modular_product(modulus, modulus));
        let mut product = vec![BigInt::zero(); f.len() + g.len() - 1];
        for (i, a) in f.iter().enumerate() {
            product[i..].iter_mut().zip(g).for_each(|(sum, b)| *sum += a * b);
        }
        product.into_iter().map(|c| BigInt::mod_floor(&(c + &half), modulus) - &half).collect()
    })
}

/// The least integral multiple of a polynomial over QQ, or the lift of one over GF(p).
fn without_denominators(f: &Polynomial) -> Integers {
    let fractions = f.coefficients().iter().map(|c| c.to_rational().expect("the field is prime"));
    let common = fractions.clone().fold(BigInt::one(), |common, c| {
        charge(price::euclid((&common).max(c.denom())) + price::product(c.numer(), &common));
        common.lcm(c.denom())
    });
    fractions.map(|c| c.numer() * (&common / c.denom())).collect()
}

fn over(field: &Field, f: &Integers) -> Polynomial {
    Polynomial::from_coefficients(field, f.iter().map(|c| field.integer(c.clone())))
}
