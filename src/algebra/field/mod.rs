//! Fields as run-time values behind one trait, and the prime fields.

mod big_prime;
pub(crate) mod lifting;
pub(crate) mod primes;
mod rationals;
mod word_prime;

use std::any::Any;
use std::fmt::Debug;
use std::hash::Hash;

pub(crate) use big_prime::BigPrime;
use dashu_base::BitTest;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
pub(crate) use polylat_kernels::Term;
pub(crate) use rand_xoshiro::rand_core::{RngCore, SeedableRng};
pub(crate) use rationals::Rationals;
pub(crate) use word_prime::WordPrime;

/// The seeded generator behind every random choice.
pub(crate) type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// A list of terms, which for most steps needs no allocation. Fill one in place: `with_capacity` and `collect` copy it.
pub(crate) type Terms<T> = smallvec::SmallVec<[T; 16]>;

/// A field. Cloning is cheap, and equal elements have equal representations.
pub(crate) trait Field: Clone + Debug + Send + Sync + 'static {
    type Elem: Clone + Eq + Hash + Debug + Send + Sync + 'static;

    /// Whether an element fits a machine word, so that its arithmetic allocates nothing.
    const HAS_WORD_ELEMENTS: bool = size_of::<Self::Elem>() <= size_of::<u64>();
    /// Code behind a test of these constants is not compiled for the types that could never run it.
    const CAN_BE_FINITE: bool = true;
    const CAN_BE_INFINITE: bool = true;
    const CAN_HAVE_DIGITS: bool = Self::CAN_BE_FINITE;

    fn zero(&self) -> Self::Elem;
    fn is_zero(&self, a: &Self::Elem) -> bool;
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn neg(&self, a: &Self::Elem) -> Self::Elem;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// The inverse of an element that is not zero.
    fn inv(&self, a: &Self::Elem) -> Self::Elem;
    /// The image of an integer.
    fn integer(&self, n: &IBig) -> Self::Elem;
    /// Zero for the rationals and number fields.
    fn characteristic(&self) -> UBig;
    /// Uniform in a finite field; else with integer coordinates from -9 to 9.
    fn random(&self, random: &mut Random) -> Self::Elem;
    /// The `degree` coordinates over the prime field, in powers of the generator; residues lie in `0..p`.
    fn coordinates(&self, a: &Self::Elem) -> Vec<RBig>;
    /// Appends the element as an expression, with spaces exactly when it is a sum.
    fn write(&self, a: &Self::Elem, out: &mut String);

    /// The degree over the prime field.
    fn degree(&self) -> usize {
        1
    }

    /// The root of the modulus, in an extension.
    fn generator(&self) -> Option<Self::Elem> {
        None
    }

    fn generator_name(&self) -> Option<&str> {
        None
    }

    /// The field as users write it, such as `GF(3)[a]/(a^2 + 1)`.
    fn description(&self) -> String {
        let p = self.characteristic();
        if p.is_zero() { "QQ".into() } else { format!("GF({p})") }
    }

    /// The number of elements, if it is finite.
    fn order(&self) -> Option<UBig> {
        let p = self.characteristic();
        (!p.is_zero()).then(|| p.pow(self.degree()))
    }

    /// The image of a machine word.
    fn word(&self, n: u64) -> Self::Elem {
        self.integer(&n.into())
    }

    /// The image of a rational number; `None` if the characteristic divides its denominator.
    fn rational(&self, r: &RBig) -> Option<Self::Elem> {
        let numerator = self.integer(r.numerator());
        if r.is_int() {
            return Some(numerator);
        }
        let denominator = self.integer(r.denominator().as_ibig());
        (!self.is_zero(&denominator)).then(|| self.div(&numerator, &denominator))
    }

    fn one(&self) -> Self::Elem {
        self.word(1)
    }

    fn is_one(&self, a: &Self::Elem) -> bool {
        *a == self.one()
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.add(a, &self.neg(b))
    }

    fn div(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.mul(a, &self.inv(b))
    }

    fn pow(&self, a: &Self::Elem, exponent: &UBig) -> Self::Elem {
        (0..exponent.bit_len()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(&square, a) } else { square }
        })
    }

    /// GF(p), if p fits a word and this field is GF(p) or a simple extension of it. Such a field has `digits`, so
    /// that the kernels and transforms for GF(p) serve it too.
    fn digit_field(&self) -> Option<WordPrime> {
        None
    }

    /// Writes the `degree` coordinates over the `digit_field`.
    fn digits(&self, _a: &Self::Elem, _digits: &mut [u64]) {
        unreachable!("the field has no digits");
    }

    /// The sum of the digits, of which there may be more than `degree`, times the powers of the generator.
    fn with_digits(&self, _digits: &[u64]) -> Self::Elem {
        unreachable!("the field has no digits");
    }

    /// Adds the terms to `target`, which is long enough for all of them. Fields delay their reductions here.
    fn accumulate(&self, target: &mut [Self::Elem], terms: &[Term<'_, Self::Elem, Self::Elem>]) {
        for term in terms {
            self.add_multiple(&mut target[term.offset..term.end()], &term.factor, term.cells);
        }
    }

    /// Adds `factor * source` to the start of `target`.
    fn add_multiple(&self, target: &mut [Self::Elem], factor: &Self::Elem, source: &[Self::Elem]) {
        for (sum, element) in target[..source.len()].iter_mut().zip(source) {
            if !self.is_zero(element) {
                *sum = self.add(sum, &self.mul(factor, element));
            }
        }
    }

    /// The sum of the products of pairs.
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Self::Elem, &'a Self::Elem)>) -> Self::Elem {
        pairs.fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }

    /// In characteristic zero, a nonzero scalar that makes a vector's coordinates small coprime integers.
    /// `None` when there is nothing to gain.
    fn primitive_scale<'a>(
        &self,
        _vector: impl Iterator<Item = &'a Self::Elem> + Clone,
    ) -> Option<Self::Elem> {
        None
    }
}

/// `value` as the type `T`, if that is its type. This is how generic code hands one field to a method of its own.
#[inline]
pub(crate) fn as_type<T: Any>(value: &dyn Any) -> Option<&T> {
    value.downcast_ref()
}

/// `value` as the type `T`, after `as_type` has shown that the two types are one.
pub(crate) fn into_type<T: Any>(value: impl Any) -> T {
    let mut slot = Some(value);
    (&mut slot as &mut dyn Any)
        .downcast_mut::<Option<T>>()
        .and_then(Option::take)
        .expect("the types are equal")
}
