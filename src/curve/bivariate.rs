//! Polynomials in y whose coefficients are polynomials in x.

use crate::algebra::field::{Field, Term, Terms};
use crate::algebra::poly::Poly;
use crate::control::watch::checkpoint;

/// A factor with fewer nonzero terms than this is multiplied term by term.
const SPARSE_TERMS: usize = 48;

/// The sum of the products of pairs, with one reduction a coefficient where the factors are short or sparse.
pub(super) fn inner_product<F: Field>(
    pairs: &mut dyn Iterator<Item = (&Poly<F>, &Poly<F>)>,
    field: &F,
) -> Poly<F> {
    checkpoint();
    let weight =
        |a: &Poly<F>| a.coefficients().iter().filter(|c| !field.is_zero(c)).take(SPARSE_TERMS).count();
    let (mut dense, mut terms, mut length) = (Poly::zero(), Terms::new(), 0);
    for (a, b) in pairs {
        if a.is_zero() || b.is_zero() {
            continue;
        }
        let weights = (weight(a), weight(b));
        if weights == (SPARSE_TERMS, SPARSE_TERMS) {
            match a.mul(b, field) {
                product if dense.is_zero() => dense = product,
                product => dense.add_shifted(&product, 0, field),
            }
            continue;
        }
        let (sparse, other) = if weights.0 <= weights.1 { (a, b) } else { (b, a) };
        for (offset, factor) in sparse.coefficients().iter().enumerate().filter(|(_, c)| !field.is_zero(c)) {
            terms.push(Term { factor: factor.clone(), cells: other.coefficients(), offset });
        }
        length = length.max(a.len() + b.len() - 1);
    }
    if terms.is_empty() {
        return dense;
    }
    let mut sum = dense.into_coefficients();
    sum.resize(length.max(sum.len()), field.zero());
    field.accumulate(&mut sum, &terms);
    Poly::new(sum, field)
}

/// What the coefficients of a result are reduced by.
pub(crate) enum Precision<F: Field> {
    Exact,
    /// This power of x.
    Terms(usize),
    Modulo(Poly<F>),
}

impl<F: Field> Precision<F> {
    pub fn reduce(&self, a: Poly<F>, field: &F) -> Poly<F> {
        match self {
            Self::Terms(length) if a.len() > *length => {
                let mut coefficients = a.into_coefficients();
                coefficients.truncate(*length);
                Poly::new(coefficients, field)
            }
            Self::Modulo(modulus) => a.into_rem(modulus, field),
            _ => a,
        }
    }
}

/// The coefficients from y^0 up, the last of which is not zero.
#[derive(Clone, Debug)]
pub(crate) struct Bivariate<F: Field>(Vec<Poly<F>>);

impl<F: Field> PartialEq for Bivariate<F> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<F: Field> Bivariate<F> {
    pub const ZERO: Self = Self(Vec::new());

