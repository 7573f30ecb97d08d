//! The steps around a transform, on residues modulo a prime q between 2^29 and 2^30.
//!
//! A sum of products comes out divided by 2^32, from Montgomery's reduction.

use super::isa::Isa;
use super::modulus::Modulus;
use super::residues::reduce_sums;
use super::transform::times_root;
use super::vector::{Kernel, Vector, run};

/// The 32-bit lanes of the widest vector. Lengths here are multiples of it.
pub const LANES: usize = 16;
/// So many products add less than q * 2^32 to a sum.
const PRODUCTS_PER_FOLD: usize = 4;

/// Montgomery's reduction of one sum of products.
#[inline(always)]
fn reduce_sum(sum: u64, q: &Modulus) -> u32 {
    let multiple = u64::from((sum as u32).wrapping_mul(q.word_inverse() as u32)) * q.value();
    let signed = ((sum >> 32) as u32).wrapping_sub((multiple >> 32) as u32);
    signed.min(signed.wrapping_add(q.value() as u32))
}

#[inline(always)]
fn fold(sum: u64, q: &Modulus) -> u64 {
    sum.min(sum.wrapping_sub(q.value() << 32))
}

/// Writes the residues of `words` to the start of `target`, and zeros after them. `is_narrow` promises 32 bits.
pub fn load_words(isa: Isa, q: &Modulus, target: &mut [u32], words: &[u64], is_narrow: bool) {
    let (head, tail) = target.split_at_mut(words.len());
    tail.fill(0);
    run(isa, Load { q, target: head, words, is_narrow });
}

struct Load<'a> {
    q: &'a Modulus,
    target: &'a mut [u32],
    words: &'a [u64],
    is_narrow: bool,
}

impl Kernel for Load<'_> {
    #[inline(always)]
    fn portable(self) {
        self.target.iter_mut().zip(self.words).for_each(|(cell, word)| *cell = self.q.reduce(*word) as u32);
    }

    #[inline(always)]
    fn vector<V: Vector>(self) {
        let (lanes, q) = (V::BYTES / 4, self.q.value());
        let (modulus, twice, four_times) =
            (V::splat32(q as u32), V::splat32(2 * q as u32), V::splat32(4 * q as u32));
        let shift = self.q.reduce(1 << 32);
        let (quotients, shift) = ([V::splat32(((shift << 32) / q) as u32); 2], V::splat32(shift as u32));
        let (mut cells, mut words) = (self.target.chunks_exact_mut(lanes), self.words.chunks_exact(lanes));
        for (cells, words) in cells.by_ref().zip(words.by_ref()) {
            let (low, high) = V::load(words).unzip32(V::load(&words[lanes / 2..]));
            let mut sum = low.lower32(four_times).lower32(twice);
            if !self.is_narrow {
                sum = sum.add32(times_root(high, shift, quotients, modulus)).lower32(twice);
            }
            sum.lower32(modulus).store(cells);
        }
        Load { target: cells.into_remainder(), words: words.remainder(), ..self }.portable();
    }
}

/// Residues, and the factors that multiply them: these repeat with some period, and go on for `LANES` beyond it.
pub type Patterned<'a> = (&'a [u32], &'a [u32]);

/// Sets `target` to the sum of at most five patterned multiples.
pub fn mix(isa: Isa, q: &Modulus, target: &mut [u32], terms: &[Patterned<'_>], period: usize) {
    assert!(terms.len() <= 5 && target.len().is_multiple_of(LANES));
    run(isa, Mix { q, target, terms, period });
}

struct Mix<'a> {
    q: &'a Modulus,
    target: &'a mut [u32],
    terms: &'a [Patterned<'a>],
    period: usize,
}

impl Kernel for Mix<'_> {
    fn portable(self) {
        for ((index, cell), phase) in self.target.iter_mut().enumerate().zip((0..self.period).cycle()) {
            let sum = self
                .terms
                .iter()
                .map(|(cells, factors)| u64::from(cells[index]) * u64::from(factors[phase]))
                .sum();
            *cell = reduce_sum(fold(sum, self.q), self.q);
        }
    }

    #[inline(always)]
    fn vector<V: Vector>(self) {
        let (lanes, montgomery) = (V::BYTES / 4, Montgomery::<V>::new(self.q));
        let (mut phase, advance) = (0, lanes % self.period);
        for (index, cells) in self.target.chunks_exact_mut(lanes).enumerate() {
            let mut sums = [V::splat32(0); 2];
            for (source, factors) in self.terms {
                add_product(&mut sums, halves(&source[index * lanes..]), halves(&factors[phase..]));
            }
            montgomery.fold(&mut sums);
            montgomery.reduce(sums).store(cells);
            phase += advance;
            phase -= if phase >= self.period { self.period } else { 0 };
        }
    }
}

/// A vector, and the same with its odd lanes moved to where they can be multiplied.
#[inline(always)]
fn halves<V: Vector>(cells: &[u32]) -> [V; 2] {
    let vector = V::load(cells);
    [vector, vector.odd_to_even()]
}

