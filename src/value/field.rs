//! Fields of constants.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::UBig;
use dashu_ratio::RBig;
use num_bigint::BigInt;

use super::formula::Scope;
use super::operators::pad;
use super::rational::{exported, imported};
use super::{Element, Polynomial, Rational};
use crate::algebra::extension::CONWAY_LIMIT;
use crate::algebra::field::Field as _;
use crate::algebra::poly::Poly;
use crate::algebra::{AnyField, FieldError, with_field};
use crate::control::{Error, Limits, Result, quote};

/// A field of constants k: a finite field, the rationals or a number field. Cloning is cheap.
///
/// Two fields are equal when they are displayed alike, with one modulus and one name for the generator. Values
/// over fields that are not equal never combine.
///
/// ```
/// use polylat::Field;
///
/// let three = Field::prime(3)?;
/// let nine = Field::extension(&three.polynomial(&[2, 2, 1]), "a")?;
/// assert_eq!(nine.to_string(), "GF(3)[a]/(a^2 + 2*a + 2)");
/// assert_eq!([Field::finite(9)?, Field::new("GF(9)")?], [nine.clone(), nine]);
/// assert!(Field::new("GF(2^127 - 1)").is_ok());
/// assert!(Field::new("GF(5)[a]/(a^2 + 1)").is_err());
/// # Ok::<(), polylat::Error>(())
/// ```
#[derive(Clone)]
pub struct Field(Arc<(AnyField, String)>);

impl Field {
    pub(crate) fn of(any: AnyField) -> Self {
        let description = any.description();
        Self(Arc::new((any, description)))
    }

    pub(super) fn any(&self) -> &AnyField {
        &self.0.0
    }

    /// The rational numbers.
    pub fn rationals() -> Self {
        Self::of(AnyField::RATIONALS)
    }

    /// GF(p). It costs a test that p is prime, which beyond 64 bits is that of Baillie and PSW.
    pub fn prime(p: impl Into<BigInt>) -> Result<Self> {
        let p = p.into();
        let field = UBig::try_from(imported(&p)).ok().and_then(|p| AnyField::prime(&p).ok());
        field.map(Self::of).ok_or_else(|| Error::input(format!("{} is not a prime", quote(&p.to_string()))))
    }

    /// GF(q). Unless q is prime, it is at most 2^24, and the generator `a` is a root of the Conway polynomial.
    pub fn finite(q: u64) -> Result<Self> {
        AnyField::of_order(&q.into(), "a").map(Self::of).map_err(|error| match error {
            FieldError::NeedsModulus => {
                Error::input(format!("a field of more than {CONWAY_LIMIT} elements needs its modulus"))
                    .with_help("use Field::extension")
            }
            _ => Error::input(format!("{q} is not a power of a prime")),
        })
    }

    /// This prime field, or QQ, extended by a root of the polynomial with these coefficients.
    pub(crate) fn extended(&self, modulus: &[RBig], name: &str) -> Result<Self, FieldError> {
        self.any().extended(modulus, name).map(Self::of)
    }

    /// The characteristic, which is 0 for the rationals and for number fields.
    pub fn characteristic(&self) -> BigInt {
        exported(self.prime_or_zero().as_ibig())
    }

    pub(super) fn prime_or_zero(&self) -> UBig {
        with_field!(self.any(), k => k.characteristic())
    }

    /// The degree over the prime field.
    pub fn degree(&self) -> usize {
        with_field!(self.any(), k => k.degree())
    }

    /// The number of elements, if it is finite.
    pub fn order(&self) -> Option<BigInt> {
        self.size().map(|order| exported(order.as_ibig()))
    }

    pub(crate) fn size(&self) -> Option<UBig> {
        with_field!(self.any(), k => k.order())
    }

    /// In an extension, the coefficients of the generator's minimal polynomial, from degree 0 upward.
    pub fn modulus(&self) -> Option<Vec<Rational>> {
        self.any().modulus().map(Rational::list)
    }

    /// In an extension, the root of the modulus.
    pub fn generator(&self) -> Option<Element> {
        with_field!(self.any(), k => Some(Element::new(self, k, k.generator()?)))
    }