    pub fn new(mut coefficients: Vec<Poly<F>>) -> Self {
        while coefficients.last().is_some_and(Poly::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    /// `coefficient * y^power`.
    pub fn monomial(coefficient: Poly<F>, power: usize) -> Self {
        let mut coefficients = vec![Poly::zero(); power];
        coefficients.push(coefficient);
        Self::new(coefficients)
    }

    pub fn one(field: &F) -> Self {
        Self(vec![Poly::one(field)])
    }

    pub fn coefficients(&self) -> &[Poly<F>] {
        &self.0
    }

    /// The degree in y plus one; zero for zero.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The degree in x plus one; zero for zero.
    pub fn width(&self) -> usize {
        self.0.iter().map(Poly::len).max().unwrap_or(0)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The coefficient of the highest power of y, in a polynomial that is not zero.
    pub fn leading(&self) -> &Poly<F> {
        &self.0[self.0.len() - 1]
    }

    /// Changes each coefficient, given its power of y.
    pub fn map(&self, change: &mut dyn FnMut(usize, &Poly<F>) -> Poly<F>) -> Self {
        let mut coefficients = Vec::with_capacity(self.len());
        for (power, c) in self.0.iter().enumerate() {
            coefficients.push(change(power, c));
        }
        Self::new(coefficients)
    }

    pub fn add(&self, other: &Self, field: &F) -> Self {
        let (long, short) = if self.len() >= other.len() { (self, other) } else { (other, self) };
        long.map(&mut |power, c| short.0.get(power).map_or_else(|| c.clone(), |d| c.add(d, field)))
    }

    pub fn neg(&self, field: &F) -> Self {
        self.map(&mut |_, c| c.neg(field))
    }

    pub fn sub(&self, other: &Self, field: &F) -> Self {
        self.add(&other.neg(field), field)
    }

    pub fn scale(&self, factor: &Poly<F>, field: &F) -> Self {
        if factor.is_one(field) {
            return self.clone();
        }
        self.map(&mut |_, c| inner_product(&mut std::iter::once((c, factor)), field))
    }

    pub fn scale_by_constant(&self, factor: &F::Elem, field: &F) -> Self {
        self.map(&mut |_, c| c.scale(factor, field))
    }

    /// The quotient by a polynomial in x that divides every coefficient.
    pub fn divided(&self, divisor: &Poly<F>, field: &F) -> Self {
        self.map(&mut |_, c| exact_quotient(c, divisor, field))
    }

    pub fn truncated(&self, precision: &Precision<F>, field: &F) -> Self {
        self.map(&mut |_, c| precision.reduce(c.clone(), field))
    }

    pub fn mul(&self, other: &Self, precision: &Precision<F>, field: &F) -> Self {
        let mut product = Vec::new();
        for power in 0..(self.len() + other.len()).saturating_sub(1) {
            let first = (power + 1).saturating_sub(other.len());
            let mut pairs = self.0[first..].iter().zip(other.0[..power + 1 - first].iter().rev());
            product.push(precision.reduce(inner_product(&mut pairs, field), field));
        }
        Self::new(product)
    }

    /// Quotient and remainder by a divisor that is monic in y.
    pub fn div_rem(&self, divisor: &Self, precision: &Precision<F>, field: &F) -> (Self, Self) {
        let degree = divisor.len() - 1;
        // The quotient takes the place of the coefficients from `degree` on.
        let mut cells = self.0.clone();
        for power in (0..cells.len()).rev() {
            let first = degree.max(power + 1).min(cells.len());
            let known = &divisor.0[..(power + degree + 1).saturating_sub(first).min(degree)];
            let sum = inner_product(&mut cells[first..].iter().zip(known.iter().rev()), field);
            let cell = std::mem::take(&mut cells[power]);
            cells[power] = precision.reduce(if sum.is_zero() { cell } else { cell.sub(&sum, field) }, field);
        }
        let quotient = cells.split_off(degree.min(cells.len()));
        (Self::new(quotient), Self::new(cells))
    }

    pub fn mul_mod(&self, other: &Self, modulus: &Self, precision: &Precision<F>, field: &F) -> Self {
        let product = self.mul(other, precision, field);
        if product.len() < modulus.len() { product } else { product.div_rem(modulus, precision, field).1 }
    }

    /// The first `count` digits in the base `key`, which is monic in y, up to the last that is not zero.
    pub fn expansion(&self, key: &Self, count: usize, field: &F) -> Vec<Self> {
        if key.len() == 2 && key.0[0].is_zero() {
            return self.0.iter().take(count).map(|c| Self::monomial(c.clone(), 0)).collect();
        }
        let (mut rest, mut digits) = (self.clone(), Vec::new());
        while digits.len() < count && !rest.is_zero() {
            let (quotient, digit) = rest.div_rem(key, &Precision::Exact, field);
            digits.push(digit);
            rest = quotient;
        }
        digits
    }

    pub fn derivative_in_y(&self, field: &F) -> Self {
        let scaled = self.map(&mut |power, c| c.scale(&field.word(power as u64), field));
        Self(scaled.0.get(1..).unwrap_or_default().to_vec())
    }

    pub fn derivative_in_x(&self, field: &F) -> Self {
        self.map(&mut |_, c| c.derivative(field))
    }

    /// The polynomial with x and y exchanged.
    pub fn transposed(&self, field: &F) -> Self {
        let column = |power| Poly::new(self.0.iter().map(|c| c.coefficient(power, field)).collect(), field);
        Self((0..self.width()).map(column).collect())
    }

    /// The polynomial at `factor * y`.
    pub fn stretched(&self, factor: &Poly<F>, field: &F) -> Self {
        self.map(&mut |power, c| {
            if c.is_zero() { Poly::zero() } else { c.mul(&factor.pow(power, field), field) }
        })
    }

    /// The monic gcd of `start` and the coefficients. Powers of x, the commonest denominators, cost no division.
    pub fn content(&self, start: &Poly<F>, field: &F) -> Poly<F> {
        let (mut gcd, mut power) = (Poly::zero(), usize::MAX);
        for c in std::iter::once(start).chain(self.0.iter().rev()) {
            let Some(valuation) = c.valuation(field) else { continue };
            power = power.min(valuation);
            if gcd.len() != 1 {
                gcd = gcd.gcd(&c.slice(valuation, usize::MAX, field), field);
            }
        }
        gcd.shifted(power, field)
    }

    /// The multiple by a fraction in x that has no content, with a plain leading coefficient.
    pub fn primitive(&self, field: &F) -> Self {
        self.divided(&self.content(&Poly::zero(), field), field).normalised(field)
    }

    /// The constant multiple with leading coefficient 1, or in characteristic zero with small integers.
    pub fn normalised(&self, field: &F) -> Self {
        let Some(leading) = self.0.last().and_then(Poly::leading) else { return Self::ZERO };
        let monic = self.scale_by_constant(&field.inv(leading), field);
        match field.primitive_scale(monic.0.iter().rev().flat_map(|c| c.coefficients().iter().rev())) {
            Some(scale) => monic.scale_by_constant(&scale, field),
            None => monic,
        }
    }

    /// Appends the terms of the product with `x^shift`, by falling power of y.
    pub fn write(&self, [x, y]: [&str; 2], shift: usize, out: &mut String, field: &F) {
        if self.is_zero() {
            out.push('0');
        }
        let mut text = String::new();
        for (power, coefficient) in self.0.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            text.clear();
            coefficient.write_shifted(x, shift, &mut text, field);
            let is_bracketed = power > 0 && is_sum(&text);
            let magnitude = text.strip_prefix('-').filter(|_| !is_bracketed);
            out.push_str(match (power + 1 == self.len(), magnitude) {
                (true, None) => "",
                (true, Some(_)) => "-",
                (false, None) => " + ",
                (false, Some(_)) => " - ",
            });
            match (power, magnitude.unwrap_or(&text)) {
                (0, text) => out.push_str(text),
                (_, "1") => out.push_str(y),
                (_, text) if is_bracketed => out.extend(["(", text, ")*", y]),
                (_, text) => out.extend([text, "*", y]),
            }
            if power > 1 {
                out.extend(["^", itoa::Buffer::new().format(power)]);
            }
        }
    }

    pub fn to_text(&self, variables: [&str; 2], field: &F) -> String {
        let mut text = String::new();
        self.write(variables, 0, &mut text, field);
        text
    }
}

/// The quotient of a division that leaves no remainder.
pub(super) fn exact_quotient<F: Field>(a: &Poly<F>, divisor: &Poly<F>, field: &F) -> Poly<F> {
    match divisor.valuation(field) {
        Some(0) if divisor.is_one(field) => a.clone(),
        Some(power @ 1..) => exact_quotient(
            &a.slice(power, usize::MAX, field),
            &divisor.slice(power, usize::MAX, field),
            field,
        ),
        _ => a.quotient(divisor, field),
    }
}

/// Whether a printed expression has a space outside its brackets.
pub(super) fn is_sum(text: &str) -> bool {
    let (mut rest, mut depth) = (text.as_bytes(), 0);
    while let Some(at) = memchr::memchr3(b'(', b')', if depth == 0 { b' ' } else { b')' }, rest) {
        match rest[at] {
            b' ' => return true,
            b'(' => depth += 1,
            _ => depth -= 1,
        }
        rest = &rest[at + 1..];
    }
    false
}
