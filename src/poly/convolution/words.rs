//! The product of two matrices over a word prime: transforms, products at each point, and the way back.

use std::cell::Cell;
use std::ops::Range;
use std::thread::LocalKey;

use super::Factor;
use super::channel::Channel;
use super::plan::{Block, Plan};
use crate::field::WordPrime;
use crate::kernel::{Isa, LANES, Products, Recombination, TRANSFORM_PRIMES};
use crate::parallel;

/// The cells of both factors that are gathered for one tile of points; this many stay in the second cache.
const TILE_CELLS: usize = 1 << 16;
/// Memory is slow to give out shorter stretches than this.
const SHORTEST_TILE: usize = 128;
/// A thread keeps a buffer up to this many cells, since fresh pages cost as much as the transforms on them.
const KEPT_CELLS: usize = 1 << 26;

thread_local! {
    static VALUES: Cell<Vec<u32>> = const { Cell::new(Vec::new()) };
    static SCRATCH: Cell<Vec<u32>> = const { Cell::new(Vec::new()) };
}

/// Lends `job` cells with any contents, which start on a cache line.
fn with_buffer<T>(
    kept: &'static LocalKey<Cell<Vec<u32>>>,
    length: usize,
    job: impl FnOnce(&mut [u32]) -> T,
) -> T {
    let mut buffer = kept.take();
    if buffer.len() < length + LANES {
        drop(buffer);
        buffer = vec![0; length + length / 4 + LANES];
    }
    let start = buffer.as_ptr().align_offset(4 * LANES).min(LANES);
    let result = job(&mut buffer[start..start + length]);
    if buffer.len() <= KEPT_CELLS {
        kept.set(buffer);
    }
    result
}

type Words<'a> = Factor<&'a [u64]>;

impl Words<'_> {
    fn length(&self) -> usize {
        self.entries.iter().map(|entry| entry.len()).max().unwrap_or(0)
    }
}

fn transposed<E: Default>(mut matrix: Factor<E>) -> Factor<E> {
    let Factor { height, width, .. } = matrix;
    let entries = (0..height * width)
        .map(|index| std::mem::take(&mut matrix.entries[index % height * width + index / height]));
    Factor { entries: entries.collect(), height: width, width: height }
}

/// The coefficients of the product whose degrees lie in `window`, row by row.
pub(super) fn multiply(
    mut left: Words<'_>,
    mut right: Words<'_>,
    window: Range<usize>,
    prime: &WordPrime,
) -> Vec<Vec<u64>> {
    left.entries.iter_mut().for_each(|entry| *entry = &entry[..entry.len().min(window.end)]);
    right.entries.iter_mut().for_each(|entry| *entry = &entry[..entry.len().min(window.end)]);
    let (height, width) = (left.height, right.width);
    if left.length() == 0 || right.length() == 0 {
        vec![Vec::new(); height * width]
    } else if left.length() <= right.length() {
        Product::new(&left, &transposed(right), &window, prime).run()
    } else {
        let entries = Product::new(&transposed(right), &left, &window, prime).run();
        transposed(Factor { entries, height: width, width: height }).entries
    }
}

/// The rows of the shorter factor times the columns of the longer one, each of which is cut into blocks.
struct Product<'a> {
    plan: Plan,
    prime: WordPrime,
    /// The rows, followed by one column for each block.
    sources: Vec<&'a [u64]>,
    height: usize,
    inner: usize,
    blocks: Vec<Block>,
    /// The blocks of each column.
    columns: Vec<Range<usize>>,
    /// How many points are multiplied together. The products lie tile by tile, and within a tile entry by entry.
    tile: usize,
}

impl<'a> Product<'a> {
    fn new(rows: &Words<'a>, columns: &Words<'a>, window: &Range<usize>, prime: &WordPrime) -> Self {
        let (height, inner, short) = (rows.height, rows.width, rows.length());
        let length = |column: &[&[u64]]| column.iter().map(|entry| entry.len()).max().unwrap_or(0);
        let lengths: Vec<usize> = columns.entries.chunks(inner).map(length).collect();
        let counted: Vec<_> = lengths.chunk_by(|a, b| a == b).map(|equal| (equal[0], equal.len())).collect();
        let plan = Plan::cheapest(height, inner, short, &counted, window, prime).expect("the cost is finite");
        let (mut sources, mut blocks, mut ranges) = (rows.entries.clone(), Vec::new(), Vec::new());
        for (column, long) in columns.entries.chunks(inner).zip(lengths) {
            let first = blocks.len();
            for block in plan.blocks(short, long, window) {
                let Range { start, end } = block.source;
                sources.extend(
                    column.iter().map(|entry| entry.get(start..end.min(entry.len())).unwrap_or_default()),
                );
                blocks.push(block);
            }
            ranges.push(first..blocks.len());
        }
        let tile = (1 << (TILE_CELLS / sources.len()).max(SHORTEST_TILE).ilog2()).min(plan.part);
        Self { plan, prime: *prime, sources, height, inner, blocks, columns: ranges, tile }
    }

