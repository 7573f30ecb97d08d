//! One pass that adds many shifted multiples of rows to a row: the inner loop of every reduction step.
//!
//! The target is swept in blocks. A block's sums stay in registers while all the terms go by, and are reduced once.

use smallvec::SmallVec;

use super::isa::Isa;
use super::modulus::Modulus;
use super::threads::{is_worth_threads, share_step};
use super::vector::{Cell, Kernel, Vector, run, unrolled};

/// `factor` times `cells`, to be added to a target from position `offset` on.
#[derive(Debug)]
pub struct Term<'a, S, C> {
    pub factor: S,
    pub cells: &'a [C],
    pub offset: usize,
}

impl<S, C> Term<'_, S, C> {
    /// The length that a target needs to hold this term.
    #[inline]
    pub fn end(&self) -> usize {
        self.offset + self.cells.len()
    }

    /// The `count` cells that fall on the target from position `start` on, if there are so many.
    #[inline(always)]
    fn covering(&self, start: usize, count: usize) -> Option<&[C]> {
        self.cells.get(start.wrapping_sub(self.offset)..)?.get(..count)
    }

    /// The cells that fall on positions `start..end` of the target, and how far after `start` they begin.
    #[inline(always)]
    fn within(&self, start: usize, end: usize) -> Option<(usize, &[C])> {
        let (from, to) = (start.max(self.offset), end.min(self.end()));
        (from < to).then(|| (from - start, &self.cells[from - self.offset..to - self.offset]))
    }
}

/// A way to hold residues in cells, with the arithmetic of one vector of them.
pub(crate) trait Lanes: Sync {
    type Cell: Cell;
    /// A factor, split and scaled as `multiply_add` wants it.
    type Factor: Sync;
    /// The unreduced sums of one vector of cells.
    type Sums<V: Vector>: Copy;
    /// How many terms the sums can take before `finish`.
    const MOST_TERMS: usize;

    fn modulus(&self) -> &Modulus;
    fn residue(&self, cell: Self::Cell) -> u64;
    fn cell(&self, residue: u64) -> Self::Cell;
    fn prepare(&self, factor: u64) -> Self::Factor;
    fn start<V: Vector>() -> Self::Sums<V>;
    fn multiply_add<V: Vector>(sums: &mut Self::Sums<V>, factor: &Self::Factor, cells: V);
    #[inline(always)]
    fn multiply_add_two<V: Vector>(sums: &mut Self::Sums<V>, factors: [&Self::Factor; 2], cells: [V; 2]) {
        Self::multiply_add(sums, factors[0], cells[0]);
        Self::multiply_add(sums, factors[1], cells[1]);
    }
    /// How many terms the sums can take between two calls of `fold`: at least two.
    fn terms_per_fold(&self) -> usize {
        Self::MOST_TERMS
    }
    #[inline(always)]
    fn fold<V: Vector>(&self, _sums: &mut Self::Sums<V>) {}
    /// The reduced cells of `target` plus the sums.
    fn finish<V: Vector>(&self, sums: Self::Sums<V>, target: V) -> V;
}

/// Four vectors hide the latency of the sums, and their accumulators still fit the registers.
const VECTORS_PER_BLOCK: usize = 4;
/// Threads share a target in multiples of this many cells, which are whole blocks at any width.
const SHARED_CELLS: usize = VECTORS_PER_BLOCK * 32;
/// A step of fewer bytes than this is done before a second thread could join in.
const BYTES_PER_THREAD: usize = 1 << 17;

