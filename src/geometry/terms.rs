//! The divisors that the terms of a text stand for.

use std::sync::Arc;

use super::{Curve, Divisor, Function, Place};
use crate::curve::Fibre;
use crate::error::Result;
use crate::syntax::{DivisorTerm, Limit, TermKind, Text, read_divisor};

impl Curve {
    pub(crate) fn read_divisor(&self, text: &Text) -> Result<Divisor> {
        let divisor = read_divisor(text.as_str(), self.scope()).and_then(|terms| {
            let mut parts = Vec::new();
            let mut height = 0.0;
            for term in terms {
                let part = self.term(&term).map_err(|error| error.at(term.span.clone()))?;
                height += part.heights().iter().sum::<f64>() * term.multiplier.unsigned_abs() as f64;
                self.scope().limits.check(Limit::Degree, height, "the sum of the degrees of these terms")?;
                parts.push((term.multiplier, part));
            }
            Ok(Divisor::combination(self, parts.iter().map(|(multiplier, part)| (*multiplier, part))))
        });
        divisor.map_err(|error| text.locate(error))
    }

    fn term(&self, term: &DivisorTerm) -> Result<Divisor> {
        let functions: Vec<Function> =
            term.arguments.iter().map(|argument| self.evaluate(argument)).collect::<Result<_>>()?;
        let found = match (term.kind, functions.as_slice()) {
            (TermKind::Canonical, _) => return Ok(self.canonical_divisor()),
            (TermKind::Principal, _) => return functions[0].divisor(),
            (TermKind::Poles, _) => return functions[0].poles(),
            (TermKind::Zeros, [function]) => return function.zeros(),
            (TermKind::Zeros, _) => return self.common_zeros(&functions),
            (TermKind::Place, _) => self.common_zeros(&functions)?,
            (TermKind::Infinity, _) => self.each_once(self.infinite_places()),
            (TermKind::Point, _) => self.point(&functions[0], &functions[1])?,
        };
        match found.cycle.terms() {
            [(_, 1)] => Ok(found),
            _ => Err(term.kind.not_one_place(&found.printed_support(), &[])),
        }
    }

    fn each_once(&self, places: Vec<Place>) -> Divisor {
        Divisor::of_places(self, places.into_iter().map(|place| (place.site, 1)).collect())
    }

    /// The branches through a point, of which there is at least one.
    fn point(&self, a: &Function, b: &Function) -> Result<Divisor> {
        if ![a, b].iter().all(|coordinate| self.arithmetic().is_scalar(&coordinate.handle)) {
            return Err(TermKind::point_not_constant());
        }
        let (above, ordinate) = (self.places_over(&(&self.x() - a))?, &self.y() - b);
        let branches: Vec<Place> = above
            .iter()
            .filter(|place| ordinate.valuation(place).is_none_or(|order| order > 0))
            .cloned()
            .collect();
        if branches.is_empty() {
            return Err(
                TermKind::Point.not_one_place(&[], &above.iter().map(Place::to_string).collect::<Vec<_>>())
            );
        }
        Ok(self.each_once(branches))
    }

    /// The places at infinity and in some finite fibres.
    pub(super) fn places_under(&self, fibres: Vec<Arc<Fibre>>) -> Vec<Place> {
        self.infinite_places()
            .into_iter()
            .chain(fibres.iter().flat_map(|fibre| self.places_of(fibre)))
            .collect()
    }

    /// The common zeros of some functions, each with its least multiplicity. It is an error if all of them are 0.
    pub fn common_zeros(&self, functions: &[Function]) -> Result<Divisor> {
        functions.iter().for_each(|function| self.assert_is(&function.curve));
        let handles: Vec<_> = functions
            .iter()
            .filter(|function| !function.is_zero())
            .map(|function| function.handle.clone())
            .collect();
        if handles.is_empty() {
            return Err(TermKind::zero_function());
        }
        let term = |place: Place| {
            let mut orders = functions.iter().filter_map(|function| function.valuation(&place));
            let least = orders.try_fold(i64::MAX, |least, order| (order > 0).then_some(least.min(order)))?;
            Some((place.site, least))
        };
        let places = self.places_under(self.arithmetic().fibres_under_zeros(&handles));
        Ok(Divisor::of_places(self, places.into_iter().filter_map(term).collect()))
    }
}
