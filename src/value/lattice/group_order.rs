//! The number of isometries of a lattice onto itself.

use std::fmt;

use dashu_base::BitTest;
use dashu_int::UBig;
use dashu_ratio::RBig;

use crate::lattice::ball_dimension;

/// The order of a lattice's isometry group over a field of q elements.
///
/// It is a power of q times factors q^i - 1. The exponent grows with the gaps between the minima, and can be
/// 10^9. So the order is displayed in decimal while it is short, and else as that product.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GroupOrder {
    q: UBig,
    exponent: UBig,
    /// How often q^i - 1 is a factor, from i = 1.
    factors: Vec<usize>,
}

impl GroupOrder {
    /// An isometry sends the m vectors of norm r in a reduced basis to any vectors of the ball of radius r
    /// whose coefficients at those m vectors form a matrix in GL_m(k).
    pub(crate) fn new(q: UBig, minima: &[RBig]) -> Self {
        let (mut exponent, mut factors) = (UBig::ZERO, Vec::new());
        for equal in minima.chunk_by(|r, s| r == s) {
            let m = equal.len();
            let ball = ball_dimension(minima, &equal[0]);
            exponent += (ball - m) * m + m * (m - 1) / 2;
            factors.resize(factors.len().max(m), 0);
            factors[..m].iter_mut().for_each(|times| *times += 1);
        }
        Self { q, exponent, factors }
    }

    /// The order, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        self.short_value()?.try_into().ok()
    }

    fn short_value(&self) -> Option<UBig> {
        const MOST_BITS: usize = 512;
        let powers: usize = self.factors.iter().zip(1..).map(|(times, i)| times * i).sum();
        if (&self.exponent + powers) * self.q.bit_len() > UBig::from(MOST_BITS) {
            return None;
        }
        let factors = self.factors.iter().zip(1..).map(|(&times, i)| (self.q.pow(i) - 1u8).pow(times));
        Some(self.q.pow((&self.exponent).try_into().ok()?) * factors.product::<UBig>())
    }
}

impl fmt::Display for GroupOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(value) = self.short_value() {
            return write!(f, "{value}");
        }
        let Self { q, exponent, factors } = self;
        let power = |exponent: usize| if exponent == 1 { String::new() } else { format!("^{exponent}") };
        write!(f, "{q}^{exponent}")?;
        factors
            .iter()
            .zip(1..)
            .try_for_each(|(&times, i)| write!(f, "*({q}{} - 1){}", power(i), power(times)))
    }
}
