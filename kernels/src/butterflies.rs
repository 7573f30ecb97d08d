//! The levels of a transform on a bundle, with Harvey's lazy butterflies.

use super::modulus::Modulus;
use super::roots::Roots;
use super::transform::Part;
use super::vector::{Kernel, Vector};

/// All the levels of a part, or unless `is_whole` its two highest.
pub(crate) struct Levels<'a, const FORWARD: bool> {
    pub(crate) q: &'a Modulus,
    pub(crate) roots: &'a Roots,
    pub(crate) cells: &'a mut [u32],
    pub(crate) part: Part,
    pub(crate) is_whole: bool,
}

impl<const FORWARD: bool> Kernel for Levels<'_, FORWARD> {
    fn portable(self) {
        let Levels { q, roots, cells, part, is_whole } = self;
        let (q, levels) = (q.value() as u32, if is_whole { part.length.ilog2() } else { 2 });
        let lower = |x: u32| x.min(x.wrapping_sub(q));
        for level in 0..levels {
            let depth = if FORWARD { level } else { levels - 1 - level };
            let (size, first) = (cells.len() >> depth, part.number << depth);
            let roots = roots.values[first..].iter().zip(&roots.quotients[first..]);
            for (cells, (&root, &quotient)) in cells.chunks_mut(size).zip(roots) {
                let times_root = |x: u32| {
                    let multiple = ((u64::from(x) * u64::from(quotient)) >> 32) as u32;
                    lower(x.wrapping_mul(root).wrapping_sub(multiple.wrapping_mul(q)))
                };
                let (lows, highs) = cells.split_at_mut(size / 2);
                for (a, b) in lows.iter_mut().zip(highs) {
                    let product = if FORWARD { times_root(*b) } else { *b };
                    let difference = *a + q - product;
                    (*a, *b) = (
                        lower(*a + product),
                        if FORWARD { lower(difference) } else { times_root(difference) },
                    );
                }
            }
        }
    }

    #[inline(always)]
    fn vector<V: Vector>(self) {
        let Levels { q, roots, cells, part, is_whole } = self;
        let q = q.value() as u32;
        let butterflies = Butterflies::<V, FORWARD> { q: V::splat32(q), twice: V::splat32(2 * q), roots };
        // These levels pair whole rows, and leave parts of two rows.
        let levels = if is_whole { (part.length / (2 * V::LANES)).ilog2() } else { 2 };
        let (odd, pairs) = (levels % 2, 1 << levels);
        if is_whole && !FORWARD {
            butterflies.within_rows(cells, pairs, part.number << levels);
        }
        if odd == 1 && FORWARD {
            butterflies.one_level(cells, part.number);
        }
        for step in 0..levels / 2 {
            let depth = odd + 2 * if FORWARD { step } else { levels / 2 - 1 - step };
            for (cells, number) in cells.chunks_exact_mut(cells.len() >> depth).zip(part.number << depth..) {
                butterflies.two_levels(cells, number);
            }
        }
        if odd == 1 && !FORWARD {
            butterflies.one_level(cells, part.number);
        }
        if is_whole && FORWARD {
            butterflies.within_rows(cells, pairs, part.number << levels);
        }
    }
}

/// A factor in each lane, with Shoup's quotients for the even lanes and the odd ones.
#[derive(Clone, Copy)]
pub(crate) struct Multiplier<V> {
    factor: V,
    even: V,
    odd: V,
}

impl<V: Vector> Multiplier<V> {
    #[inline(always)]
    pub(crate) fn splat(factor: u32, quotient: u32) -> Self {
        Self { factor: V::splat32(factor), even: V::splat32(quotient), odd: V::splat32(quotient) }
    }

    /// The product with any lanes, below 2q.
    #[inline(always)]
    pub(crate) fn times(&self, x: V, q: V) -> V {
        let quotient = x.mul_even(self.even).high_halves(x.odd_to_even().mul_even(self.odd));
        x.mul32(self.factor).sub32(quotient.mul32(q))
    }
}

/// The levels within two rows of the widest vectors.
const MOST_INNER_LEVELS: usize = 5;

/// Between levels, forward values lie below 4q and inverse ones below 2q.
struct Butterflies<'a, V, const FORWARD: bool> {
    q: V,
    twice: V,
    roots: &'a Roots,
}

