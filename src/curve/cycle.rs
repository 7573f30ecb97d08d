//! Places and their sums, apart from the type of the constant field.

use std::any::Any;
use std::cmp::Ordering;
use std::sync::Arc;

use dashu_ratio::RBig;

use crate::control::Sort;

/// The places over one prime of k(x).
pub(crate) struct Fibre {
    /// The length and the coefficients of the prime; `None` at infinity.
    pub(super) key: Option<(usize, Vec<RBig>)>,
    /// The ramification index and the residue degree of each place.
    pub(super) shapes: Vec<(usize, usize)>,
    pub(super) decomposition: Box<dyn Any + Send + Sync>,
}

impl Fibre {
    pub fn is_infinite(&self) -> bool {
        self.key.is_none()
    }

    pub fn sites(self: &Arc<Self>) -> impl Iterator<Item = Site> + use<> {
        let fibre = self.clone();
        (0..self.shapes.len()).map(move |index| Site { fibre: fibre.clone(), index })
    }
}

/// A place. Those at infinity come first, then the others by their primes.
#[derive(Clone)]
pub(crate) struct Site {
    pub fibre: Arc<Fibre>,
    pub(super) index: usize,
}

impl Site {
    pub fn ramification(&self) -> usize {
        self.fibre.shapes[self.index].0
    }

    pub fn residue_degree(&self) -> usize {
        self.fibre.shapes[self.index].1
    }

    /// Over the constant field.
    pub fn degree(&self) -> usize {
        self.residue_degree() * self.fibre.key.as_ref().map_or(1, |(length, _)| length - 1)
    }

    pub fn identity(&self) -> impl Ord + std::hash::Hash {
        (&self.fibre.key, self.index)
    }
}

impl Ord for Site {
    fn cmp(&self, other: &Self) -> Ordering {
        self.identity().cmp(&other.identity())
    }
}

impl PartialOrd for Site {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Site {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Site {}

/// A sum of distinct places, in order, with multiplicities that are not zero.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Cycle(Vec<(Site, i64)>);

impl Cycle {
    pub fn new(mut terms: Vec<(Site, i64)>) -> Self {
        terms.arrange_by(&|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|(site, extra), (kept, sum)| {
            let is_same = site == kept;
            if is_same {
                *sum = sum.checked_add(*extra).expect("a multiplicity fits in 64 bits");
            }
            is_same
        });
        terms.retain(|(_, multiplicity)| *multiplicity != 0);
        Self(terms)
    }

    pub fn terms(&self) -> &[(Site, i64)] {
        &self.0
    }

    pub fn multiplicity(&self, site: &Site) -> i64 {
        self.0.binary_search_by(|(other, _)| other.cmp(site)).map_or(0, |index| self.0[index].1)
    }

    pub fn degree(&self) -> i64 {
        let degree =
            self.0.iter().map(|(site, multiplicity)| site.degree() as i128 * i128::from(*multiplicity));
        degree.sum::<i128>().try_into().expect("a degree fits in 64 bits")
    }

    /// The finite primes under the support.
    pub(super) fn finite_fibres(&self) -> impl Iterator<Item = &Arc<Fibre>> {
        let groups = self.0.chunk_by(|a, b| a.0.fibre.key == b.0.fibre.key);
        groups.map(|group| &group[0].0.fibre).filter(|fibre| !fibre.is_infinite())
    }

    /// The least valuations that the divisor allows a function at the places of a fibre.
    pub(super) fn orders(&self, fibre: &Arc<Fibre>) -> Vec<i64> {
        fibre.sites().map(|site| -self.multiplicity(&site)).collect()
    }
}
