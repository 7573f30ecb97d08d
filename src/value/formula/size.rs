//! Estimates how large the value of an expression is, so that it can be refused before it is computed.

use std::f64::consts::{LOG2_10, LOG10_2};

use super::{Algebra, Name, Scope, Term};
use crate::control::{Limit, Result};

/// The powers of one variable in a value N/D: those of N lie from `low` to `high`, and D has degree `below`.
#[derive(Clone, Copy, Debug, Default)]
struct Degrees {
    low: f64,
    high: f64,
    below: f64,
}

impl Degrees {
    fn of_fraction(self) -> f64 {
        self.high.max(self.below) - self.low.min(0.0)
    }

    fn is_monomial(self) -> bool {
        self.low == self.high && self.below == 0.0
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Size {
    degrees: [Degrees; 2],
    terms: f64,
    /// The logarithm of a coefficient's numerator and denominator, were it a rational number.
    bits: f64,
    has_names: bool,
}

impl Size {
    pub fn degree(&self) -> f64 {
        self.degrees[0].of_fraction().max(self.degrees[1].of_fraction())
    }

    pub fn bits(&self) -> f64 {
        self.bits
    }

    fn is_monomial(&self) -> bool {
        self.degrees[0].is_monomial() && self.degrees[1].is_monomial()
    }

    fn is_fraction(&self) -> bool {
        self.degrees[0].below > 0.0 || self.degrees[1].below > 0.0
    }

    fn coefficients(&self) -> f64 {
        (self.degrees[0].of_fraction() + 1.0) * (self.degrees[1].of_fraction() + 1.0)
    }

    fn zip(self, other: Self, join: impl Fn(Degrees, Degrees) -> Degrees) -> Self {
        let degrees = [join(self.degrees[0], other.degrees[0]), join(self.degrees[1], other.degrees[1])];
        Self { degrees, has_names: self.has_names || other.has_names, ..self }
    }
}

pub(crate) struct Estimator<'s> {
    scope: &'s Scope,
    coefficient_bytes: f64,
    /// The bytes of the products and powers on the way, which cost time even if they cancel.
    intermediate_bytes: f64,
}

impl<'s> Estimator<'s> {
    pub fn new(scope: &'s Scope) -> Self {
        Self { scope, coefficient_bytes: scope.coefficient_bytes(), intermediate_bytes: 0.0 }
    }

    /// The memory for a value, and for all that led to it.
    pub fn total_bytes(&self, size: &Size) -> Result<f64> {
        let bytes = self.bytes(size, size.coefficients()).max(self.intermediate_bytes);
        self.scope.limits.check(Limit::Degree, size.degree(), "the degree")?;
        self.scope.limits.check(Limit::Memory, bytes, "the memory for this expression")?;
        Ok(bytes)
    }

    /// Numbers grow in characteristic 0. A number that is written out with no name is limited in any field.
    fn bits(&self, size: &Size) -> f64 {
        if self.scope.characteristic.is_zero() || !size.has_names { size.bits } else { 0.0 }
    }

    fn bytes(&self, size: &Size, coefficients: f64) -> f64 {
        let numbers = size.terms.min(coefficients) * self.scope.field_degree as f64;
        coefficients * self.coefficient_bytes + numbers * self.bits(size) / 8.0
    }

    fn computed(&mut self, mut size: Size) -> Result<Size> {
        size.bits = self.bits(&size);
        size.terms = size.terms.min(size.coefficients() * self.scope.field_degree as f64 + 1.0);
        self.scope.limits.check(Limit::Digits, size.bits * LOG10_2, "the number of digits")?;
        self.intermediate_bytes +=
            self.bytes(&size, if size.is_monomial() { 1.0 } else { size.coefficients() });
        self.total_bytes(&size)?;
        Ok(size)
    }