    fn run(&self) -> Vec<Vec<u64>> {
        let (isa, plan, length) = (Isa::current(), &self.plan, self.plan.length());
        let entries: Vec<_> =
            (0..self.height).flat_map(|row| self.columns.iter().map(move |blocks| (row, blocks))).collect();
        if self.blocks.is_empty() {
            return vec![Vec::new(); entries.len()];
        }
        let recombination = Recombination::new(plan.primes, *self.prime.modulus());
        let channel = |index| Channel::new(isa, &TRANSFORM_PRIMES[index], plan, recombination.scale(index));
        let channels: Vec<_> = (0..plan.primes).map(channel).collect();
        // The padding keeps the entries from falling on the same cache sets.
        let (stride, outputs) = (length + LANES, self.height * self.blocks.len());
        with_buffer(&VALUES, self.sources.len() * stride + plan.primes * outputs * length, |buffer| {
            let (values, products) = buffer.split_at_mut(self.sources.len() * stride);
            for (channel, products) in channels.iter().zip(products.chunks_mut(outputs * length)) {
                parallel::for_each_chunk(values, stride, &|source, values| {
                    let (words, is_narrow) = (self.sources[source], self.prime.p() >> 32 == 0);
                    with_buffer(&SCRATCH, length, |scratch| {
                        channel.forward(words, is_narrow, &mut values[..length], scratch)
                    });
                });
                parallel::for_each_chunk(products, outputs * self.tile, &|tile, products| {
                    self.multiply_tile(channel, &values[tile * self.tile..], stride, products);
                });
            }

            parallel::map(&entries, products.len(), |&(row, blocks)| {
                self.entry(row, blocks, &channels, products, &recombination)
            })
        })
    }

    /// `values` starts at the tile's first point of the first source.
    fn multiply_tile(&self, channel: &Channel, values: &[u32], stride: usize, products: &mut [u32]) {
        let count = self.sources.len();
        with_buffer(&SCRATCH, (count + 1) * self.tile, |gathered| {
            let gathered = gathered.as_chunks_mut::<LANES>().0;
            for (source, values) in values.chunks(stride).enumerate() {
                let vectors = values[..self.tile].as_chunks::<LANES>().0;
                gathered[source..]
                    .iter_mut()
                    .step_by(count + 1)
                    .zip(vectors)
                    .for_each(|(place, vector)| *place = *vector);
            }
            for (index, vectors) in gathered.chunks(count + 1).enumerate() {
                let (left, right) = vectors[..count].split_at(self.height * self.inner);
                let target = &mut products[index * LANES..];
                Products { q: &channel.q, left, right, inner: self.inner, target, stride: self.tile }
                    .run(channel.isa);
            }
        });
    }

    fn entry(
        &self,
        row: usize,
        blocks: &Range<usize>,
        channels: &[Channel],
        products: &[u32],
        recombination: &Recombination,
    ) -> Vec<u64> {
        let (length, outputs) = (self.plan.length(), self.height * self.blocks.len());
        let mut words =
            Vec::with_capacity(self.blocks[blocks.clone()].iter().map(|block| block.product.len()).sum());
        with_buffer(&SCRATCH, (channels.len() + 1) * length, |scratch| {
            let (values, residues) = scratch.split_at_mut(length);
            for index in blocks.clone() {
                let Block { source, product } = &self.blocks[index];
                let wanted = product.start - source.start..product.end - source.start;
                let mut tiles =
                    products[(row * self.blocks.len() + index) * self.tile..].chunks(outputs * self.tile);
                for (channel, residues) in channels.iter().zip(residues.chunks_mut(length)) {
                    values
                        .chunks_mut(self.tile)
                        .zip(&mut tiles)
                        .for_each(|(values, tile)| values.copy_from_slice(&tile[..self.tile]));
                    channel.inverse(values, &wanted, residues);
                }
                let wanted: Vec<&[u32]> =
                    residues.chunks(length).map(|residues| &residues[wanted.clone()]).collect();
                let done = words.len();
                words.resize(done + product.len(), 0);
                recombination.write(channels[0].isa, &wanted, &mut words[done..]);
            }
        });
        words
    }
}
