//! Towers of finite extensions, of any height, as one run-time type.

use std::sync::Arc;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Factors, factor};
use crate::algebra::field::{Field, Random};
use crate::algebra::poly::Poly;

/// An element is the list of its coordinates over the base, held as a `Poly`: first those of the coefficient of
/// z^0 in the storey below, then those of z^1, and so on. So it is also an element of every higher storey.
#[derive(Clone, Debug)]
pub(crate) struct Tower<F: Field> {
    base: F,
    /// The degree over the base.
    dimension: usize,
    top: Option<Arc<Storey<F>>>,
}

#[derive(Debug)]
struct Storey<F: Field> {
    below: Tower<F>,
    modulus: Poly<Tower<F>>,
    /// The modulus over the base, in the first storey.
    flat_modulus: Option<Poly<F>>,
}

impl<F: Field> Tower<F> {
    /// `base[z]/(modulus)`, for a monic irreducible modulus.
    pub(crate) fn new(base: &F, modulus: &Poly<F>) -> Self {
        let ground = Self { base: base.clone(), dimension: 1, top: None };
        ground.extended(&ground.embed(modulus))
    }

    /// The extension by a root of a monic irreducible polynomial; for a linear one, this field.
    pub(crate) fn extended(&self, modulus: &Poly<Self>) -> Self {
        if modulus.len() == 2 {
            return self.clone();
        }
        let top =
            Storey { below: self.clone(), modulus: modulus.clone(), flat_modulus: self.flatten(modulus) };
        Self {
            base: self.base.clone(),
            dimension: self.dimension * (modulus.len() - 1),
            top: Some(Arc::new(top)),
        }
    }

    /// The root of `modulus` in the field that `extended` makes of it.
    pub(crate) fn root(&self, modulus: &Poly<Self>) -> Poly<F> {
        match modulus.coefficients() {
            [constant, _] => constant.neg(&self.base),
            _ => Poly::monomial(self.base.one(), self.dimension, &self.base),
        }
    }

    pub(crate) fn base(&self) -> &F {
        &self.base
    }

    /// The field below and the modulus over it.
    pub(super) fn top(&self) -> Option<(&Self, &Poly<Self>)> {
        self.top.as_ref().map(|top| (&top.below, &top.modulus))
    }

    /// The coefficients in this field of an element of the storey above.
    pub(crate) fn split(&self, a: &Poly<F>) -> Vec<Poly<F>> {
        a.coefficients().chunks(self.dimension).map(|chunk| Poly::new(chunk.to_vec(), &self.base)).collect()
    }

    /// The element of the storey above with these coefficients in this field.
    pub(crate) fn join(&self, coefficients: &[Poly<F>]) -> Poly<F> {
        let mut joined = Poly::zero();
        for (power, c) in coefficients.iter().enumerate() {
            joined.add_shifted(c, power * self.dimension, &self.base);
        }
        joined
    }

    /// As `factor`, but in the faster arithmetic of the base where that is the whole field.
    pub(crate) fn factor(&self, f: &Poly<Self>) -> Factors<Self> {
        let Some(flat) = self.flatten(f) else { return factor(f, self) };
        factor(&flat, &self.base)
            .iter()
            .map(|(factor, multiplicity)| (self.embed(factor), *multiplicity))
            .collect()
    }

    fn embed(&self, f: &Poly<F>) -> Poly<Self> {
        f.map(|c| Poly::constant(c.clone(), &self.base), self)
    }

    fn flatten(&self, f: &Poly<Self>) -> Option<Poly<F>> {
        self.top.is_none().then(|| self.join(f.coefficients()))
    }
}

impl<F: Field> Storey<F> {
    fn open(&self, a: &Poly<F>) -> Poly<Tower<F>> {
        Poly::new(self.below.split(a), &self.below)
    }
}

impl<F: Field> Field for Tower<F> {
    type Elem = Poly<F>;
    const CAN_BE_FINITE: bool = F::CAN_BE_FINITE;
    const CAN_BE_INFINITE: bool = F::CAN_BE_INFINITE;
    const CAN_HAVE_DIGITS: bool = false;

    fn zero(&self) -> Poly<F> {
        Poly::zero()
    }

    fn one(&self) -> Poly<F> {
        Poly::one(&self.base)
    }

    fn is_zero(&self, a: &Poly<F>) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &Poly<F>) -> bool {
        a.is_one(&self.base)
    }

    fn add(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        a.add(b, &self.base)
    }

    fn sub(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        a.sub(b, &self.base)
    }

    fn neg(&self, a: &Poly<F>) -> Poly<F> {
        a.neg(&self.base)
    }

    fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        match self.top.as_deref().filter(|_| a.len() > 1 && b.len() > 1) {
            None => a.mul(b, &self.base),
            Some(Storey { flat_modulus: Some(modulus), .. }) => a.mul_mod(b, modulus, &self.base),
            Some(top) => {
                top.below.join(top.open(a).mul_mod(&top.open(b), &top.modulus, &top.below).coefficients())
            }
        }
    }

    fn inv(&self, a: &Poly<F>) -> Poly<F> {
        let inverse = match self.top.as_deref().filter(|_| a.len() > 1) {
            None => a.leading().map(|c| Poly::constant(self.base.inv(c), &self.base)),
            Some(Storey { flat_modulus: Some(modulus), .. }) => a.inverse_mod(modulus, &self.base),
            Some(top) => {
                top.open(a).inverse_mod(&top.modulus, &top.below).map(|b| top.below.join(b.coefficients()))
            }
        };
        inverse.expect("zero has no inverse")
    }

    fn integer(&self, n: &IBig) -> Poly<F> {
        Poly::constant(self.base.integer(n), &self.base)
    }

    fn characteristic(&self) -> UBig {
        self.base.characteristic()
    }

    fn degree(&self) -> usize {
        self.dimension * self.base.degree()
    }

    fn generator(&self) -> Option<Poly<F>> {
        self.top().map(|(below, modulus)| below.root(modulus))
    }

    fn random(&self, random: &mut Random) -> Poly<F> {
        Poly::random(self.dimension, random, &self.base)
    }

    fn coordinates(&self, a: &Poly<F>) -> Vec<RBig> {
        (0..self.dimension).flat_map(|i| self.base.coordinates(&a.coefficient(i, &self.base))).collect()
    }

    /// In the names e^i of the basis over the base, since the storeys have none.
    fn write(&self, a: &Poly<F>, out: &mut String) {
        a.write("e", out, &self.base);
    }
}