impl<V: Vector, const FORWARD: bool> Butterflies<'_, V, FORWARD> {
    #[inline(always)]
    fn root(&self, number: usize) -> Multiplier<V> {
        Multiplier::splat(self.roots.values[number], self.roots.quotients[number])
    }

    #[inline(always)]
    fn butterfly(&self, a: V, b: V, root: &Multiplier<V>) -> (V, V) {
        if FORWARD {
            let (a, product) = (a.lower32(self.twice), root.times(b, self.q));
            (a.add32(product), a.add32(self.twice).sub32(product))
        } else {
            (a.add32(b).lower32(self.twice), root.times(a.add32(self.twice).sub32(b), self.q))
        }
    }

    #[inline(always)]
    fn one_level(&self, cells: &mut [u32], number: usize) {
        let (root, (lows, highs)) = (self.root(number), cells.split_at_mut(cells.len() / 2));
        for (low, high) in lows.chunks_exact_mut(V::LANES).zip(highs.chunks_exact_mut(V::LANES)) {
            let (a, b) = self.butterfly(V::load(low), V::load(high), &root);
            a.store(low);
            b.store(high);
        }
    }

    #[inline(always)]
    fn two_levels(&self, cells: &mut [u32], number: usize) {
        let (outer, low_root, high_root) =
            (self.root(number), self.root(2 * number), self.root(2 * number + 1));
        let quarter = cells.len() / 4;
        let (lows, highs) = cells.split_at_mut(2 * quarter);
        let ((first, second), (third, fourth)) = (lows.split_at_mut(quarter), highs.split_at_mut(quarter));
        let lows = first.chunks_exact_mut(V::LANES).zip(second.chunks_exact_mut(V::LANES));
        let highs = third.chunks_exact_mut(V::LANES).zip(fourth.chunks_exact_mut(V::LANES));
        for ((first, second), (third, fourth)) in lows.zip(highs) {
            let (mut a, mut b, mut c, mut d) =
                (V::load(first), V::load(second), V::load(third), V::load(fourth));
            if FORWARD {
                ((a, c), (b, d)) = (self.butterfly(a, c, &outer), self.butterfly(b, d, &outer));
            }
            ((a, b), (c, d)) = (self.butterfly(a, b, &low_root), self.butterfly(c, d, &high_root));
            if !FORWARD {
                ((a, c), (b, d)) = (self.butterfly(a, c, &outer), self.butterfly(b, d, &outer));
            }
            a.store(first);
            b.store(second);
            c.store(third);
            d.store(fourth);
        }
    }

    /// The levels from parts of two rows down, of which there are `pairs` from number `first` on. Forward values end
    /// below q.
    #[inline(always)]
    fn within_rows(&self, cells: &mut [u32], pairs: usize, first: usize) {
        let row = cells.len() / (2 * pairs);
        if pairs == 1 {
            return self.within_pairs::<1>(cells, row, first);
        }
        for (cells, index) in cells.chunks_exact_mut(4 * row).zip(0..) {
            self.within_pairs::<2>(cells, row, first + 2 * index);
        }
    }

    /// Interleaving two vectors brings each level's partners face to face, with the roots of its parts repeating
    /// across the lanes.
    #[inline(always)]
    fn within_pairs<const PAIRS: usize>(&self, cells: &mut [u32], row: usize, first: usize) {
        let mut roots = [[self.root(first); MOST_INNER_LEVELS]; PAIRS];
        for (roots, number) in roots.iter_mut().zip(first..) {
            roots[0] = self.root(number);
            for (depth, root) in roots.iter_mut().enumerate().take(V::LANES.ilog2() as usize + 1).skip(1) {
                let factor = V::load(&self.roots.values[number << depth..]).repeat32(1 << depth);
                let even = V::load(&self.roots.quotients[number << depth..]).repeat32(1 << depth);
                *root = Multiplier { factor, even, odd: even.odd_to_even() };
            }
        }
        let mut start = 0;
        while start + 2 * V::LANES <= row {
            self.within_vectors::<PAIRS, 2>(cells, row, start, &roots);
            start += 2 * V::LANES;
        }
        if start < row {
            self.within_vectors::<PAIRS, 1>(cells, row, start, &roots);
        }
    }

    /// Each level waits for the one before it, so several polynomials go through them side by side.
    #[inline(always)]
    fn within_vectors<const PAIRS: usize, const VECTORS: usize>(
        &self,
        cells: &mut [u32],
        row: usize,
        start: usize,
        roots: &[[Multiplier<V>; MOST_INNER_LEVELS]; PAIRS],
    ) {
        let place = |pair: usize, index: usize| 2 * pair * row + start + index * V::LANES;
        let mut held = [[(self.q, self.q); VECTORS]; PAIRS];
        for (pair, held) in held.iter_mut().enumerate() {
            for (index, held) in held.iter_mut().enumerate() {
                *held = (V::load(&cells[place(pair, index)..]), V::load(&cells[place(pair, index) + row..]));
            }
        }
        let last = V::LANES.ilog2() as usize;
        for step in 0..last + 1 {
            for (held, roots) in held.iter_mut().zip(roots) {
                for held in held {
                    let (a, b) =
                        self.butterfly(held.0, held.1, &roots[if FORWARD { step } else { last - step }]);
                    *held = match (FORWARD, step == last) {
                        (true, false) => a.zip32(b),
                        (true, true) => {
                            (a.lower32(self.twice).lower32(self.q), b.lower32(self.twice).lower32(self.q))
                        }
                        (false, false) => a.unzip32(b),
                        (false, true) => (a, b),
                    };
                }
            }
        }
        for (pair, held) in held.iter().enumerate() {
            for (index, (a, b)) in held.iter().enumerate() {
                a.store(&mut cells[place(pair, index)..]);
                b.store(&mut cells[place(pair, index) + row..]);
            }
        }
    }
}
