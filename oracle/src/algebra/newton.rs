//! Division of long polynomials by products: the quotient, read backwards, is a product of power series.

use super::Polynomial;
use super::kronecker::LONG;

impl Polynomial {
    /// The first coefficients.
    fn truncated(&self, length: usize) -> Polynomial {
        Polynomial::from_coefficients(self.field(), self.coefficients().iter().take(length).cloned())
    }

    /// The coefficients from that of degree `top` downward, at most so many.
    pub(crate) fn reversed(&self, top: usize, length: usize) -> Polynomial {
        Polynomial::from_coefficients(self.field(), (0..=top).rev().take(length).map(|i| self.coefficient(i)))
    }

    /// The first terms of the inverse of a series that starts with a unit, by Newton's iteration.
    fn inverse_series(&self, length: usize) -> Polynomial {
        if length == 1 {
            return self.coefficient(0).inverse().expect("the series starts with a unit").into();
        }
        let rough = self.inverse_series(length.div_ceil(2));
        let error = (self.truncated(length) * &rough).truncated(length) - Polynomial::one(self.field());
        &rough - (&rough * error).truncated(length)
    }

    /// Whether both a divisor and the quotient by it are long.
    pub(super) fn is_long_division(&self, divisor: &Polynomial) -> bool {
        self.coefficients().len() >= divisor.coefficients().len() + 2 * LONG
            && divisor.term_count() >= 2 * LONG
    }

    /// The quotient and the remainder by a polynomial that is known not to be 0.
    ///
    /// In characteristic 0 the numbers of the series grow with the roots of the divisor, so there this suits the powers
    /// of a small polynomial.
    pub(crate) fn div_rem_by_series(&self, divisor: &Polynomial) -> (Polynomial, Polynomial) {
        if !self.is_long_division(divisor) {
            return self.div_rem(divisor).expect("the divisor is not zero");
        }
        let [top, degree] = [self, divisor].map(|a| a.coefficients().len() - 1);
        let length = top - degree + 1;
        let backwards = self.reversed(top, length) * divisor.reversed(degree, length).inverse_series(length);
        let quotient = backwards.reversed(length - 1, length);
        let remainder = self - &quotient * divisor;
        assert!(remainder.degree() < divisor.degree(), "the remainder is short");
        (quotient, remainder)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;
    use crate::algebra::kronecker::tests::fields;

    #[test]
    fn series_find_the_quotient_and_the_remainder_that_were_put_in() {
        let mut random = Random::new(3);
        for field in fields() {
            let divisor = Polynomial::from_integers(&field, &[1; 2 * LONG + 1]).scale(&-field.generator());
            for degree in [2 * LONG, 2 * LONG + 5] {
                let quotient =
                    random.polynomial(&field, degree - 1) + Polynomial::monomial(field.one(), degree);
                let remainder = random.polynomial(&field, 2 * LONG - 1);
                let dividend = quotient.times_by_definition(&divisor) + &remainder;
                assert!(dividend.is_long_division(&divisor));
                assert_eq!(dividend.div_rem_by_series(&divisor), (quotient, remainder));
            }
        }
    }
}
