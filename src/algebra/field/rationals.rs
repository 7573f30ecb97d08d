//! The rational numbers.

use std::fmt::Write;

use dashu_base::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Field, Random, RngCore, Term};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rationals;

impl Rationals {
    /// The least positive integer that clears the denominators.
    pub(crate) fn common_denominator<'a>(numbers: impl IntoIterator<Item = &'a RBig>) -> UBig {
        numbers.into_iter().map(RBig::denominator).fold(UBig::ONE, |multiple, denominator| {
            if denominator.is_one() || (&multiple % denominator).is_zero() {
                return multiple;
            }
            denominator / (&multiple).gcd(denominator) * multiple
        })
    }

    /// `number` times a multiple of its denominator.
    pub(crate) fn cleared(number: &RBig, multiple: &UBig) -> IBig {
        number.numerator() * (multiple / number.denominator())
    }
}

impl Field for Rationals {
    type Elem = RBig;
    const CAN_BE_FINITE: bool = false;

    #[inline]
    fn zero(&self) -> RBig {
        RBig::ZERO
    }

    #[inline]
    fn is_zero(&self, a: &RBig) -> bool {
        a.is_zero()
    }

    #[inline]
    fn add(&self, a: &RBig, b: &RBig) -> RBig {
        if a.is_int() && b.is_int() { RBig::from(a.numerator() + b.numerator()) } else { a + b }
    }

    #[inline]
    fn neg(&self, a: &RBig) -> RBig {
        -a
    }

    #[inline]
    fn mul(&self, a: &RBig, b: &RBig) -> RBig {
        if a.is_int() && b.is_int() { RBig::from(a.numerator() * b.numerator()) } else { a * b }
    }

    fn inv(&self, a: &RBig) -> RBig {
        RBig::ONE / a
    }

    fn integer(&self, n: &IBig) -> RBig {
        RBig::from(n.clone())
    }

    fn rational(&self, r: &RBig) -> Option<RBig> {
        Some(r.clone())
    }

    fn characteristic(&self) -> UBig {
        UBig::ZERO
    }

    fn random(&self, random: &mut Random) -> RBig {
        RBig::from((random.next_u64() % 19) as i64 - 9)
    }

    fn coordinates(&self, a: &RBig) -> Vec<RBig> {
        vec![a.clone()]
    }

    fn write(&self, a: &RBig, out: &mut String) {
        write!(out, "{a}").expect("a string takes any text");
    }

    /// Works over one common denominator, so that a coefficient costs one gcd however many terms there are.
    fn accumulate(&self, target: &mut [RBig], terms: &[Term<'_, RBig, RBig>]) {
        if let [term] = terms {
            return self.add_multiple(&mut target[term.offset..], &term.factor, term.cells);
        }
        let denominators: Vec<UBig> = terms.iter().map(|term| Self::common_denominator(term.cells)).collect();
        let factors: Vec<RBig> =
            terms.iter().zip(&denominators).map(|(term, denominator)| &term.factor / denominator).collect();
        let common = Self::common_denominator(&factors);
        let mut sums = vec![IBig::ZERO; target.len()];
        for ((term, denominator), factor) in terms.iter().zip(&denominators).zip(&factors) {
            let factor = Self::cleared(factor, &common);
            for (sum, element) in sums[term.offset..term.end()].iter_mut().zip(term.cells) {
                if element.denominator() == denominator {
                    *sum += &factor * element.numerator();
                } else {
                    *sum += &factor * Self::cleared(element, denominator);
                }
            }
        }
        for (element, sum) in target.iter_mut().zip(sums).filter(|(_, sum)| !sum.is_zero()) {
            *element = self.add(element, &RBig::from_parts(sum, common.clone()));
        }
    }

    fn primitive_scale<'a>(&self, vector: impl Iterator<Item = &'a RBig> + Clone) -> Option<RBig> {
        let mut content = UBig::ZERO;
        for numerator in vector.clone().map(RBig::numerator).filter(|numerator| !numerator.is_zero()) {
            content = content.gcd(numerator.unsigned_abs());
            if content.is_one() {
                break;
            }
        }
        if content.is_zero() {
            return None;
        }
        Some(RBig::from_parts(Self::common_denominator(vector).into(), content))
            .filter(|scale| !scale.is_one())
    }
}
