//! Algorithm 3 of the paper: semi-reduce for the rounded weights, then refine to the true ones.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::algebra::field::{Field, Terms};
use crate::algebra::matrix::PolyMatrix;
use crate::algebra::matrix::span::{Relation, Span};
use crate::algebra::poly::Poly;
use crate::control::tuning::Path;
use crate::control::watch::{Stage, advance};
use crate::control::{Sort, parallel};
use crate::lattice::order::Order;
use crate::lattice::rows::{Layout, Row};

/// A row that is not zero, with its level and its coefficients there.
struct Led<F: Field> {
    row: Row<F>,
    level: i64,
    leading: Vec<F::Elem>,
    /// About how many coefficients it holds.
    size: usize,
}

/// Rows whose leading vectors are independent: a semi-reduced basis.
pub(super) struct SemiReduced<F: Field> {
    layout: Layout<F>,
    rows: Vec<Led<F>>,
    width: usize,
}

impl<F: Field> SemiReduced<F> {
    /// Line 1 of Algorithm 3. Columns beyond the shifts are carried along, and rows that become zero are dropped.
    /// Gives up, with `None`, at the first step that has a factor for which `is_swollen` holds.
    ///
    /// The leading vectors of the settled rows stay in echelon form. The highest of the other rows is held against
    /// them, and settles or yields a relation; the highest row in that relation then takes a step.
    pub(super) fn new(
        matrix: &PolyMatrix<F>,
        shifts: &[i64],
        is_swollen: &dyn Fn(&F::Elem) -> bool,
        field: &F,
    ) -> Option<Self> {
        let layout = Layout::new(matrix, shifts, field);
        let mut waiting = Waiting { rows: Vec::new(), heap: BinaryHeap::new() };
        for row in parallel::map(matrix.rows(), matrix.size(), |row| layout.pack(row)) {
            if let Some((level, leading)) = layout.lead(&row) {
                waiting.rows.push(None);
                waiting.put(waiting.rows.len() - 1, Led { size: layout.size(&row), row, level, leading });
            }
        }
        let degrees = matrix.rows().iter().filter_map(|row| row.iter().map(Poly::len).max());
        let _stage = Stage::begin("reducing", degrees.sum());
        let (mut span, mut settled) = (Span::new(field, shifts.len()), Vec::<Led<F>>::new());
        while let Some((slot, mut current)) = waiting.take_highest() {
            let Some(mut relation) = span.relation_or_insert(&current.leading) else {
                settled.push(current);
                continue;
            };
            if relation.iter().any(|(_, factor)| is_swollen(factor)) {
                return None;
            }
            // Among rows of one level the longest takes the step, or its length would spread to the others.
            let height = |led: &Led<F>| (led.level, led.size);
            let members = relation.iter().map(|(member, _)| (height(&settled[*member]), *member));
            if let Some((_, highest)) = members.max().filter(|(other, _)| *other > height(&current)) {
                Path::Exchange.reach();
                relation = span.exchange(highest, relation);
                std::mem::swap(&mut current, &mut settled[highest]);
            }
            Path::Step.reach();
            advance("reducing", 1);
            step(&layout, &mut current, &settled, &relation);
            if let Some((level, leading)) = layout.lead_below(&current.row, current.level) {
                waiting.put(slot, Led { size: layout.size(&current.row), row: current.row, level, leading });
            }
        }
        Some(Self { layout, rows: settled, width: matrix.width() })
    }

    /// Line 2 of Algorithm 3. No level can fall any more, so all the steps that one row needs are found on the
    /// leading vectors, and made in one pass. They leave the rows with distinct pivots.
    pub(super) fn refine(&mut self, order: &Order) {
        let (layout, field, columns) = (&self.layout, self.layout.field(), order.columns());
        let pivot_rank =
            |leading: &[F::Elem]| columns.iter().rposition(|&column| !field.is_zero(&leading[column]));
        let mut rows = std::mem::take(&mut self.rows);
        rows.arrange_by_key(|led| (led.level, pivot_rank(&led.leading)));
        // For each column, the finished row that has its pivot there, and minus the inverse of that coefficient.
        let mut owners: Vec<Option<(usize, F::Elem)>> = vec![None; columns.len()];
        for mut current in rows {
            let (mut leading, mut relation) = (current.leading.clone(), Vec::new());
            let pivot = loop {
                let pivot = columns[pivot_rank(&leading).expect("the leading vectors are independent")];
                let Some((owner, inverse)) = &owners[pivot] else { break pivot };
                let factor = field.mul(&leading[pivot], inverse);
                field.add_multiple(&mut leading, &factor, &self.rows[*owner].leading);
                relation.push((*owner, factor));
            };
            if !relation.is_empty() {
                Path::Refinement.reach();
                step(layout, &mut current, &self.rows, &relation);
                current.leading = layout.at_level(&current.row, current.level);
            }
            owners[pivot] = Some((self.rows.len(), field.neg(&field.inv(&current.leading[pivot]))));
            self.rows.push(current);
        }
    }

    pub(super) fn into_matrix(self) -> PolyMatrix<F> {
        let size = self.rows.iter().map(|led| led.size).sum();
        PolyMatrix::new(parallel::map(&self.rows, size, |led| self.layout.unpack(&led.row)), self.width)
    }
}

/// Adds to `current` the rows of the relation, each raised to its level.
fn step<F: Field>(layout: &Layout<F>, current: &mut Led<F>, others: &[Led<F>], relation: &Relation<F>) {
    let power = |other: &Led<F>| {
        usize::try_from(current.level - other.level).expect("the highest row takes the step")
    };
    let mut terms = Terms::new();
    terms.extend(relation.iter().map(|(member, c)| (c, &others[*member].row, power(&others[*member]))));
    layout.add_up_to_scale(&mut current.row, &terms);
}

/// The rows that have not settled. They fall level by level together, the shortest first: taking one row all the way
/// down instead would let the degrees in the columns of low weight swell.
struct Waiting<F: Field> {
    rows: Vec<Option<Led<F>>>,
    heap: BinaryHeap<(i64, Reverse<(usize, usize)>)>,
}

impl<F: Field> Waiting<F> {
    fn put(&mut self, slot: usize, led: Led<F>) {
        self.heap.push((led.level, Reverse((led.size, slot))));
        self.rows[slot] = Some(led);
    }

    fn take_highest(&mut self) -> Option<(usize, Led<F>)> {
        let (_, Reverse((_, slot))) = self.heap.pop()?;
        Some((slot, self.rows[slot].take()?))
    }
}

pub(super) fn semi_reduced<F: Field>(matrix: &PolyMatrix<F>, shifts: &[i64], field: &F) -> SemiReduced<F> {
    SemiReduced::new(matrix, shifts, &|_| false, field).expect("nothing counts as swollen")
}
