//! What an independent check needs to know of a curve, beyond its answers.

use super::span::common_denominator;
use super::{Bivariate, Cycle, Element, Fibre, FunctionField};
use crate::algebra::field::Field;
use crate::algebra::matrix::PolyMatrix;
use crate::algebra::poly::{Fraction, Poly};
use crate::lattice::Lattice;

impl<F: Field> FunctionField<F> {
    /// The derivatives of the monic equation by θ and by x.
    pub fn derivatives(&self) -> [Element<F>; 2] {
        let (field, equation) = (&self.model.field, &self.model.equation);
        [equation.derivative_in_y(field), equation.derivative_in_x(field)].map(|a| Element::whole(a, field))
    }

    /// The exponent of each place of a fibre in the conductor of θ.
    pub fn conductor(&self, fibre: &Fibre) -> Vec<i64> {
        fibre.local::<F>().conductor()
    }

    /// The coordinates of some functions on a reduced basis of a divisor, in the places of the coefficients of θ.
    pub fn coordinates(
        &self,
        divisor: &Cycle,
        basis: &[&Element<F>],
        functions: &[&Element<F>],
    ) -> Vec<Element<F>> {
        let (field, frame) = (&self.model.field, self.frame(divisor));
        let common = common_denominator(basis, field);
        let rows = basis.iter().map(|b| frame.coordinates(&b.over(&common, field), field)).collect();
        let lattice =
            Lattice::from_polynomials(field, frame.weights.clone(), PolyMatrix::new(rows, basis.len()));
        // This polynomial lies in the ideal, and so does its product with the numerator of any function.
        let mut member = Poly::one(field);
        for fibre in divisor.finite_fibres() {
            let orders = divisor.orders(fibre).into_iter().zip(fibre.sites());
            let exponents = orders.map(|(order, site)| (order.max(0) as usize).div_ceil(site.ramification()));
            member = member.mul(&fibre.local::<F>().prime.power(exponents.max().unwrap_or(0)), field);
        }
        let coordinates = |function: &&Element<F>| {
            let times = |factor: &Poly<F>| {
                let entries = frame.coordinates(&function.numerator.scale(factor, field), field);
                lattice.coordinates(&entries.into_iter().map(|c| Fraction::from_poly(c, field)).collect())
            };
            let whole = common.checked_div(&function.denominator, field).and_then(|factor| times(&factor));
            if let Some(whole) = whole {
                return Element::whole(Bivariate::new(whole), field);
            }
            let multiples = times(&common.mul(&member, field)).expect("the multiple lies in the ideal");
            Element::new(Bivariate::new(multiples), &function.denominator.mul(&member, field), field)
        };
        functions.iter().map(coordinates).collect()
    }
}
