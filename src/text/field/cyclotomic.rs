//! Cyclotomic fields, by their polynomials.

use dashu_base::UnsignedAbs;
use dashu_int::{IBig, UBig};

use super::{FieldDescription, Reader};
use crate::control::{Error, Limit, Result};
use crate::text::{Text, read_rational};

impl Reader<'_> {
    /// The generator is a primitive root of unity, also where that is 1 or -1.
    pub(super) fn cyclotomic<'a>(&self, order: &Text<'a>) -> Result<FieldDescription<'a>> {
        let rationals = FieldDescription::prime(order, UBig::ZERO);
        let field = self.extended_in(rationals, &self.cyclotomic_polynomial(order, "x")?, "x")?;
        let n = self.order_of_root(order)?;
        Ok(field.with_default_names(&[&format!("zeta{n}"), &format!("zeta_{n}"), &format!("z_{n}")]))
    }

    pub(super) fn cyclotomic_polynomial<'a>(&self, order: &Text<'a>, letter: &str) -> Result<Text<'a>> {
        let n = self.order_of_root(order)?;
        let primes = prime_divisors(n);
        let degree = primes.iter().fold(n, |degree, prime| degree / prime * (prime - 1));
        let bytes = degree as f64 * size_of::<IBig>() as f64;
        self.limits
            .check(Limit::Field, degree as f64, "the degree of the field")
            .and_then(|()| self.limits.check(Limit::Memory, bytes, "the memory for the modulus"))
            .map_err(|error| order.locate(error))?;
        let terms = coefficients(n, &primes, degree).into_iter().enumerate().filter(|(_, c)| !c.is_zero());
        let term = |(power, c): (usize, IBig)| {
            format!(" {} {}*{letter}^{power}", if c < IBig::ZERO { '-' } else { '+' }, c.unsigned_abs())
        };
        Ok(order.rewrite(terms.map(term).collect::<String>()))
    }

    fn order_of_root(&self, text: &Text) -> Result<usize> {
        let order = read_rational(text, self.limits)?;
        if !order.is_int() || order < 1.into() {
            return Err(text.error("the order of a root of unity must be a positive integer"));
        }
        let too_large = |_| text.locate(Error::limit("the order of a root of unity must be below 2^32"));
        u32::try_from(order.floor()).map(|order| order as usize).map_err(too_large)
    }
}

fn prime_divisors(mut n: usize) -> Vec<usize> {
    let mut primes = Vec::new();
    for candidate in 2..=n.isqrt() {
        primes.extend(n.is_multiple_of(candidate).then_some(candidate));
        while n.is_multiple_of(candidate) {
            n /= candidate;
        }
    }
    primes.extend((n > 1).then_some(n));
    primes
}

/// The product of (1 - x^(n/d))^mu(d) over the squarefree divisors d, as a series. For n = 1 it is 1 - x.
fn coefficients(n: usize, primes: &[usize], degree: usize) -> Vec<IBig> {
    let mut series = vec![IBig::ZERO; degree + 1];
    series[0] = IBig::ONE;
    for subset in 0..1usize << primes.len() {
        let chosen = primes.iter().enumerate().filter(|(index, _)| subset >> index & 1 == 1);
        let step = chosen.fold(n, |step, (_, prime)| step / prime);
        if subset.count_ones().is_multiple_of(2) {
            (step..=degree).rev().for_each(|power| series[power] = &series[power] - &series[power - step]);
        } else {
            (step..=degree).for_each(|power| series[power] = &series[power] + &series[power - step]);
        }
    }
    series
}
