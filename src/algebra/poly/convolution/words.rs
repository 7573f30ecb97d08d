//! The product of two matrices over a word prime, from cyclic products with blocks of the longer factor.

use std::ops::Range;

use super::Factor;
use super::cyclic::Prepared;
use super::plan::Plan;
use crate::algebra::field::WordPrime;
use crate::control::parallel;

pub(super) type Words<'a> = Factor<&'a [u64]>;

fn longest(entries: &[&[u64]]) -> usize {
    entries.iter().map(|entry| entry.len()).max().unwrap_or(0)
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
    let (lengths, right) = ([longest(&left.entries), longest(&right.entries)], right.transposed());
    if lengths.contains(&0) {
        vec![Vec::new(); height * width]
    } else if lengths[0] < lengths[1] {
        let entries = dot_products(&right, &left, &window, prime);
        Factor { entries, height: width, width: height }.transposed().entries
    } else {
        dot_products(&left, &right, &window, prime)
    }
}

/// For each row of `long`, its products with the rows of `short`.
fn dot_products(
    long: &Words<'_>,
    short: &Words<'_>,
    window: &Range<usize>,
    prime: &WordPrime,
) -> Vec<Vec<u64>> {
    let (inner, least) = (short.width, longest(&short.entries));
    let lengths: Vec<usize> = long.entries.chunks(inner).map(longest).collect();
    let counted: Vec<_> = lengths.chunk_by(|a, b| a == b).map(|equal| (equal[0], equal.len())).collect();
    let plan =
        Plan::cheapest(short.height, inner, least, &counted, window, prime).expect("the cost is finite");
    let (mut sources, mut wanted, mut counts) = (Vec::new(), Vec::new(), Vec::new());
    for (line, length) in long.entries.chunks(inner).zip(lengths) {
        let before = wanted.len();
        for block in plan.blocks(least, length, window) {
            let Range { start, end } = block.source;
            sources
                .extend(line.iter().map(|entry| entry.get(start..end.min(entry.len())).unwrap_or_default()));
            wanted.push(block.product.start - start..block.product.end - start);
        }
        counts.push(wanted.len() - before);
    }
    let mut blocks =
        Prepared::new(&short.entries, inner, plan.length, plan.primes, prime).times(&sources, &wanted);
    let mut rest = blocks.as_mut_slice();
    let mut lines: Vec<_> = counts
        .into_iter()
        .map(|count| rest.split_off_mut(..count).expect("each block has its products"))
        .collect();
    let moved = lines.iter().filter(|blocks| blocks.len() > 1).map(|blocks| blocks.len()).sum::<usize>();
    parallel::for_each_mut(&mut lines, moved * plan.length * short.height, |_, blocks| join_blocks(blocks));
    let products = |blocks: &mut [_]| match blocks {
        [first, ..] => std::mem::take(first),
        [] => vec![Vec::new(); short.height],
    };
    lines.into_iter().flat_map(products).collect()
}

/// Moves the products of all blocks of a line into the first.
fn join_blocks(blocks: &mut [Vec<Vec<u64>>]) {
    let [first, later @ ..] = blocks else { return };
    for (index, product) in first.iter_mut().enumerate() {
        product.reserve_exact(later.iter().map(|block| block[index].len()).sum());
        later.iter_mut().for_each(|block| product.extend(std::mem::take(&mut block[index])));
    }
}
