//! Algorithms 1, 2 and 3 (`Algo0`, `Algo1`, `Algo2`), with the paper's line numbers.
//!
//! They are extended in two ways, neither of which changes a step on the paper's inputs. The rows may be any
//! generating family: a row that becomes zero is dropped. The weights may be any rationals: only classes and
//! differences of lengths are used. Each algorithm leaves the rows sorted by increasing length.

use std::collections::VecDeque;

use num_rational::BigRational;

use super::NormedSpace;
use super::family::Family;
use super::schmidt::{Combination, Piece};
use super::space::class;

/// Algorithm 1, for a space whose lengths lie in one class modulo 1.
pub(super) fn algorithm_1(family: &mut Family, space: &NormedSpace) {
    let signature = space.signature();
    assert!(signature.len() <= 1, "Algorithm 1 takes one class of lengths");
    let r = signature.into_iter().next().unwrap_or_default();
    loop {
        family.sort(space); // line 3
        let piece = Piece::new(space, &family.rows, &family.order, &r); // line 4
        let shortened = take_steps(family, space, piece, 1); // lines 5 to 12
        if shortened.is_empty() {
            break; // line 2
        }
    }
}

/// Algorithm 2, for any space.
pub(super) fn algorithm_2(family: &mut Family) {
    let space = &family.space.clone();
    // The classes vals[iota], vals[iota + 1], ... that are still to be visited (lines 1 and 2).
    let mut pending = VecDeque::from(space.signature());
    // Line 3 waits for the classes to run out, which line 13 prevents if the rows do not span the space. No step
    // is left once the rows are reduced, so that is the test here.
    while !family.is_reduced(space) {
        let r = pending.pop_front().expect("a class with dependent rows is still to be visited"); // lines 6, 25
        family.sort(space); // lines 4 and 5
        let piece = Piece::new(space, &family.rows, &family.order, &r); // lines 7 and 8
        let too_few = piece.rows.len() < space.quotient_dimension(&r);
        let shortened = take_steps(family, space, piece, 2); // lines 9, 10 and 16 to 18
        if shortened.is_empty() && too_few {
            append(&mut pending, r); // lines 11 to 14
        }
        for length in shortened.iter().filter_map(|&i| space.length(&family.rows[i])) {
            append(&mut pending, class(&length)); // lines 19 to 22
        }
    }
    family.sort(space);
}

/// Line 1 of Algorithm 3, which leaves a semi-reduced basis.
pub(super) fn semi_reduce(family: &mut Family) {
    algorithm_1(family, &family.space.rounded());
    family.sort(&family.space.clone());
}

/// Algorithm 3.
pub(super) fn algorithm_3(family: &mut Family) {
    algorithm_1(family, &family.space.rounded()); // line 1
    algorithm_2(family); // line 2
}

fn append(pending: &mut VecDeque<BigRational>, class: BigRational) {
    if !pending.contains(&class) {
        pending.push_back(class);
    }
}

/// Takes the reduction steps (Definition 2.1, `redstep`) that a piece offers, and returns the rows that changed.
fn take_steps(family: &mut Family, space: &NormedSpace, piece: Piece, algorithm: u8) -> Vec<usize> {
    let steps = piece.reduction_steps();
    family.trace_pass(algorithm, &piece, &steps);
    let take = |(row, combination): (usize, Combination)| {
        let before = space.length(&family.rows[row]);
        family.replace(row, &combination);
        // The determinant stays, so the defect falls by as much as this length does.
        assert!(space.length(&family.rows[row]) < before, "a reduction step shortens its row");
        row
    };
    steps.into_iter().map(take).collect()
}
