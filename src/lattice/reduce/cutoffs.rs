//! The sizes at which another method overtakes steps. docs/performance.md says how they were measured.

use crate::algebra::field::Field;

/// From so many rows on, the degrees from which lifting wins over a prime of 16 bits, of 31 bits, and of a word.
const LIFTING_CUTOFFS: [(usize, [usize; 3]); 7] = [
    (64, [800, 600, 250]),
    (32, [1500, 1100, 400]),
    (16, [1500, 1500, 650]),
    (8, [2100, 2300, 800]),
    (4, [3200, 5300, 1500]),
    (3, [4600, 9000, 3300]),
    (0, [9500, 21_000, 3600]),
];
/// Over GF(2) a step handles 512 coefficients at once.
const BINARY_LIFTING_CUTOFF: usize = 500_000;
/// Over GF(3) the cutoffs are so much higher.
const TERNARY_LIFTING_FACTOR: usize = 3;
/// Likewise over an extension of an odd prime: with tables, and without.
const EXTENSION_LIFTING_FACTORS: [usize; 2] = [3, 8];
/// Likewise over extensions of GF(2) up to each degree, where steps run on bit planes. The last have no tables.
const BINARY_EXTENSION_LIFTING_FACTORS: [(usize, usize); 5] =
    [(2, 120), (4, 40), (8, 15), (16, 5), (usize::MAX, 30)];

/// A shorter column takes microseconds by either method.
const SHORTEST_RELATIONS: usize = 32;
/// With each so many coefficients in the column, steps take the time of one more relation basis: for two or three
/// rows, and for more.
const RELATIONS_SLOPES: [f64; 2] = [5000.0, 600.0];
/// Over GF(2) steps are so much quicker, on a short column and on a long one.
const BIT_PACKING_GAINS: [f64; 2] = [2.0, 40.0];
/// Likewise over an extension.
const PLANE_GAINS: [f64; 2] = [2.0, 8.0];

/// Steps over QQ give way to the multi-modular method at a factor of this many bits, plus 4 times the input's.
pub(crate) const SWELLING_CUTOFF: usize = 256;

/// The degree from which lifting wins on a scrambled matrix; `None` over a field without transforms.
pub(crate) fn lifting_cutoff<F: Field>(rows: usize, field: &F) -> Option<usize> {
    let p = field.digit_field()?.p();
    let (_, degrees) = LIFTING_CUTOFFS.iter().find(|(least, _)| rows >= *least)?;
    let degree = degrees[usize::from(p >> 16 > 0) + usize::from(p >> 31 > 0)];
    Some(match (p, field.degree()) {
        (2, 1) => BINARY_LIFTING_CUTOFF,
        (2, bits) => degree * BINARY_EXTENSION_LIFTING_FACTORS.iter().find(|(most, _)| bits <= *most)?.1,
        (3, 1) => degree * TERNARY_LIFTING_FACTOR,
        (_, 1) => degree,
        _ => degree * EXTENSION_LIFTING_FACTORS[usize::from(!F::HAS_WORD_ELEMENTS)],
    })
}

/// The length of a column from which a relation basis wins, if it starts `handicap` times further behind steps than
/// it does on the basis of an ideal without weights.
pub(crate) fn relations_cutoff<F: Field>(rows: usize, handicap: f64, field: &F) -> Option<usize> {
    let [short_gain, long_gain] = match (field.digit_field()?.p(), field.degree()) {
        (2, 1) => BIT_PACKING_GAINS,
        (_, 1) => [1.0; 2],
        _ => PLANE_GAINS,
    };
    // How many times as long steps take on a short column.
    let lead = (0.55 * (rows as f64 - 1.0)).min((rows as f64).sqrt()) / short_gain;
    let length = (handicap - lead) * RELATIONS_SLOPES[usize::from(rows > 3)] * long_gain;
    Some((length as usize).max(SHORTEST_RELATIONS))
}
