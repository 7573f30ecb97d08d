//! From coefficients in words to a bundle of residues modulo a transform prime q.

use super::butterflies::Multiplier;
use super::modulus::Modulus;
use super::roots::shoup_quotient;
use super::vector::{Kernel, Vector};

/// The rows that are filled together: memory is slow to give out shorter stretches of a polynomial.
const ROWS_PER_TILE: usize = 16;

/// Fills `cells` with `factor` times the polynomials, whose coefficients are below `bound`. A vector's residues stay
/// below 4q, as the forward transform allows.
pub(crate) struct Load<'a> {
    pub(crate) q: &'a Modulus,
    pub(crate) polynomials: &'a [&'a [u64]],
    pub(crate) bound: u64,
    pub(crate) factor: u64,
    pub(crate) cells: &'a mut [u32],
}

impl Kernel for Load<'_> {
    fn portable(self) {
        let Load { q, polynomials, factor, cells, .. } = self;
        for (power, row) in cells.chunks_mut(polynomials.len()).enumerate() {
            for (cell, words) in row.iter_mut().zip(polynomials) {
                *cell = words.get(power).map_or(0, |word| q.reduce(q.reduce(*word) * factor) as u32);
            }
        }
    }

    #[inline(always)]
    fn vector<V: Vector>(self) {
        let Load { q, polynomials, bound, factor, cells } = self;
        let (modulus, shifted) = (V::splat32(q.value() as u32), q.reduce(factor << 32));
        let for_low = Multiplier::splat(factor as u32, shoup_quotient(factor, q));
        let for_high = Multiplier::splat(shifted as u32, shoup_quotient(shifted, q));
        let (is_ready, is_wide) = (factor == 1 && bound <= 4 * q.value(), bound > 1 << 32);
        let row = polynomials.len() * V::LANES;
        for (tile, start) in
            cells.chunks_mut(ROWS_PER_TILE * row).zip((0..).step_by(ROWS_PER_TILE * V::LANES))
        {
            for (index, words) in polynomials.iter().enumerate() {
                let (mut words, mut place) = (words.get(start..).unwrap_or_default(), index * V::LANES);
                while place < tile.len() && !words.is_empty() {
                    V::prefetch(words, ROWS_PER_TILE * V::LANES);
                    V::prefetch(words, ROWS_PER_TILE * V::LANES + V::LANES / 2);
                    let (low, high) = if words.len() >= V::LANES {
                        V::load(words).unzip32(V::load(&words[V::LANES / 2..]))
                    } else {
                        V::load_part(words, 0).unzip32(V::load_part(words, V::LANES as isize / 2))
                    };
                    let mut residues = if is_ready { low } else { for_low.times(low, modulus) };
                    if is_wide {
                        residues = residues.add32(for_high.times(high, modulus));
                    }
                    residues.store(&mut tile[place..]);
                    (words, place) = (&words[words.len().min(V::LANES)..], place + row);
                }
                // Not by the loop above: a masked load from no memory at all takes hundreds of cycles.
                while place < tile.len() {
                    V::splat32(0).store(&mut tile[place..]);
                    place += row;
                }
            }
        }
    }
}
