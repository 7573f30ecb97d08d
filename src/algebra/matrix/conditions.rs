//! How many independent linear conditions the approximants of a series meet.
//!
//! That number is the dimension of k\[t\]^m modulo the approximants, and so the degree of the determinant of any basis.
//! It is counted on the series alone, by elimination over k\[\[t\]\] with pivots of the least valuation.

use std::cmp::Reverse;

use super::PolyMatrix;
use super::span::Span;
use crate::algebra::field::Field;
use crate::algebra::poly::Poly;
use crate::control::Sort;

/// The condition `v * entries = 0` modulo t^order, where some entry has a constant term.
struct Column<F: Field> {
    entries: Vec<Poly<F>>,
    order: usize,
    /// How many coefficients of the entries are known, from 1 up to `order`.
    precision: usize,
}

impl<F: Field> Column<F> {
    /// The condition without the power of t that divides it. `None` if no known coefficient asks for anything.
    fn new(entries: &[Poly<F>], order: usize, precision: usize, field: &F) -> Option<Self> {
        let valuation = entries.iter().filter_map(|entry| entry.valuation(field)).min()?;
        (valuation < precision).then(|| Self {
            entries: entries.iter().map(|entry| entry.slice(valuation, precision, field)).collect(),
            order: order - valuation,
            precision: precision - valuation,
        })
    }

    fn truncated(&self, precision: usize, field: &F) -> Self {
        let entries = self.entries.iter().map(|entry| entry.slice(0, precision, field)).collect();
        Self { entries, order: self.order, precision: precision.min(self.precision) }
    }

    fn constant_terms(&self, field: &F) -> Vec<F::Elem> {
        self.entries.iter().map(|entry| entry.coefficient(0, field)).collect()
    }
}

impl<F: Field> PolyMatrix<F> {
    /// Whether at least `count` of the conditions `v * self = 0` modulo t^order are independent over the field.
    ///
    /// The lowest coefficient of each column nearly always shows it, so the precision starts there and doubles.
    pub(crate) fn has_independent_conditions(&self, order: usize, count: usize, field: &F) -> bool {
        let columns: Vec<_> = self
            .transposed()
            .rows()
            .iter()
            .filter_map(|column| Column::new(column, order, order, field))
            .collect();
        (0..=order.next_power_of_two().ilog2()).any(|doublings| {
            let known = columns.iter().map(|column| column.truncated(1 << doublings, field));
            shows_conditions(known.collect(), count, field)
        })
    }
}

/// Whether the known coefficients show so many independent conditions. At full precision they show all.
fn shows_conditions<F: Field>(mut columns: Vec<Column<F>>, mut count: usize, field: &F) -> bool {
    loop {
        columns.arrange_by_key(|column| Reverse(column.order));
        let independent = independent(columns.iter().map(|column| column.constant_terms(field)), field);
        // Columns with independent constant terms are part of an invertible matrix, so all their conditions count.
        if independent.iter().map(|&j| columns[j].order).sum::<usize>() >= count {
            return true;
        }
        let Some(dependent) = (0..columns.len()).find(|j| independent.binary_search(j).is_err()) else {
            return false;
        };
        // A multiple of a column may be added only to columns of no higher order.
        let (pivots, others): (Vec<usize>, Vec<usize>) = (0..columns.len()).partition(|&j| {
            independent.binary_search(&j).is_ok() && columns[j].order >= columns[dependent].order
        });
        count -= pivots.iter().map(|&j| columns[j].order).sum::<usize>();
        let [pivots, others] =
            [pivots, others].map(|indices| indices.iter().map(|&j| &columns[j]).collect::<Vec<_>>());
        columns = schur_complement(&pivots, &others, field);
    }
}

/// The other columns, once multiples of the pivots have cleared as many of their rows, without those rows.
fn schur_complement<F: Field>(pivots: &[&Column<F>], others: &[&Column<F>], field: &F) -> Vec<Column<F>> {
    let height = pivots[0].entries.len();
    let precision = pivots.iter().map(|pivot| pivot.precision).min().expect("there is a pivot");
    let as_rows = |columns: &[&Column<F>]| {
        PolyMatrix::new(columns.iter().map(|column| column.entries.clone()).collect(), height)
    };
    let (upper, lower) = (as_rows(pivots), as_rows(others));
    let cleared = independent(upper.transposed().coefficient(0, field).into_iter(), field);
    let kept: Vec<usize> = (0..height).filter(|i| cleared.binary_search(i).is_err()).collect();
    let inverse = upper.select_columns(&cleared).inverse_series(precision, field);
    let factors = lower.select_columns(&cleared).mul_window(
        &inverse.expect("the pivots are independent"),
        0..precision,
        field,
    );
    let mut complement = lower.select_columns(&kept);
    complement.add_shifted(
        &factors.mul_window(&upper.select_columns(&kept), 0..precision, field).neg(field),
        0,
        field,
    );
    let column = |(entries, other): (&Vec<Poly<F>>, &&Column<F>)| {
        Column::new(entries, other.order, other.precision.min(precision), field)
    };
    complement.rows().iter().zip(others).filter_map(column).collect()
}

/// The positions of the vectors that do not depend on those before them.
fn independent<F: Field>(vectors: impl Iterator<Item = Vec<F::Elem>>, field: &F) -> Vec<usize> {
    let mut span = None;
    let mut is_new = |vector: &[F::Elem]| {
        span.get_or_insert_with(|| Span::new(field, vector.len())).relation_or_insert(vector).is_none()
    };
    vectors.enumerate().filter(|(_, vector)| is_new(vector)).map(|(position, _)| position).collect()
}