#[inline(always)]
fn add_product<V: Vector>(sums: &mut [V; 2], a: [V; 2], b: [V; 2]) {
    *sums = [sums[0].add64(a[0].mul_even(b[0])), sums[1].add64(a[1].mul_even(b[1]))];
}

struct Montgomery<V> {
    q: V,
    inverse: V,
    bound: V,
}

impl<V: Vector> Montgomery<V> {
    #[inline(always)]
    fn new(q: &Modulus) -> Self {
        Self {
            q: V::splat32(q.value() as u32),
            inverse: V::splat32(q.word_inverse() as u32),
            bound: V::splat64(q.value() << 32),
        }
    }

    #[inline(always)]
    fn fold(&self, sums: &mut [V; 2]) {
        *sums = [sums[0].lower32(self.bound), sums[1].lower32(self.bound)];
    }

    #[inline(always)]
    fn reduce(&self, sums: [V; 2]) -> V {
        reduce_sums(sums, self.q, self.inverse)
    }
}

/// The matrix products at `LANES` points. `left` holds its rows one after another and `right` its columns, each of
/// `inner` entries; the product's entry (i, j) goes to `target[(i * columns + j) * stride..]`.
pub struct Products<'a> {
    pub q: &'a Modulus,
    pub left: &'a [[u32; LANES]],
    pub right: &'a [[u32; LANES]],
    pub inner: usize,
    pub target: &'a mut [u32],
    pub stride: usize,
}

impl Products<'_> {
    pub fn run(self, isa: Isa) {
        run(isa, self);
    }

    /// The rows from `first` on that make whole groups of `ROWS`; returns the next row.
    #[inline(always)]
    fn rows<V: Vector, const ROWS: usize>(&mut self, mut first: usize) -> usize {
        let columns = self.right.len() / self.inner;
        while (first + ROWS) * self.inner <= self.left.len() {
            for column in (0..columns - columns % 2).step_by(2) {
                self.block::<V, ROWS, 2>(first, column, columns);
            }
            if columns % 2 == 1 {
                self.block::<V, ROWS, 1>(first, columns - 1, columns);
            }
            first += ROWS;
        }
        first
    }

    /// A block of the product whose sums all stay in registers.
    #[inline(always)]
    fn block<V: Vector, const ROWS: usize, const COLUMNS: usize>(
        &mut self,
        row: usize,
        column: usize,
        columns: usize,
    ) {
        let (inner, montgomery) = (self.inner, Montgomery::<V>::new(self.q));
        let left: [_; ROWS] = std::array::from_fn(|i| &self.left[(row + i) * inner..][..inner]);
        let right: [_; COLUMNS] = std::array::from_fn(|j| &self.right[(column + j) * inner..][..inner]);
        for lane in (0..LANES).step_by(V::BYTES / 4) {
            let mut sums = [[[V::splat32(0); 2]; COLUMNS]; ROWS];
            for k in 0..inner {
                let mut from_right = [[V::splat32(0); 2]; COLUMNS];
                for j in 0..COLUMNS {
                    from_right[j] = halves(&right[j][k][lane..]);
                }
                for i in 0..ROWS {
                    let from_left = halves(&left[i][k][lane..]);
                    for j in 0..COLUMNS {
                        add_product(&mut sums[i][j], from_left, from_right[j]);
                    }
                }
                if (k + 1) % PRODUCTS_PER_FOLD == 0 || k + 1 == inner {
                    for sums in sums.as_flattened_mut() {
                        montgomery.fold(sums);
                    }
                }
            }
            for (i, sums) in sums.into_iter().enumerate() {
                for (j, sums) in sums.into_iter().enumerate() {
                    let place = ((row + i) * columns + column + j) * self.stride + lane;
                    montgomery.reduce(sums).store(&mut self.target[place..]);
                }
            }
        }
    }
}

impl Kernel for Products<'_> {
    fn portable(self) {
        let pairs = self
            .left
            .chunks(self.inner)
            .flat_map(|row| self.right.chunks(self.inner).map(move |column| (row, column)));
        for (entry, (row, column)) in pairs.enumerate() {
            let mut sums = [0u64; LANES];
            for (row, column) in row.chunks(PRODUCTS_PER_FOLD).zip(column.chunks(PRODUCTS_PER_FOLD)) {
                for (a, b) in row.iter().zip(column) {
                    (0..LANES).for_each(|lane| sums[lane] += u64::from(a[lane]) * u64::from(b[lane]));
                }
                sums = sums.map(|sum| fold(sum, self.q));
            }
            self.target[entry * self.stride..][..LANES]
                .copy_from_slice(&sums.map(|sum| reduce_sum(sum, self.q)));
        }
    }

    #[inline(always)]
    fn vector<V: Vector>(mut self) {
        // AVX-512 has twice the registers.
        let done = if V::BYTES == 64 { self.rows::<V, 4>(0) } else { self.rows::<V, 2>(0) };
        self.rows::<V, 1>(done);
    }
}
