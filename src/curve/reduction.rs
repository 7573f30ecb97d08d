//! The reduced basis of a divisor: its ideal I in the frame of its I_∞, handed to Algorithm 3.

use std::sync::Arc;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::element::Element;
use super::frame::Frame;
use super::function_field::FunctionField;
use super::{Cycle, Fibre};
use crate::algebra::field::Field;
use crate::algebra::matrix::PolyMatrix;
use crate::lattice::{Form, Lattice};

impl<F: Field> FunctionField<F> {
    pub(super) fn frame(&self, divisor: &Cycle) -> Frame<F> {
        Frame::new(&self.infinity.local().basis(&divisor.orders(&self.infinity)), &self.model)
    }

    /// A basis of the divisor's lattice with its norms, increasing.
    pub fn reduce(&self, divisor: &Cycle, form: Form) -> (Vec<Element<F>>, Vec<RBig>) {
        let field = &self.model.field;
        let mut ideal = self.maximal_order.clone();
        for fibre in divisor.finite_fibres() {
            ideal.set_orders(fibre.local(), &divisor.orders(fibre));
        }
        let frame = self.frame(divisor);
        let rows = ideal.numerators(field).iter().map(|row| frame.coordinates(row, field)).collect();
        let weights = frame.weights.iter().map(|weight| weight + RBig::from(ideal.scalar_degree())).collect();
        let lattice =
            Lattice::from_polynomials(field, weights, PolyMatrix::new(rows, self.model.degree())).basis(form);
        let norms: Vec<RBig> = lattice.norms().into_iter().flatten().collect();
        assert_riemann_roch(&norms, divisor, &self.canonical);
        let element =
            |row: &Vec<_>| ideal.element(&frame.polynomial(row.clone(), field).normalised(field), field);
        (lattice.numerators().rows().iter().map(element).collect(), norms)
    }

    /// Measures a result of `reduce` again, by valuations alone: each function lies in I and has its norm.
    pub fn confirms(&self, divisor: &Cycle, basis: &[&Element<F>], norms: &[RBig]) -> bool {
        basis.iter().zip(norms).all(|(function, norm)| {
            let excess =
                |site: &_| self.valuation(function, site).map(|order| order + divisor.multiplicity(site));
            // Factoring is slow on the high powers of the divisor's own primes.
            let strip = |rest, fibre: &Arc<Fibre>| fibre.local::<F>().prime.split(&rest).1;
            let mut fibres =
                self.fibres_over(&divisor.finite_fibres().fold(function.denominator.clone(), strip));
            fibres.extend(divisor.finite_fibres().cloned());
            let local_norms = self
                .infinity
                .sites()
                .map(|site| Some(RBig::from(-excess(&site)?) / RBig::from(site.ramification())));
            fibres.iter().flat_map(|fibre| fibre.sites()).all(|site| excess(&site) >= Some(0))
                && local_norms.max().flatten().as_ref() == Some(norm)
        })
    }
}

/// The norms come from the reduction, and the canonical divisor from the conductors.
fn assert_riemann_roch(norms: &[RBig], divisor: &Cycle, canonical: &Cycle) {
    let count: IBig = norms.iter().map(|norm| IBig::ONE - norm.ceil()).sum();
    assert_eq!(
        count * 2,
        IBig::from(divisor.degree()) * 2 - canonical.degree(),
        "the minima obey Riemann and Roch"
    );
}
