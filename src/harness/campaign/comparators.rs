//! Everything that is compared.

use serde_json::Value;

use super::Trial;
use super::compare::{
    claims, curve_evidence, curves, evidence, invariance, kernels, large_curves, large_lattices, parsers,
    printing, reading, reduction, vectors,
};
use crate::control::Result;
use crate::harness::generate::{Choices, Variety};

pub(crate) struct Comparator {
    /// Saved failures hold this name, so it never changes.
    pub name: &'static str,
    /// The fuzz target that runs it.
    pub target: &'static str,
    /// How often it is drawn.
    pub share: usize,
    /// An object that holds all that `compare` needs. Its key `problem` is shrunk on failure, and its key
    /// `expected` is then dropped.
    pub draw: fn(&mut Choices, &Variety) -> Result<Value>,
    /// Any error is a failure.
    pub compare: fn(&Value, &mut Trial) -> Result<()>,
}

/// In the place of a fuzz target, this marks cases of real sizes. They run with no forced method and no tiny cutoffs.
pub(crate) const LARGE: &str = "";

#[rustfmt::skip]
pub(crate) static COMPARATORS: &[Comparator] = &[
    Comparator { name: "reduce", target: "lattices", share: 800, draw: reduction::draw, compare: reduction::compare },
    Comparator { name: "solutions", target: "lattices", share: 120, draw: reduction::draw_solutions, compare: reduction::compare },
    Comparator { name: "inspect", target: "lattices", share: 120, draw: vectors::draw_inspection, compare: vectors::compare_inspections },
    Comparator { name: "closest", target: "lattices", share: 140, draw: vectors::draw_target, compare: vectors::compare_closest },
    Comparator { name: "isometric", target: "lattices", share: 40, draw: invariance::draw_pair, compare: invariance::compare_pair },
    Comparator { name: "invariance", target: "lattices", share: 80, draw: invariance::draw, compare: invariance::compare },
    Comparator { name: "claim", target: "claims", share: 400, draw: claims::draw, compare: claims::compare },
    Comparator { name: "evidence", target: "evidence", share: 60, draw: evidence::draw, compare: evidence::compare },
    Comparator { name: "large-lattice", target: LARGE, share: 1, draw: large_lattices::draw, compare: large_lattices::compare },
    Comparator { name: "curve", target: "curves", share: 10, draw: curves::draw, compare: curves::compare },
    Comparator { name: "curve-evidence", target: "curves", share: 5, draw: curve_evidence::draw, compare: curve_evidence::compare },
    Comparator { name: "large-curve", target: LARGE, share: 1, draw: large_curves::draw, compare: large_curves::compare },
    Comparator { name: "accumulate", target: "kernels", share: 60, draw: kernels::draw_sum, compare: kernels::compare_sums },
    Comparator { name: "product", target: "kernels", share: 60, draw: kernels::draw_product, compare: kernels::compare_products },
    Comparator { name: "bytes", target: "parsers", share: 140, draw: parsers::draw, compare: parsers::compare },
    Comparator { name: "printed", target: "parsers", share: 40, draw: printing::draw, compare: printing::compare },
    Comparator { name: "reading", target: "reading", share: 120, draw: reading::draw, compare: reading::compare },
];
