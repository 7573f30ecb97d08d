//! Random weights.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::Choices;

/// The weights of one problem take their denominators from one of these lists.
const DENOMINATORS: [&[u64]; 6] = [&[1], &[2], &[3], &[1, 2, 3, 4, 5, 6], &[12], &[2, 1_000_003]];

/// A kind of weights. Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum WeightKind {
    /// Zeros.
    Zero,
    /// Integers.
    Integer,
    /// Any rational numbers.
    Rational,
}

impl WeightKind {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Zero, Self::Integer, Self::Rational];

    /// The name that `--weights` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Zero => "zero",
            Self::Integer => "integer",
            Self::Rational => "rational",
        }
    }

    /// Weights of this kind: small, tied modulo 1, spread over twice `degree`, or if allowed huge.
    pub(crate) fn draw(
        self,
        choices: &mut Choices,
        count: usize,
        degree: usize,
        may_be_huge: bool,
    ) -> Vec<RBig> {
        if self == Self::Zero {
            return vec![RBig::ZERO; count];
        }
        let spread = *choices.pick(&[0, 1, 2, 3, 2 * degree]);
        let denominators: &[u64] = match self {
            Self::Rational => choices.pick::<&[u64]>(&DENOMINATORS),
            _ => &[1],
        };
        let is_huge = may_be_huge && choices.one_in(5);
        let scale = if is_huge { IBig::from(10).pow(*choices.pick(&[9, 18, 19, 30])) } else { IBig::ZERO };
        let mut weight = || {
            let denominator = *choices.pick(denominators);
            let fraction = RBig::from_parts(choices.word(denominator - 1).into(), denominator.into());
            RBig::from(&scale * choices.signed(usize::from(is_huge)) + choices.signed(spread)) - fraction
        };
        (0..count).map(|_| weight()).collect()
    }
}
