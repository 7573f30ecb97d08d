//! The witnesses against a claimed basis of functions, in the same words for both engines.

use super::BasisKind;
use crate::check::{Reason, Witness};
use crate::curve::Shortening;
use crate::text::answer::rational;

impl BasisKind {
    fn whole(self) -> &'static str {
        match self {
            Self::Space => "L(D)",
            Self::Reduced => "the lattice of D",
        }
    }

    /// `pole` is a place, the function's valuation there, and the least that D allows.
    pub(crate) fn outside(self, index: usize, function: String, pole: Option<(String, i64, i64)>) -> Witness {
        let message = format!("{}[{index}] is not in {}", self.key(), self.whole());
        let witness = Witness::new(Reason::NotInLattice, message)
            .with("key", self.key())
            .with("row", index)
            .with("function", function);
        match pole {
            Some((place, valuation, least)) => {
                witness.with("place", place).with("valuation", valuation).with("least_allowed", least)
            }
            None => witness,
        }
    }

    pub(crate) fn missing(self, function: String) -> Witness {
        let message = format!("`{}` does not span this function of {}", self.key(), self.whole());
        Witness::new(Reason::DoesNotGenerate, message).with("key", self.key()).with("function", function)
    }

    pub(crate) fn shortened(self, Shortening { coefficients, norms }: Shortening) -> Witness {
        let fault = if norms.is_some() { "shorter than its longest term" } else { "zero" };
        let message = format!("this combination of the functions of `{}` is {fault}", self.key());
        let witness = Witness::new(Reason::NotReduced, message)
            .with("key", self.key())
            .with("coefficients", coefficients);
        match norms {
            Some([norm, longest]) => {
                witness.with("norm", rational(&norm)).with("longest_term", rational(&longest))
            }
            None => witness,
        }
    }
}
