//! Number-theoretic transforms of power-of-two length, on bundles of polynomials.
//!
//! A bundle lies in rows. A row holds one vector of coefficients or values from each polynomial, so the polynomials
//! share their roots, and the matrix product at a vector of points reads one row of each factor. The length of a
//! vector and the order of the values depend on the instruction set.

use std::sync::Arc;

use super::butterflies::Levels;
use super::isa::Isa;
use super::load::Load;
use super::modulus::Modulus;
use super::pointwise::Products;
use super::roots::{LONGEST_TRANSFORM, Roots, SHORTEST_TRANSFORM, TransformPrime};
use super::threads::{for_each_chunk, is_worth_threads};
use super::vector::run;

/// A part of this many cells stays in the first cache while all its remaining levels are done.
const CACHED_CELLS: usize = 1 << 13;
/// From this many cells on, threads share a transform.
const SHARED_CELLS: usize = 1 << 18;

/// The transforms of one length modulo one prime.
pub struct Transform {
    isa: Isa,
    q: Modulus,
    length: usize,
    roots: Arc<[Roots; 2]>,
}

/// Where some cells stand in a transform: they hold residues modulo the `number`th factor of degree `length`.
#[derive(Clone, Copy)]
pub(crate) struct Part {
    pub(crate) length: usize,
    pub(crate) number: usize,
}

impl Transform {
    pub fn new(isa: Isa, prime: &TransformPrime, length: usize) -> Self {
        assert!(length.is_power_of_two() && (SHORTEST_TRANSFORM..=LONGEST_TRANSFORM).contains(&length));
        Self { isa, q: prime.modulus, length, roots: prime.roots(length) }
    }

    /// The factor for `values` on one side of a product, with which `product` comes out multiplied by `scale`.
    pub fn factor_for(&self, scale: u64) -> u64 {
        let q = &self.q;
        // The products at the points divide by 2^32, and the inverse transform multiplies by the length.
        q.mul(q.mul(scale, q.reduce(1 << 32)), q.value() - (q.value() - 1) / self.length as u64)
    }

    /// Fills a bundle with the values of `factor` times the polynomials, whose coefficients are below `bound`.
    pub fn values(&self, polynomials: &[&[u64]], bound: u64, factor: u64, cells: &mut [u32]) {
        let (longest, half) =
            (polynomials.iter().map(|words| words.len()).max().unwrap_or(0), self.length / 2);
        assert!(cells.len() == polynomials.len() * self.length && longest <= self.length);
        let load = |cells| run(self.isa, Load { q: &self.q, polynomials, bound, factor, cells });
        if longest > half || half < 2 * self.isa.lanes() {
            load(&mut *cells);
            return self.forward(cells, Part { length: self.length, number: 0 });
        }
        // On a polynomial of half the length the first level is a copy.
        let (low, high) = cells.split_at_mut(cells.len() / 2);
        load(&mut *low);
        high.copy_from_slice(low);
        for_each_piece(cells, 2, &|number, cells| self.forward(cells, Part { length: half, number }));
    }

    /// Fills a bundle with the dot products, modulo `x^length - 1`, of each line of `left` with each of `right`.
    /// These are bundles of values, whose lines have `inner` polynomials. The coefficients come out below 2q.
    pub fn product(&self, left: &[u32], right: &[u32], inner: usize, cells: &mut [u32]) {
        let whole = Part { length: self.length, number: 0 };
        let lines = [left, right].map(|values| values.len() / (inner * self.length));
        assert_eq!(cells.len(), lines[0] * lines[1] * self.length);
        self.inverse(cells, whole, &|part, target| {
            let [left, right] = [left, right].map(|values| {
                let size = values.len() / self.length * part.length;
                &values[part.number * size..][..size]
            });
            run(self.isa, Products { q: &self.q, left, right, lines, inner, target });
        });
    }

    fn is_cached(&self, cells: &[u32], part: Part) -> bool {
        cells.len() <= CACHED_CELLS || part.length < 8 * self.isa.lanes()
    }

    fn forward(&self, cells: &mut [u32], part: Part) {
        let is_whole = self.is_cached(cells, part);
        run(self.isa, Levels::<true> { q: &self.q, roots: &self.roots[0], cells, part, is_whole });
        if !is_whole {
            for_each_piece(cells, 4, &|index, cells| self.forward(cells, part.quarter(index)));
        }
    }

    /// `fill` writes the values of a part, just before they are needed.
    fn inverse(&self, cells: &mut [u32], part: Part, fill: &(dyn Fn(Part, &mut [u32]) + Sync)) {
        let is_whole = self.is_cached(cells, part);
        if is_whole {
            fill(part, cells);
        } else {
            for_each_piece(cells, 4, &|index, cells| self.inverse(cells, part.quarter(index), fill));
        }
        run(self.isa, Levels::<false> { q: &self.q, roots: &self.roots[1], cells, part, is_whole });
    }
}

impl Part {
    fn quarter(self, index: usize) -> Self {
        Self { length: self.length / 4, number: 4 * self.number + index }
    }
}

fn for_each_piece(cells: &mut [u32], pieces: usize, job: &(dyn Fn(usize, &mut [u32]) + Sync)) {
    for_each_chunk(cells, cells.len() / pieces, is_worth_threads(cells.len(), SHARED_CELLS), job);
}
