//! The parts of curves, places and spaces from which evidence is put together. Functions are written in the generator
//! θ of the monic model.

use super::{Curve, Function, Place, RiemannRochSpace};
use crate::algebra::with_field;
use crate::control::Result;
use crate::value::Polynomial;

impl Curve {
    /// The polynomial θ/y.
    pub(crate) fn stretch(&self) -> Polynomial {
        with_field!(self.any(), k => Polynomial::new(self.field(), self.open(k).model.stretch.clone()))
    }

    /// The derivatives of the equation of θ, by θ and by x.
    pub(crate) fn derivatives(&self) -> Vec<Function> {
        with_field!(self.any(), k => self.wrap_all(self.open(k).derivatives().into()))
    }

    /// The places over each prime factor of a polynomial that is not 0.
    pub(crate) fn fibres_over(&self, polynomial: &Polynomial) -> Vec<Vec<Place>> {
        let fibres = with_field!(self.any(), k => self.open(k).fibres_over(polynomial.open(k)));
        fibres.iter().map(|fibre| self.places_of(fibre)).collect()
    }
}

impl Function {
    /// The coefficients of the powers of θ in the numerator, up to the last that is not 0.
    pub(crate) fn numerator(&self) -> Vec<Polynomial> {
        with_field!(self.curve.any(), k => {
            let coefficients = self.open(k).numerator.coefficients().iter();
            coefficients.map(|c| Polynomial::new(self.curve.field(), c.clone())).collect()
        })
    }

    /// Their least denominator.
    pub(crate) fn denominator(&self) -> Polynomial {
        with_field!(self.curve.any(), k => Polynomial::new(self.curve.field(), self.open(k).denominator.clone()))
    }
}

impl Place {
    /// All the places over its prime.
    pub(crate) fn fibre(&self) -> Vec<Self> {
        self.curve.places_of(&self.site.fibre)
    }

    /// Its prime: a polynomial, or 1/x.
    pub(crate) fn prime(&self) -> Function {
        with_field!(self.curve.any(), k => self.curve.wrap(self.curve.open(k).prime(&self.site.fibre)))
    }

    /// A triangular basis of the maximal order at its prime.
    pub(crate) fn local_order(&self) -> Vec<Function> {
        let (fibre, orders) = (&self.site.fibre, vec![0; self.site.fibre.sites().count()]);
        with_field!(self.curve.any(), k => self.curve.wrap_all(self.curve.open(k).local_basis(fibre, &orders)))
    }

    /// The exponents in the conductor of θ of all the places over its prime.
    pub(crate) fn conductor(&self) -> Vec<i64> {
        with_field!(self.curve.any(), k => self.curve.open(k).conductor(&self.site.fibre))
    }

    /// A function with a simple zero here, which is a unit at the other places over the prime.
    pub(crate) fn lone_uniformiser(&self) -> Function {
        let last = self.generators().pop().expect("a place has a generator");
        if last.valuation(self) == Some(1) { last } else { &last + &self.prime() }
    }
}

impl RiemannRochSpace {
    /// The coordinates of some functions on the reduced basis, in the places of the coefficients of θ.
    pub(crate) fn coordinates(&self, functions: &[Function]) -> Result<Vec<Function>> {
        let (divisor, curve) = (self.divisor(), self.divisor().curve());
        let (basis, functions) =
            (divisor.moved_to_cycle(self.reduced_basis())?, divisor.moved_to_cycle(functions)?);
        Ok(with_field!(curve.any(), k => {
            let [basis, functions] = [&basis, &functions].map(|list| Function::open_all(list, k));
            curve.wrap_all(curve.open(k).coordinates(&divisor.cycle, &basis, &functions))
        }))
    }
}
