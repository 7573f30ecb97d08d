//! The places at which functions vanish.

use std::sync::Arc;

use super::function::zero_has_no_divisor;
use super::{Curve, Divisor, Function, Place};
use crate::algebra::with_field;
use crate::control::Result;
use crate::curve::Fibre;
use crate::value::Element;

impl Curve {
    /// The places at which x = a and y = b: one at a smooth point, perhaps more at a singular one, and none off the curve.
    ///
    /// A coordinate in another field is an error.
    pub fn places_at(&self, a: &Element, b: &Element) -> Result<Vec<Place>> {
        self.branches(&self.combination([a])?, &self.combination([b])?)
    }

    /// The same, for two constant functions.
    pub(crate) fn branches(&self, a: &Function, b: &Function) -> Result<Vec<Place>> {
        let (mut places, ordinate) = (self.places_over(&(&self.x() - a))?, &self.y() - b);
        places.retain(|place| ordinate.valuation(place).is_none_or(|order| order > 0));
        Ok(places)
    }

    /// The sum of some places.
    pub(crate) fn each_once(&self, places: Vec<Place>) -> Divisor {
        Divisor::of_places(self, places.into_iter().map(|place| (place.site, 1)).collect())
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
        let nonzero: Vec<_> = functions.iter().filter(|function| !function.is_zero()).cloned().collect();
        if nonzero.is_empty() {
            return Err(zero_has_no_divisor());
        }
        let term = |place: Place| {
            let mut orders = functions.iter().filter_map(|function| function.valuation(&place));
            let least = orders.try_fold(i64::MAX, |least, order| (order > 0).then_some(least.min(order)))?;
            Some((place.site, least))
        };
        let places = self.places_under(with_field!(self.any(), k => {
            self.open(k).fibres_over(&self.open(k).zero_locus(Function::open_all(&nonzero, k)))
        }));
        Ok(Divisor::of_places(self, places.into_iter().filter_map(term).collect()))
    }
}