/// Adds the terms to `target`, which is long enough for all of them.
pub(crate) fn accumulate<L: Lanes>(
    isa: Isa,
    lanes: &L,
    target: &mut [L::Cell],
    terms: &[Term<'_, u64, L::Cell>],
) {
    for terms in terms.chunks(L::MOST_TERMS) {
        let start = terms.iter().map(|term| term.offset).min().unwrap_or(0);
        let end = terms.iter().map(Term::end).max().unwrap_or(0);
        share(isa, Sweep { lanes, target: &mut target[start..end], start, terms });
    }
}

fn share<L: Lanes>(isa: Isa, sweep: Sweep<'_, L>) {
    let bytes = size_of_val(sweep.target) * (sweep.terms.len() + 2);
    if !is_worth_threads(bytes, 2 * BYTES_PER_THREAD) {
        return run(isa, sweep);
    }
    let Sweep { lanes, target, start, terms } = sweep;
    let threads = rayon::current_num_threads().min(bytes / BYTES_PER_THREAD);
    share_step(target, SHARED_CELLS, threads, &|skipped, target| {
        run(isa, Sweep { lanes, target, start: start + skipped, terms });
    });
}

/// The part of a target that begins at position `start`, and what to add to it.
struct Sweep<'a, L: Lanes> {
    lanes: &'a L,
    target: &'a mut [L::Cell],
    start: usize,
    terms: &'a [Term<'a, u64, L::Cell>],
}

impl<L: Lanes> Kernel for Sweep<'_, L> {
    fn portable(self) {
        const BLOCK: usize = 64;
        let Sweep { lanes, target, start, terms } = self;
        let modulus = lanes.modulus();
        if let [term] = terms {
            for (sum, &cell) in target.iter_mut().zip(&term.cells[start - term.offset..]) {
                *sum = lanes
                    .cell(modulus.add(lanes.residue(*sum), modulus.mul(term.factor, lanes.residue(cell))));
            }
            return;
        }
        for (block, start) in target.chunks_mut(BLOCK).zip((start..).step_by(BLOCK)) {
            // Halves of products are summed apart, so that no carry is lost and the loop has no branch.
            let (mut lows, mut highs) = ([0u128; BLOCK], [0u128; BLOCK]);
            for term in terms {
                let Some((skip, cells)) = term.within(start, start + block.len()) else { continue };
                for ((low, high), &cell) in lows[skip..].iter_mut().zip(&mut highs[skip..]).zip(cells) {
                    let product = u128::from(term.factor) * u128::from(lanes.residue(cell));
                    if size_of::<L::Cell>() < 8 {
                        *low += product;
                    } else {
                        *low += u128::from(product as u64);
                        *high += product >> 64;
                    }
                }
            }
            for ((cell, low), high) in block.iter_mut().zip(lows).zip(highs) {
                let high = high + (low >> 64);
                let high =
                    if high < u128::from(modulus.value()) { high as u64 } else { modulus.reduce_wide(high) };
                let sum = modulus.reduce_below(u128::from(high) << 64 | u128::from(low as u64));
                *cell = lanes.cell(modulus.add(lanes.residue(*cell), sum));
            }
        }
    }

    #[inline(always)]
    fn vector<V: Vector>(self) {
        // More of these sums would not stay in registers.
        if size_of::<L::Sums<V>>() > 2 * V::BYTES && (V::BYTES < 64 || size_of::<L::Cell>() == 8) {
            self.in_blocks::<V, { VECTORS_PER_BLOCK / 2 }>();
        } else {
            self.in_blocks::<V, VECTORS_PER_BLOCK>();
        }
    }
}

impl<L: Lanes> Sweep<'_, L> {
    #[inline(always)]
    fn in_blocks<V: Vector, const VECTORS: usize>(self) {
        let Sweep { lanes, target, mut start, terms } = self;
        // Not `with_capacity`, which copies the whole inline array.
        let mut prepared: SmallVec<[_; 16]> = SmallVec::new();
        prepared.reserve(terms.len());
        for term in terms {
            prepared.push(Term {
                factor: lanes.prepare(term.factor),
                cells: term.cells,
                offset: term.offset,
            });
        }
        let (width, terms_per_fold) = (V::BYTES / size_of::<L::Cell>(), lanes.terms_per_fold());
        let prepared = prepared.as_slice();
        let mut blocks = target.chunks_exact_mut(VECTORS * width);
        for block in &mut blocks {
            let sums = sums_from::<L, V, VECTORS>(lanes, prepared, terms_per_fold, start);
            unrolled!(for index in VECTORS {
                let cells = &mut block[index * width..];
                lanes.finish(sums[index], V::load(cells)).store(cells);
            });
            start += block.len();
        }
        for cells in blocks.into_remainder().chunks_mut(width) {
            let [sums] = sums_from::<L, V, 1>(lanes, prepared, terms_per_fold, start);
            lanes.finish(sums, V::load_part(cells, 0)).store_part(cells);
            start += width;
        }
    }
}