    /// In an extension, the name under which the generator is printed.
    pub fn generator_name(&self) -> Option<&str> {
        with_field!(self.any(), k => k.generator_name())
    }

    /// The element 0.
    pub fn zero(&self) -> Element {
        with_field!(self.any(), k => Element::new(self, k, k.zero()))
    }

    /// The element 1.
    pub fn one(&self) -> Element {
        with_field!(self.any(), k => Element::new(self, k, k.one()))
    }

    /// The image of an integer.
    pub fn integer(&self, integer: impl Into<BigInt>) -> Element {
        self.rational(&Rational::from(integer.into())).expect("an integer has an image")
    }

    /// The image of a rational number. It is an error if the characteristic divides the denominator.
    pub fn rational(&self, number: &Rational) -> Result<Element> {
        let image =
            with_field!(self.any(), k => k.rational(&number.0).map(|image| Element::new(self, k, image)));
        image.ok_or_else(|| Error::input(format!("division by zero: {number} has no value in {self}")))
    }

    /// The element with these coordinates in the powers of the generator, from its power 0 upward.
    ///
    /// More coordinates than the degree are an error, and so is one that has no image.
    pub fn element(&self, coordinates: impl IntoIterator<Item = impl Into<Rational>>) -> Result<Element> {
        self.combination(Rational::numbers(coordinates))
    }

    fn combination(&self, coordinates: Vec<RBig>) -> Result<Element> {
        if coordinates.len() > self.degree() {
            let (given, degree) = (coordinates.len(), self.degree());
            return Err(Error::input(format!("{given} coordinates for {self}, which has degree {degree}")));
        }
        let generator = self.generator().unwrap_or_else(|| self.one());
        let add = |sum: Element, next| Ok(sum * &generator + self.rational(&Rational(next))?);
        coordinates.into_iter().rev().try_fold(self.zero(), add)
    }

    /// The polynomial t.
    pub fn variable(&self) -> Polynomial {
        self.polynomial(&[0, 1])
    }

    /// The polynomial whose coefficients are the images of these integers, from degree 0 upward.
    pub fn polynomial<C: Copy + Into<i128>>(&self, coefficients: &[C]) -> Polynomial {
        self.polynomial_of(&mut coefficients.iter().map(|&coefficient| coefficient.into()))
    }

    fn polynomial_of(&self, integers: &mut dyn Iterator<Item = i128>) -> Polynomial {
        with_field!(self.any(), k => {
            let image = |n: i128| u64::try_from(n).map_or_else(|_| k.integer(&n.into()), |word| k.word(word));
            Polynomial::new(self, Poly::new(integers.map(image).collect(), k))
        })
    }

    /// The degree from which a dense matrix with so many rows is reduced by lifting, if there is one.
    pub(crate) fn lifting_cutoff(&self, rows: usize) -> Option<usize> {
        with_field!(self.any(), k => crate::lattice::reduce::cutoffs::lifting_cutoff(rows, k))
    }

    /// The name in which polynomials are printed.
    pub(crate) fn variable_name(&self) -> &'static str {
        if self.generator_name() == Some("t") { "x" } else { "t" }
    }

    /// The scope of formulas over this field.
    pub(crate) fn scope(&self, variables: &[&str]) -> Scope {
        let bits = |c: &RBig| c.numerator().unsigned_abs().bit_len() + c.denominator().bit_len();
        let largest = self.any().modulus().iter().flatten().map(bits).max();
        Scope {
            generator: self.generator_name().map(String::from),
            field_degree: self.degree(),
            generator_bits: largest.unwrap_or(0) as f64,
            ..Scope::over_prime_field(self.prime_or_zero(), variables, &Limits::default())
        }
    }

    /// Refuses a value over another field.
    pub(crate) fn require(&self, other: &Self) -> Result<()> {
        if self == other {
            Ok(())
        } else {
            Err(Error::input(format!("the fields differ: {self} and {other}")))
        }
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.1 == other.0.1
    }
}

impl Eq for Field {}

impl Hash for Field {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.1.hash(state);
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, &self.0.1)
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Field").field(&self.0.1).finish()
    }
}
