//! Scalar arithmetic modulo one machine word.

/// A modulus of at least 2, with the reciprocals that replace division by multiplication.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modulus {
    value: u64,
    /// floor((2^64 - 1) / value), for operands of one word.
    barrett: u64,
    /// Möller and Granlund's reciprocal of `value << shift`, for operands of two words.
    reciprocal: u64,
    shift: u32,
    /// The inverse of an odd `value` modulo 2^64.
    inverse: u64,
}

impl Modulus {
    pub const fn new(value: u64) -> Self {
        assert!(value >= 2);
        let shift = value.leading_zeros();
        // Newton's iteration doubles the three bits that an odd number has right as its own inverse.
        let (mut inverse, mut bits) = (value, 3);
        while bits < 64 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(value.wrapping_mul(inverse)));
            bits *= 2;
        }
        let reciprocal = (u128::MAX / (value << shift) as u128) as u64;
        Self { value, barrett: u64::MAX / value, reciprocal, shift, inverse }
    }

    #[inline]
    pub const fn value(&self) -> u64 {
        self.value
    }

    /// The inverse modulo 2^64 that Montgomery's reduction needs. Meaningless for an even modulus.
    #[inline]
    pub(crate) const fn word_inverse(&self) -> u64 {
        self.inverse
    }

    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.value - b)
    }

    #[inline]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        difference.wrapping_add(std::hint::select_unpredictable(borrow, self.value, 0))
    }

    #[inline]
    pub fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        if self.shift >= 32 { self.reduce(a * b) } else { self.reduce_below(u128::from(a) * u128::from(b)) }
    }

    #[inline]
    pub fn reduce(&self, a: u64) -> u64 {
        let quotient = ((u128::from(a) * u128::from(self.barrett)) >> 64) as u64;
        let rest = a - quotient * self.value;
        rest.min(rest.wrapping_sub(self.value))
    }

    #[inline]
    pub fn reduce_wide(&self, a: u128) -> u64 {
        let high = self.reduce((a >> 64) as u64);
        self.reduce_below(u128::from(high) << 64 | u128::from(a as u64))
    }

    /// Reduces a number below `value * 2^64`.
    #[inline]
    pub fn reduce_below(&self, a: u128) -> u64 {
        let (a, divisor) = (a << self.shift, self.value << self.shift);
        let estimate = (u128::from(self.reciprocal) * (a >> 64)).wrapping_add(a);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (a as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = std::hint::select_unpredictable(rest > estimate as u64, rest.wrapping_add(divisor), rest);
        rest.min(rest.wrapping_sub(divisor)) >> self.shift
    }

    pub fn pow(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// The inverse of a unit.
    pub fn inv(&self, a: u64) -> u64 {
        // The cofactors alternate in sign, so their magnitudes add and never exceed the modulus.
        let (mut larger, mut smaller, mut previous, mut current, mut negative) = (self.value, a, 0, 1, false);
        while smaller > 1 {
            (previous, current) = (current, previous + larger / smaller * current);
            (larger, smaller, negative) = (smaller, larger % smaller, !negative);
        }
        assert!(smaller == 1, "{a} has no inverse modulo {}", self.value);
        if negative { self.value - current } else { current }
    }

    /// The sum of the products of pairs of residues, reduced once.
    #[inline]
    pub fn sum_of_products(&self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        if self.shift >= 32 {
            let sum: u128 = pairs.map(|(a, b)| u128::from(a * b)).sum();
            // Only for small moduli does the sum fit so often that the processor foresees the branch.
            let fits = self.shift >= 40 && sum >> 64 == 0;
            return if fits { self.reduce(sum as u64) } else { self.reduce_wide(sum) };
        }
        let (mut sum, mut carries) = (0u128, 0u64);
        for (a, b) in pairs {
            let (next, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
            (sum, carries) = (next, carries + u64::from(carry));
        }
        let high = self.reduce_wide(u128::from(carries) << 64 | sum >> 64);
        self.reduce_below(u128::from(high) << 64 | u128::from(sum as u64))
    }
}
