//! The monic model of a curve and its chart at infinity: the paper's f, θ, C_f, f_∞ and θ_∞.

use std::sync::Arc;

use super::bivariate::{Bivariate, exact_quotient};
use super::element::Element;
use crate::algebra::factor::Factors;
use crate::algebra::field::Field;
use crate::algebra::poly::Poly;

/// Elements are polynomials in θ, which is the user's y times `stretch`.
pub(crate) struct Model<F: Field> {
    pub field: F,
    /// The minimal polynomial of θ.
    pub equation: Arc<Bivariate<F>>,
    pub stretch: Poly<F>,
    /// C_f: the least integer for which θ_∞ = θ / x^weight is integral at infinity.
    pub weight: usize,
}

impl<F: Field> Model<F> {
    /// Stretches y as little as will make it integral. `leading` has the factors of the leading coefficient.
    pub fn new(equation: &Bivariate<F>, leading: &Factors<F>, field: &F) -> Self {
        let degree = equation.len() - 1;
        let mut stretch = Poly::one(field);
        for (prime, multiplicity) in leading {
            let mut exponent = 0;
            for (power, c) in equation.coefficients()[..degree].iter().enumerate() {
                let quotients = std::iter::successors(Some(c.clone()), |c| c.checked_div(prime, field));
                let missing = multiplicity - quotients.skip(1).take(*multiplicity).count();
                exponent = exponent.max(missing.div_ceil(degree - power));
            }
            stretch = stretch.mul(&prime.pow(exponent, field), field);
        }
        let monic = equation.map(&mut |power, c| match c.is_zero() {
            true => Poly::zero(),
            false => {
                exact_quotient(&c.mul(&stretch.pow(degree - power, field), field), equation.leading(), field)
            }
        });
        let lower = monic.coefficients()[..degree].iter().enumerate();
        let weight =
            lower.filter_map(|(power, c)| Some(c.degree()?.div_ceil(degree - power))).max().unwrap_or(0);
        Self { field: field.clone(), equation: Arc::new(monic), stretch, weight }
    }

    pub fn degree(&self) -> usize {
        self.equation.len() - 1
    }

    pub fn y(&self) -> Element<F> {
        let field = &self.field;
        let theta = Element::whole(Bivariate::monomial(Poly::one(field), 1), field);
        self.mul(&theta, &Element::new(Bivariate::one(field), &self.stretch, field))
    }

    pub fn mul(&self, a: &Element<F>, b: &Element<F>) -> Element<F> {
        a.mul(b, Some(&self.equation), &self.field)
    }

    /// The same function as a polynomial in y.
    pub fn in_y(&self, a: &Element<F>) -> Element<F> {
        if self.stretch.len() == 1 {
            return a.clone();
        }
        Element::new(a.numerator.stretched(&self.stretch, &self.field), &a.denominator, &self.field)
    }

    /// The factor of the user's equation that belongs to a factor of the monic one.
    pub fn factor_in_y(&self, factor: &Bivariate<F>) -> Bivariate<F> {
        factor.stretched(&self.stretch, &self.field).primitive(&self.field)
    }

    /// The least m for which a(x, θ) / x^m is a polynomial in 1/x and θ_∞.
    fn order_at_infinity(&self, a: &Bivariate<F>) -> usize {
        let terms = a.coefficients().iter().enumerate();
        terms.filter_map(|(power, c)| Some(c.degree()? + self.weight * power)).max().unwrap_or(0)
    }

    /// A bound on the number of poles, over the degree of the equation.
    pub fn height(&self, a: &Element<F>) -> usize {
        self.order_at_infinity(&a.numerator).max(a.denominator.len() - 1)
    }

    /// The polynomial b and the exponent m with a(x, θ) = x^m b(1/x, θ_∞). As θ = θ_∞ / (1/x)^weight, the same
    /// map leads back.
    pub fn in_other_chart(&self, a: &Bivariate<F>) -> (Bivariate<F>, usize) {
        let order = self.order_at_infinity(a);
        let reversed =
            a.map(&mut |power, c| c.reversed((order + 1).saturating_sub(self.weight * power), &self.field));
        (reversed, order)
    }

    /// The function a(1/x, θ_∞) * x^exponent.
    pub fn element_of_infinite_chart(&self, a: &Bivariate<F>, exponent: i64) -> Element<F> {
        let field = &self.field;
        let (numerator, order) = self.in_other_chart(a);
        let exponent = exponent - order as i64;
        let denominator = Poly::monomial(field.one(), (-exponent).max(0) as usize, field);
        Element::new(numerator, &denominator, field).shifted(exponent.max(0) as usize, field)
    }
}
