//! Problems whose minima are known because a reduced basis was hidden in them.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::family::Recipe;
use super::{Entries, Family, Known, Order};
use crate::text::answer::{Row, Rows};

impl Order<'_> {
    pub(super) fn planted(&self, entries: &mut Entries, height: usize, weights: &[RBig]) -> Recipe {
        let (family, width) = (self.family, weights.len());
        let lost = |entries: &mut Entries| height.min(1 + entries.choices.up_to(height / 3));
        let zero_rows = if family == Family::ZeroRows { lost(entries) } else { 0 };
        let mixed = height - zero_rows;
        let rank = if family == Family::Singular { mixed - lost(entries) } else { mixed.min(width) };
        let degree = if family == Family::Unimodular { 0 } else { self.d.div_ceil(2) };

        let (basis, minima) = match family {
            Family::Fractions => basis_with_fractions(entries, rank, weights, degree),
            _ => reduced_basis(entries, rank, weights, degree),
        };
        let rows = with_zero_rows(entries, basis, mixed, width);
        let mut factors = match family {
            Family::Reduced => Vec::new(),
            _ if rank == 0 => {
                return Recipe::plain(vec![vec!["0".into(); width]; height], Known::Minima(minima));
            }
            _ => entries.unimodular_factors(mixed, self.d.div_ceil(4)),
        };
        if zero_rows > 0 {
            factors[0] = with_zero_rows(entries, factors[0].clone(), height, mixed);
        }
        Recipe { factors, rows, known: Known::Minima(minima) }
    }
}

/// Rows with distinct pivots, which are therefore reduced, and their norms.
fn reduced_basis(entries: &mut Entries, rank: usize, weights: &[RBig], degree: usize) -> (Rows, Vec<RBig>) {
    let pivots = entries.choices.permutation(weights.len());
    let row = |&pivot: &usize| -> (Row, RBig) {
        let pivot_degree = entries.choices.up_to(degree);
        let norm = &weights[pivot] + RBig::from(pivot_degree);
        let entry = |(column, weight): (usize, &RBig)| {
            if column == pivot {
                return entries.of_degree(pivot_degree);
            }
            // Entries before the pivot may attain the norm, and those after it stay below.
            let room = &norm - weight;
            let length = if column < pivot { room.floor() + 1 } else { room.ceil() };
            entries
                .polynomial(length.clamp(IBig::ZERO, (degree + 1).into()).try_into().expect("it was clamped"))
        };
        (weights.iter().enumerate().map(entry).collect(), norm)
    };
    pivots[..rank].iter().map(row).unzip()
}

/// To divide a column by a polynomial is to lower its weight by the degree.
fn basis_with_fractions(
    entries: &mut Entries,
    rank: usize,
    weights: &[RBig],
    degree: usize,
) -> (Rows, Vec<RBig>) {
    let (mut denominators, mut lowered) = (Vec::new(), Vec::new());
    for weight in weights {
        let below = entries.choices.up_to(2);
        denominators.push(entries.monic(below));
        lowered.push(weight - RBig::from(below));
    }
    let (mut basis, minima) = reduced_basis(entries, rank, &lowered, degree);
    for (entry, denominator) in basis.iter_mut().flat_map(|row| row.iter_mut().zip(&denominators)) {
        *entry = format!("({entry})/({denominator})");
    }
    (basis, minima)
}

fn with_zero_rows(entries: &mut Entries, mut rows: Rows, height: usize, width: usize) -> Rows {
    while rows.len() < height {
        rows.insert(entries.choices.up_to(rows.len()), vec!["0".into(); width]);
    }
    rows
}
