//! Division with remainder, and arithmetic modulo a polynomial.

use dashu_base::BitTest;
use dashu_int::UBig;

use super::Poly;
use crate::algebra::field::{Field, Term, Terms};
use crate::control::tuning::cutoff;
use crate::control::watch::checkpoint;

/// From this length of both quotient and divisor on, Newton's iteration wins where products are quasi-linear.
const NEWTON_CUTOFF: usize = 256;
/// Up to this length of the divisor, the vector kernels cannot speed up a remainder.
const IN_PLACE_CUTOFF: usize = 12;
/// Every long loop on polynomials divides. The divisions within the arithmetic of small extensions are passed over.
const SHORTEST_WATCHED: usize = 4;
const CHECKPOINT_INTERVAL: usize = 64;

impl<F: Field> Poly<F> {
    /// Quotient and remainder by a divisor that is not zero.
    pub(crate) fn div_rem(&self, divisor: &Self, field: &F) -> (Self, Self) {
        let quotient = self.quotient(divisor, field);
        let degree = divisor.len() - 1;
        if quotient.is_zero() {
            return (quotient, self.clone());
        }
        if quotient.len().min(degree) >= cutoff(NEWTON_CUTOFF, 3) {
            let remainder =
                self.slice(0, degree, field).sub(&quotient.mul_low(divisor, degree, field), field);
            return (quotient, remainder);
        }
        let mut terms = Terms::new();
        terms.reserve(quotient.len().min(degree));
        for (offset, factor) in quotient.0.iter().take(degree).enumerate().filter(|(_, c)| !field.is_zero(c))
        {
            terms.push(Term { factor: field.neg(factor), cells: &divisor.0[..degree - offset], offset });
        }
        let mut remainder = self.0[..degree].to_vec();
        field.accumulate(&mut remainder, &terms);
        (quotient, Self::new(remainder, field))
    }

    /// The quotient by a divisor that is not zero; the remainder is never computed.
    pub(crate) fn quotient(&self, divisor: &Self, field: &F) -> Self {
        let (leading, lower) = divisor.0.split_last().expect("division by the zero polynomial");
        let length = self.len().saturating_sub(lower.len());
        if length == 0 {
            return Self::zero();
        }
        if F::CAN_HAVE_DIGITS
            && length.min(lower.len()) >= cutoff(NEWTON_CUTOFF, 3)
            && field.digit_field().is_some()
        {
            let inverse = divisor.reversed(divisor.len(), field).inverse_series(length, field);
            return self.reversed(self.len(), field).mul_low(&inverse, length, field).reversed(length, field);
        }
        let inverse = (!field.is_one(leading)).then(|| field.inv(leading));
        let mut quotient = self.0[lower.len()..].to_vec();
        for power in (0..length).rev() {
            if power % CHECKPOINT_INTERVAL == 0 && self.len() > SHORTEST_WATCHED {
                checkpoint();
            }
            let count = lower.len().min(length - 1 - power);
            let known = field.dot((1..count + 1).map(|i| (&quotient[power + i], &lower[lower.len() - i])));
            let rest = field.sub(&quotient[power], &known);
            quotient[power] = match &inverse {
                Some(inverse) => field.mul(&rest, inverse),
                None => rest,
            };
        }
        Self(quotient)
    }

    pub(crate) fn rem(&self, divisor: &Self, field: &F) -> Self {
        if divisor.len() > IN_PLACE_CUTOFF {
            self.div_rem(divisor, field).1
        } else {
            self.clone().into_rem(divisor, field)
        }
    }

    /// The remainder, which for a short divisor needs no further memory.
    pub(crate) fn into_rem(self, divisor: &Self, field: &F) -> Self {
        let (leading, lower) = divisor.0.split_last().expect("division by the zero polynomial");
        if self.len() <= lower.len() {
            return self;
        } else if divisor.len() > IN_PLACE_CUTOFF {
            return self.div_rem(divisor, field).1;
        }
        let (mut cells, inverse) = (self.0, (!field.is_one(leading)).then(|| field.inv(leading)));
        // The quotient takes the place of the coefficients from the divisor's degree on.
        for power in (0..cells.len()).rev() {
            let first = lower.len().max(power + 1);
            let count = (power + lower.len() + 1 - first).min(lower.len());
            let pairs =
                (0..count.min(cells.len() - first)).map(|i| (&cells[first + i], &lower[count - 1 - i]));
            cells[power] = field.sub(&cells[power], &field.dot(pairs));
            if let Some(inverse) = inverse.as_ref().filter(|_| power >= lower.len()) {
                cells[power] = field.mul(&cells[power], inverse);
            }
            if power % CHECKPOINT_INTERVAL == SHORTEST_WATCHED {
                checkpoint();
            }
        }
        cells.truncate(lower.len());
        Self::new(cells, field)
    }

    /// The quotient, if `divisor` divides the polynomial.
    pub(crate) fn checked_div(&self, divisor: &Self, field: &F) -> Option<Self> {
        let (quotient, remainder) = self.div_rem(divisor, field);
        remainder.is_zero().then_some(quotient)
    }

    /// The inverse modulo `t^length` of a polynomial whose constant term is not zero.
    pub(crate) fn inverse_series(&self, length: usize, field: &F) -> Self {
        if length <= 1 {
            return Self::constant(field.inv(&self.0[0]), field).slice(0, length, field);
        }
        let known = length.div_ceil(2);
        let mut inverse = self.inverse_series(known, field);
        let error = self.mul_low(&inverse, length, field).slice(known, length, field);
        let correction = inverse.mul_low(&error, length - known, field).neg(field);
        inverse.add_shifted(&correction, known, field);
        inverse
    }

    pub(crate) fn mul_mod(&self, other: &Self, modulus: &Self, field: &F) -> Self {
        self.mul(other, field).into_rem(modulus, field)
    }

    pub(crate) fn pow_mod(&self, exponent: &UBig, modulus: &Self, field: &F) -> Self {
        (0..exponent.bit_len()).rev().fold(Self::one(field).rem(modulus, field), |power, bit| {
            let square = power.mul_mod(&power, modulus, field);
            if exponent.bit(bit) { square.mul_mod(self, modulus, field) } else { square }
        })
    }

    /// The value at `point` modulo `modulus`.
    pub(crate) fn compose_mod(&self, point: &Self, modulus: &Self, field: &F) -> Self {
        self.0.iter().rev().fold(Self::zero(), |value, c| {
            value.mul(point, field).add(&Self::constant(c.clone(), field), field).into_rem(modulus, field)
        })
    }
}