    fn power_of(&self, name: Name, low: u32, high: u32) -> Size {
        let mut size = Size { terms: 1.0, has_names: high > 0, ..Size::default() };
        match name {
            Name::Variable(index) => {
                size.degrees[usize::from(index.min(1))] =
                    Degrees { low: low.into(), high: high.into(), below: 0.0 };
            }
            Name::Generator => size.bits = f64::from(high) * self.scope.generator_bits,
        }
        size
    }

    /// The size of a sum of terms in one name.
    fn terms_in(&mut self, name: Name, exponents: (u32, u32), largest: u64, count: usize) -> Result<Size> {
        let mut size = self.power_of(name, exponents.0, exponents.1);
        size.terms = count as f64;
        size.bits += if largest > 1 { (largest as f64).log2() } else { 0.0 };
        if name == Name::Generator { self.computed(size) } else { Ok(size) }
    }
}

impl Algebra for Estimator<'_> {
    type Value = Size;

    fn term(&mut self, term: Term) -> Result<Size> {
        self.terms_in(term.name, (term.exponent, term.exponent), term.coefficient, 1)
    }

    fn integer(&mut self, digits: &str) -> Result<Size> {
        Ok(Size { terms: 1.0, bits: (digits.len() - 1) as f64 * LOG2_10, ..Size::default() })
    }

    fn neg(&mut self, value: Size) -> Size {
        value
    }

    fn add(&mut self, left: Size, right: Size) -> Result<Size> {
        let sum = left.zip(right, |a, b| Degrees {
            low: a.low.min(b.low),
            high: (a.high + b.below).max(b.high + a.below),
            below: a.below + b.below,
        });
        let sum = Size { terms: left.terms + right.terms, bits: left.bits.max(right.bits), ..sum };
        if sum.is_fraction() { self.computed(Size { terms: sum.coefficients(), ..sum }) } else { Ok(sum) }
    }

    fn add_terms(&mut self, mut sum: Size, terms: &[Term]) -> Result<Size> {
        const NAMES: [Name; 3] = [Name::Variable(0), Name::Variable(1), Name::Generator];
        let mut tallies = [((u32::MAX, 0), 0, 0); NAMES.len()];
        for term in terms {
            let index = if let Name::Variable(index) = term.name { usize::from(index.min(1)) } else { 2 };
            let ((low, high), largest, count) = tallies[index];
            let exponents = (low.min(term.exponent), high.max(term.exponent));
            tallies[index] = (exponents, term.coefficient.max(largest), count + 1);
        }
        for (index, &(exponents, largest, count)) in tallies.iter().enumerate() {
            if count > 0 {
                let part = self.terms_in(NAMES[index], exponents, largest, count)?;
                sum = self.add(sum, part)?;
            }
        }
        Ok(sum)
    }

    fn mul(&mut self, left: Size, right: Size) -> Result<Size> {
        let product = left.zip(right, |a, b| Degrees {
            low: a.low + b.low,
            high: a.high + b.high,
            below: a.below + b.below,
        });
        let bits = left.bits + right.bits + left.terms.min(right.terms).log2();
        self.computed(Size { terms: left.terms * right.terms, bits, ..product })
    }

    fn pow(&mut self, base: Size, exponent: u64) -> Result<Size> {
        let times = exponent as f64;
        let scale = |d: Degrees| Degrees { low: d.low * times, high: d.high * times, below: d.below * times };
        let bits = times * (base.bits + base.terms.log2());
        self.computed(Size {
            degrees: [scale(base.degrees[0]), scale(base.degrees[1])],
            terms: base.terms.powf(times),
            bits,
            ..base
        })
    }

    fn inverse(&mut self, value: Size) -> Result<Option<Size>> {
        let flip = |d: Degrees| Degrees { low: -d.low, high: d.below - d.low, below: d.high - d.low };
        Ok(Some(Size { degrees: value.degrees.map(flip), ..value }))
    }

    fn vanishes(&mut self, modulus: Size) -> Result<bool> {
        self.total_bytes(&modulus).map(|_| true)
    }
}
