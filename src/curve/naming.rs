//! The two functions whose common zeros are one place, and bases at one prime as functions.

use super::bivariate::Bivariate;
use super::element::Element;
use super::function_field::FunctionField;
use super::{Fibre, Site};
use crate::algebra::field::Field;

impl<F: Field> FunctionField<F> {
    /// A polynomial in the chart of a prime, over that prime to the exponent.
    fn element_at(&self, fibre: &Fibre, numerator: &Bivariate<F>, exponent: i64) -> Element<F> {
        if fibre.is_infinite() {
            return self.model.element_of_infinite_chart(numerator, exponent);
        }
        let (prime, field) = (&fibre.local::<F>().prime, &self.model.field);
        let [above, below] = [-exponent, exponent].map(|exponent| prime.power(exponent.max(0) as usize));
        Element::new(numerator.scale(&above, field), &below, field)
    }

    /// The prime under a fibre: a polynomial, or 1/x.
    pub fn prime(&self, fibre: &Fibre) -> Element<F> {
        self.element_at(fibre, &Bivariate::one(&self.model.field), -1)
    }

    /// A basis of the infinite maximal order, or of the finite one.
    pub fn integral_basis(&self, at_infinity: bool) -> Vec<Element<F>> {
        let (field, order) = (&self.model.field, &self.maximal_order);
        if at_infinity {
            return self.local_basis(&self.infinity, &vec![0; self.infinity.shapes.len()]);
        }
        order.numerators(field).iter().map(|row| order.element(row, field)).collect()
    }

    /// A basis, over the local ring of the prime, of the functions with at least these valuations.
    pub fn local_basis(&self, fibre: &Fibre, orders: &[i64]) -> Vec<Element<F>> {
        let basis = fibre.local::<F>().basis(orders);
        basis
            .polynomials
            .iter()
            .zip(basis.floors())
            .map(|(row, floor)| self.element_at(fibre, row, floor))
            .collect()
    }

    /// A function that generates the place's ideal together with the prime, unless the prime alone does.
    pub fn second_generator(&self, site: &Site) -> Option<Element<F>> {
        let (fibre, field) = (&site.fibre, &self.model.field);
        if fibre.shapes.len() == 1 && site.ramification() == 1 {
            return None;
        }
        let orders: Vec<i64> = fibre.sites().map(|other| (other == *site).into()).collect();
        let suits_at = |function: &Element<F>, other: &Site| {
            let order = self.valuation(function, other).unwrap_or(i64::MAX);
            order.min(other.ramification() as i64) == orders[other.index]
        };
        let suits = |function: &Element<F>| {
            suits_at(function, site) && fibre.sites().all(|other| suits_at(function, &other))
        };
        // At a smooth point a key modulo the prime will do, and reads best.
        let local = fibre.local::<F>();
        let keys =
            local.branches[site.index].keys().into_iter().filter(|key| key.len() <= self.model.degree());
        let mut plain =
            keys.map(|key| self.element_at(fibre, &key.truncated(&local.prime.precision(1), field), 0));
        plain.find(suits).or_else(|| self.local_basis(fibre, &orders).into_iter().find(suits)).or_else(|| {
            let mut sum = Element::whole(Bivariate::ZERO, field);
            for other in fibre.sites() {
                if !suits_at(&sum, &other) {
                    // This summand is right at the other place, and too small to matter at the rest.
                    let higher: Vec<_> =
                        fibre.sites().map(|third| orders[third.index] + i64::from(third != other)).collect();
                    let summand = self
                        .local_basis(fibre, &higher)
                        .into_iter()
                        .find(|function| suits_at(function, &other));
                    sum = sum.add(&summand.expect("a basis generates its ideal"), field);
                }
            }
            Some(sum)
        })
    }
}
