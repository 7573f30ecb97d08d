//! `polylat generate`: seeded lattice problems, with what their construction tells of the answers.
//!
//! ```
//! use polylat::harness::generate::{self, Family};
//!
//! let mut options = generate::Options::default();
//! (options.family, options.field) = (Family::Singular, "QQ".into());
//! let problem = generate::problems(&options)?.next().unwrap()?;
//! let lattice = polylat::Lattice::from_json(&serde_json::to_string(&problem).unwrap())?;
//! assert_eq!(problem["expected"]["rank"], lattice.minima().len());
//! # Ok::<(), polylat::Error>(())
//! ```

// Problems are text. A family writes down factors, and only `product` computes in a field.
mod choices;
mod constants;
mod curve;
mod entries;
mod family;
mod large_curve;
mod options;
mod planted;
mod product;
mod shrink;
mod weights;
mod workload;

pub(crate) use choices::Choices;
pub(crate) use constants::Constants;
pub(crate) use curve::draw_curve;
use dashu_ratio::RBig;
pub(crate) use entries::Entries;
pub use family::Family;
pub(crate) use family::Order;
pub(crate) use large_curve::draw_large_curve;
pub use options::{Options, problems};
pub(crate) use product::product;
use serde_json::Value;
pub(crate) use shrink::shrink;
pub use weights::WeightKind;

use crate::control::{Limits, Result, Sort};
use crate::text::answer;
use crate::text::answer::{Answer, Rows, rational, rationals};

/// The most rows or columns, and about the highest degree, for each size.
const SIZES: [(usize, usize); 9] = [(1, 1), (2, 1), (2, 2), (3, 2), (3, 4), (4, 4), (4, 8), (5, 8), (6, 12)];

/// A problem in the variable t.
#[derive(Clone, Debug)]
pub(crate) struct Generated {
    pub family: Family,
    pub field: String,
    pub weights: Vec<RBig>,
    pub rows: Rows,
    pub known: Known,
}

/// What the construction of a problem tells of its answer.
#[derive(Clone, Debug)]
pub(crate) enum Known {
    Nothing,
    /// The rank, and the sum of the minima.
    Volume(usize, RBig),
    Minima(Vec<RBig>),
}

/// The problems to draw from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Variety<'a> {
    /// Not empty. [`Constants::every_kind`] will do.
    pub fields: &'a [Constants],
    /// Weights are of this kind or of an earlier one.
    pub weights: WeightKind,
    /// Whether weights such as 10^9 and 10^30 occur.
    pub huge_weights: bool,
    /// From 0, for at most one entry, to `LARGEST`. Smaller problems always occur too.
    pub size: usize,
}

impl Variety<'_> {
    pub const LARGEST: usize = SIZES.len() - 1;

    /// Case `index` of a seed. The size grows with the index, so that small and degenerate cases come first.
    pub fn case(&self, seed: u64, index: u64) -> Result<Generated> {
        let size = self.size.min((index / 2 + 1).ilog2() as usize);
        Self { size, ..*self }.draw(&mut Choices::seeded(seed, index))
    }

    pub fn draw(&self, choices: &mut Choices) -> Result<Generated> {
        let constants = choices.pick(self.fields);
        let family = *choices.pick(&Family::DRAWN);
        let (dimension, degree) = SIZES[self.size.min(constants.largest_size())];
        // The larger of two draws, since little happens in one dimension.
        let mut high = |most: usize| choices.up_to(most).max(choices.up_to(most));
        let (n, d) = (1 + high(dimension - 1), high(degree));
        let d = if family.is_workload() { d + 2 } else { d };
        let weights = Some(self.weights);
        let order =
            Order { family, constants, n, d, weights, huge_weights: self.huge_weights, is_varied: true };
        order.make(choices, &Limits::default())
    }
}

impl Generated {
    /// The problem alone, with its entries as strings.
    pub fn problem(&self) -> Value {
        problem(&self.field, &self.weights, &self.rows)
    }

    /// What is known, under the keys of `inspect`.
    pub fn expected(&self) -> Answer {
        let with_volume = |rank: usize, volume: &RBig| [("rank", rank.into()), ("volume", rational(volume))];
        match &self.known {
            Known::Nothing => Answer::new(),
            Known::Volume(rank, volume) => answer::of(with_volume(*rank, volume)),
            Known::Minima(minima) => {
                let mut minima = minima.clone();
                minima.arrange();
                let [rank, volume] = with_volume(minima.len(), &sum(&minima));
                answer::of([rank, ("minima", rationals(&minima)), volume])
            }
        }
    }
}

pub(crate) fn problem(field: &str, weights: &[RBig], rows: &Rows) -> Value {
    answer::of([("field", field.into()), ("weights", rationals(weights)), ("rows", rows.clone().into())])
        .into()
}

fn sum(numbers: &[RBig]) -> RBig {
    numbers.iter().fold(RBig::ZERO, |sum, number| sum + number)
}
