//! Problems that are made to order.

use std::num::NonZeroUsize;

use super::{Choices, Constants, Family, Order, WeightKind};
use crate::control::{Limits, Result};
use crate::text::Source;
use crate::text::answer::{self, Answer};

/// The arguments of `polylat generate`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The kind of matrix.
    pub family: Family,
    /// The field of constants.
    pub field: String,
    /// The number of rows and of columns.
    pub size: NonZeroUsize,
    /// The degree of the entries.
    pub degree: usize,
    /// The kind of random weights, or `None` for -j/n in column j.
    pub weights: Option<WeightKind>,
    /// Chooses the problems.
    pub seed: u64,
    /// A problem that is past these is an error.
    pub limits: Limits,
}

impl Default for Options {
    fn default() -> Self {
        let (size, limits) = (NonZeroUsize::MIN.saturating_add(3), Limits::default());
        Self {
            family: Family::Planted,
            field: "GF(65521)".into(),
            size,
            degree: 8,
            weights: None,
            seed: 0,
            limits,
        }
    }
}

/// The problems of a seed, without end, each as the object that the command prints.
pub fn problems(options: &Options) -> Result<impl Iterator<Item = Result<Answer>> + use<>> {
    let Options { family, size, degree: d, weights, seed, limits, .. } = *options;
    let (constants, n) =
        (Constants::read(&Source::new("--field", options.field.as_str()), &limits)?, size.get());
    Ok((0..).map(move |index| {
        let order =
            Order { family, constants: &constants, n, d, weights, huge_weights: false, is_varied: false };
        let generated = order.make(&mut Choices::seeded(seed, index), &limits)?;
        let expected = generated.expected();
        Ok(answer::of([
            ("name", format!("{}-{n}-{d}-{seed}-{index}", family.name()).into()),
            ("field", generated.field.into()),
            ("weights", answer::rationals(&generated.weights)),
            ("rows", generated.rows.into()),
            ("expected", expected.into()),
        ]))
    }))
}