/// The sums of the terms in the `VECTORS` vectors from position `start` on.
#[inline(always)]
fn sums_from<L: Lanes, V: Vector, const VECTORS: usize>(
    lanes: &L,
    terms: &[Term<'_, L::Factor, L::Cell>],
    terms_per_fold: usize,
    start: usize,
) -> [L::Sums<V>; VECTORS] {
    let width = V::BYTES / size_of::<L::Cell>();
    let mut sums = [L::start::<V>(); VECTORS];
    let (pairs, last) = terms.as_chunks::<2>();
    let (count, mut unfolded) = (VECTORS * width, 0);
    for [first, second] in pairs {
        if let (Some(these), Some(those)) = (first.covering(start, count), second.covering(start, count)) {
            unrolled!(for index in VECTORS {
                // The processor cannot follow so many rows by itself.
                V::prefetch(these, (VECTORS_PER_BLOCK + index) * width);
                V::prefetch(those, (VECTORS_PER_BLOCK + index) * width);
                let cells = [V::load(&these[index * width..]), V::load(&those[index * width..])];
                L::multiply_add_two(&mut sums[index], [&first.factor, &second.factor], cells);
            });
        } else {
            add_term::<L, V, VECTORS>(&mut sums, first, start);
            add_term::<L, V, VECTORS>(&mut sums, second, start);
        }
        unfolded += 2;
        if unfolded + 2 > terms_per_fold {
            unfolded = 0;
            unrolled!(for index in VECTORS {
                lanes.fold(&mut sums[index]);
            });
        }
    }
    if let [term] = last {
        add_term::<L, V, VECTORS>(&mut sums, term, start);
    }
    if unfolded + last.len() > 0 {
        unrolled!(for index in VECTORS {
            lanes.fold(&mut sums[index]);
        });
    }
    sums
}

#[inline(always)]
fn add_term<L: Lanes, V: Vector, const VECTORS: usize>(
    sums: &mut [L::Sums<V>; VECTORS],
    term: &Term<'_, L::Factor, L::Cell>,
    start: usize,
) {
    let width = V::BYTES / size_of::<L::Cell>();
    if let Some(cells) = term.covering(start, VECTORS * width) {
        unrolled!(for index in VECTORS {
            L::multiply_add(&mut sums[index], &term.factor, V::load(&cells[index * width..]));
        });
    } else if start < term.end() && term.offset < start + VECTORS * width {
        unrolled!(for index in VECTORS {
            let position = (start + index * width).wrapping_sub(term.offset) as isize;
            L::multiply_add(&mut sums[index], &term.factor, V::load_part(term.cells, position));
        });
    }
}

/// Adds rows of bits to `target`, which is long enough for all of them.
pub fn accumulate_bits(isa: Isa, target: &mut [u8], terms: &[Term<'_, (), u8>]) {
    run(isa, Xor { target, terms });
}

struct Xor<'a> {
    target: &'a mut [u8],
    terms: &'a [Term<'a, (), u8>],
}

impl Kernel for Xor<'_> {
    fn portable(self) {
        for term in self.terms {
            self.target[term.offset..term.end()]
                .iter_mut()
                .zip(term.cells)
                .for_each(|(sum, byte)| *sum ^= byte);
        }
    }

    #[inline(always)]
    fn vector<V: Vector>(self) {
        for term in self.terms {
            let mut sums = self.target[term.offset..term.end()].chunks_exact_mut(V::BYTES);
            let mut bytes = term.cells.chunks_exact(V::BYTES);
            for (sum, bytes) in sums.by_ref().zip(bytes.by_ref()) {
                V::load(sum).xor(V::load(bytes)).store(sum);
            }
            let sum = sums.into_remainder();
            V::load_part(sum, 0).xor(V::load_part(bytes.remainder(), 0)).store_part(sum);
        }
    }
}
