//! The order of the terms of a row, in machine words whatever the size of the weights.

use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::algebra::field::Field;
use crate::algebra::matrix::level;
use crate::algebra::poly::Poly;
use crate::control::Sort;

/// No polynomial in memory has this degree, so all wider gaps between weights order the terms alike.
const WIDEST_GAP: i64 = 1 << 40;

/// Each weight as an integer shift and a rest in (-1, 0]. A term's level is its degree plus its column's shift, and
/// terms compare by level, then by rest, then by column.
#[derive(Clone, Debug)]
pub(crate) struct Order {
    /// The ceilings of the weights, from 0 up, with their gaps narrowed to `WIDEST_GAP`.
    pub(crate) shifts: Vec<i64>,
    /// The rank of each column's rest among the distinct ones.
    pub(crate) classes: Vec<usize>,
}

impl Order {
    pub(crate) fn new(weights: &[RBig]) -> Self {
        let ceilings: Vec<IBig> = weights.iter().map(RBig::ceil).collect();
        let rests: Vec<RBig> =
            weights.iter().zip(&ceilings).map(|(weight, ceiling)| weight - ceiling).collect();
        let widest = widest_gap(weights.len());
        let gap = |low: &IBig, high: &IBig| i64::try_from(high - low).map_or(widest, |gap| gap.min(widest));
        let classes = positions(&rests, |low, high| i64::from(low != high));
        Self {
            shifts: positions(&ceilings, gap),
            classes: classes.into_iter().map(|rank| rank as usize).collect(),
        }
    }

    /// The order of integer weights.
    pub(crate) fn of_shifts(shifts: Vec<i64>) -> Self {
        Self { classes: vec![0; shifts.len()], shifts }
    }

    pub(crate) fn width(&self) -> usize {
        self.shifts.len()
    }

    /// This order on `width` columns, where the further ones count only when all the others are zero.
    pub(crate) fn with_low_columns(&self, width: usize) -> Self {
        let mut order = self.clone();
        order.shifts.resize(width, self.shifts.iter().min().unwrap_or(&0) - widest_gap(width));
        order.classes.resize(width, 0);
        order
    }

    /// The columns, from the one whose terms are least at equal level to the greatest.
    pub(crate) fn columns(&self) -> Vec<usize> {
        let mut columns: Vec<usize> = (0..self.width()).collect();
        columns.arrange_by_key(|&column| self.classes[column]);
        columns
    }

    /// The last column that attains the norm of a row. `None` for a zero row.
    pub(crate) fn pivot<F: Field>(&self, row: &[Poly<F>]) -> Option<usize> {
        self.leading_term(row).map(|(_, _, column)| column)
    }

    /// The level, class and column of the greatest term. The first two order the rows by norm.
    pub(crate) fn leading_term<F: Field>(&self, row: &[Poly<F>]) -> Option<(i64, usize, usize)> {
        let level = level(row, &self.shifts)?;
        let attains = |&column: &usize| {
            row[column].degree().is_some_and(|degree| degree as i64 + self.shifts[column] == level)
        };
        (0..self.width()).filter(attains).map(|column| (level, self.classes[column], column)).max()
    }
}

fn widest_gap(width: usize) -> i64 {
    WIDEST_GAP.min((i64::MAX >> 2) / (width as i64 + 1))
}

/// Places for the values on a line from 0 up, with neighbours a `gap` apart.
fn positions<T: Ord>(values: &[T], gap: impl Fn(&T, &T) -> i64) -> Vec<i64> {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.arrange_by_key(|&index| &values[index]);
    let mut positions = vec![0; values.len()];
    for pair in order.windows(2) {
        positions[pair[1]] = positions[pair[0]] + gap(&values[pair[0]], &values[pair[1]]);
    }
    positions
}
