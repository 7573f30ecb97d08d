//! The fields whose elements do not fit a word, QQ aside, as one type.
//!
//! Their arithmetic dwarfs a `match`, and everything generic is compiled once for them instead of four times.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::Extension;
use crate::algebra::field::{BigPrime, Field, Random, Rationals, Term, WordPrime};
use crate::algebra::poly::Poly;

/// What a field stores in a `LargeElement`.
trait Variant: Sized {
    fn wrap(self) -> LargeElement;
    fn of(element: &LargeElement) -> &Self;
}

#[derive(Clone, Debug)]
pub(crate) enum LargeField {
    Prime(BigPrime),
    OverWord(Extension<WordPrime>),
    OverBig(Extension<BigPrime>),
    Number(Extension<Rationals>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum LargeElement {
    Prime(UBig),
    OverWord(Poly<WordPrime>),
    OverBig(Poly<BigPrime>),
    Number(Poly<Rationals>),
}

macro_rules! variant {
    ($($name:ident($element:ty)),*) => {$(
        impl Variant for $element {
            #[inline]
            fn wrap(self) -> LargeElement {
                LargeElement::$name(self)
            }

            #[inline]
            fn of(element: &LargeElement) -> &Self {
                let LargeElement::$name(inner) = element else { unreachable!("an element of another field") };
                inner
            }
        }
    )*};
}

variant! { Prime(UBig), OverWord(Poly<WordPrime>), OverBig(Poly<BigPrime>), Number(Poly<Rationals>) }

macro_rules! inner {
    ($large:expr, $field:ident => $body:expr) => {
        match $large {
            LargeField::Prime($field) => $body,
            LargeField::OverWord($field) => $body,
            LargeField::OverBig($field) => $body,
            LargeField::Number($field) => $body,
        }
    };
}

#[inline]
fn of<V: Variant>(element: &LargeElement) -> &V {
    V::of(element)
}

impl Field for LargeField {
    type Elem = LargeElement;

    fn zero(&self) -> LargeElement {
        inner!(self, field => field.zero().wrap())
    }

    fn is_zero(&self, a: &LargeElement) -> bool {
        inner!(self, field => field.is_zero(of(a)))
    }

    fn is_one(&self, a: &LargeElement) -> bool {
        inner!(self, field => field.is_one(of(a)))
    }

    fn add(&self, a: &LargeElement, b: &LargeElement) -> LargeElement {
        inner!(self, field => field.add(of(a), of(b)).wrap())
    }

    fn sub(&self, a: &LargeElement, b: &LargeElement) -> LargeElement {
        inner!(self, field => field.sub(of(a), of(b)).wrap())
    }

    fn neg(&self, a: &LargeElement) -> LargeElement {
        inner!(self, field => field.neg(of(a)).wrap())
    }

    fn mul(&self, a: &LargeElement, b: &LargeElement) -> LargeElement {
        inner!(self, field => field.mul(of(a), of(b)).wrap())
    }

    fn inv(&self, a: &LargeElement) -> LargeElement {
        inner!(self, field => field.inv(of(a)).wrap())
    }

    fn integer(&self, n: &IBig) -> LargeElement {
        inner!(self, field => field.integer(n).wrap())
    }

    fn word(&self, n: u64) -> LargeElement {
        inner!(self, field => field.word(n).wrap())
    }

    fn characteristic(&self) -> UBig {
        inner!(self, field => field.characteristic())
    }

    fn random(&self, random: &mut Random) -> LargeElement {
        inner!(self, field => field.random(random).wrap())
    }

    fn coordinates(&self, a: &LargeElement) -> Vec<RBig> {
        inner!(self, field => field.coordinates(of(a)))
    }

    fn write(&self, a: &LargeElement, out: &mut String) {
        inner!(self, field => field.write(of(a), out));
    }

    fn degree(&self) -> usize {
        inner!(self, field => field.degree())
    }

    fn generator(&self) -> Option<LargeElement> {
        inner!(self, field => field.generator().map(Variant::wrap))
    }

    fn generator_name(&self) -> Option<&str> {
        inner!(self, field => field.generator_name())
    }

    fn description(&self) -> String {
        inner!(self, field => field.description())
    }

    fn digit_field(&self) -> Option<WordPrime> {
        inner!(self, field => field.digit_field())
    }

    fn digits(&self, a: &LargeElement, digits: &mut [u64]) {
        inner!(self, field => field.digits(of(a), digits));
    }

    fn with_digits(&self, digits: &[u64]) -> LargeElement {
        inner!(self, field => field.with_digits(digits).wrap())
    }

    fn accumulate(&self, target: &mut [LargeElement], terms: &[Term<'_, LargeElement, LargeElement>]) {
        let mut pairs = Vec::new();
        for (position, sum) in target.iter_mut().enumerate() {
            pairs.clear();
            for term in terms {
                match term.cells.get(position.wrapping_sub(term.offset)) {
                    Some(cell) if !self.is_zero(cell) => pairs.push((&term.factor, cell)),
                    _ => {}
                }
            }
            if !pairs.is_empty() {
                *sum = self.add(sum, &self.dot(pairs.iter().copied()));
            }
        }
    }

    fn dot<'a>(&self, mut pairs: impl Iterator<Item = (&'a LargeElement, &'a LargeElement)>) -> LargeElement {
        self.dot_of_any(&mut pairs)
    }

    fn primitive_scale<'a>(
        &self,
        vector: impl Iterator<Item = &'a LargeElement> + Clone,
    ) -> Option<LargeElement> {
        let Self::Number(field) = self else { return None };
        field.primitive_scale(vector.map(of).collect::<Vec<_>>().into_iter()).map(Variant::wrap)
    }
}

impl LargeField {
    fn dot_of_any<'a>(
        &self,
        pairs: &mut dyn Iterator<Item = (&'a LargeElement, &'a LargeElement)>,
    ) -> LargeElement {
        inner!(self, field => field.dot(pairs.map(|(a, b)| (of(a), of(b)))).wrap())
    }
}
