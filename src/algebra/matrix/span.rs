//! The span of independent vectors over the field, kept in echelon form while they are added and exchanged.

use crate::algebra::field::{Field, Term, Terms};
use crate::control::tuning::cutoff;
use crate::control::watch::checkpoint;

/// From this many members on, exchanges are gathered and made together, with one modular reduction for all.
const DELAY_CUTOFF: usize = 16;

/// Independent vectors, the members, numbered as they came.
pub(crate) struct Span<F: Field> {
    field: F,
    width: usize,
    /// The reduced echelon form, each row followed by the combination of the members that gives it.
    rows: Vec<Vec<F::Elem>>,
    pivots: Vec<usize>,
    /// The first position that is no pivot. Nothing is left of any vector before it.
    first_free: usize,
    /// The exchanges that the combinations have yet to follow. For each pair, a combination loses its factor of that
    /// member times the vector.
    delayed: Vec<(usize, Vec<F::Elem>)>,
}

/// The members that take part in `vector + sum of factor * member = 0`, with their factors.
pub(crate) type Relation<F> = Vec<(usize, <F as Field>::Elem)>;

impl<F: Field> Span<F> {
    pub(crate) fn new(field: &F, width: usize) -> Self {
        Self {
            field: field.clone(),
            width,
            rows: Vec::new(),
            pivots: Vec::new(),
            first_free: 0,
            delayed: Vec::new(),
        }
    }

    pub(crate) fn dimension(&self) -> usize {
        self.rows.len()
    }

    /// The relation with the members. If there is none: the first position at which `vector` less its part in the
    /// span is not zero, and that difference followed by the factors of the members that were added.
    fn solve(&self, vector: &[F::Elem]) -> Result<Relation<F>, (usize, Vec<F::Elem>)> {
        checkpoint();
        let field = &self.field;
        let skipped = self.first_free;
        let mut terms = Terms::new();
        terms.reserve(self.dimension());
        for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
            if !field.is_zero(&vector[pivot]) {
                terms.push(Term { factor: field.neg(&vector[pivot]), cells: &row[skipped..], offset: 0 });
            }
        }
        let mut residue = Vec::with_capacity(2 * self.width);
        residue.extend_from_slice(&vector[skipped..]);
        residue.resize(self.width - skipped + self.dimension(), field.zero());
        field.accumulate(&mut residue, &terms);
        follow(&self.delayed, &mut residue[self.width - skipped..], field);
        if let Some(pivot) = residue[..self.width - skipped].iter().position(|c| !field.is_zero(c)) {
            residue.splice(..0, std::iter::repeat_n(field.zero(), skipped));
            return Err((skipped + pivot, residue));
        }
        let mut relation = Vec::with_capacity(self.dimension());
        relation.extend(
            residue.drain(self.width - skipped..).enumerate().filter(|(_, factor)| !field.is_zero(factor)),
        );
        Ok(relation)
    }

    /// The relation with the members, if `vector` lies in the span.
    pub(crate) fn relation(&self, vector: &[F::Elem]) -> Option<Relation<F>> {
        self.solve(vector).ok()
    }

    /// The relation with the members, if `vector` lies in the span; if not, it becomes the next member.
    pub(crate) fn relation_or_insert(&mut self, vector: &[F::Elem]) -> Option<Relation<F>> {
        let (pivot, mut row) = match self.solve(vector) {
            Ok(relation) => return Some(relation),
            Err(outside) => outside,
        };
        self.catch_up();
        let (field, inverse) = (&self.field, self.field.inv(&row[pivot]));
        row[pivot..].iter_mut().for_each(|c| *c = field.mul(c, &inverse));
        row.push(inverse);
        self.rows.iter_mut().for_each(|earlier| earlier.push(field.zero()));
        self.rows.iter_mut().for_each(|earlier| subtract(&mut earlier[pivot..], 0, &row[pivot..], field));
        self.rows.push(row);
        self.pivots.push(pivot);
        while self.pivots.contains(&self.first_free) {
            self.first_free += 1;
        }
        None
    }

    /// Puts the vector that gave `relation` in the place of `member`, and returns the relation of the vector that
    /// leaves. The span stays, so only the combinations change, by a matrix of rank one.
    pub(crate) fn exchange(&mut self, member: usize, mut relation: Relation<F>) -> Relation<F> {
        let field = &self.field;
        let (_, own) =
            relation.iter_mut().find(|(other, _)| *other == member).expect("the member takes part");
        let inverse = field.inv(&std::mem::replace(own, field.one()));
        let mut correction = vec![field.zero(); self.dimension()];
        for (other, factor) in &mut relation {
            *factor = field.mul(factor, &inverse);
            correction[*other] = factor.clone();
        }
        correction[member] = field.add(&inverse, &field.one());
        self.delayed.iter_mut().for_each(|(_, earlier)| subtract(earlier, member, &correction, field));
        self.delayed.push((member, correction));
        // A delayed exchange costs each later one a vector, and catching up costs one for each member.
        let is_gathering = self.dimension() >= cutoff(DELAY_CUTOFF, 2) && field.digit_field().is_some();
        if !is_gathering || self.delayed.len().pow(2) >= 2 * self.dimension() {
            self.catch_up();
        }
        relation
    }

    fn catch_up(&mut self) {
        for row in &mut self.rows {
            follow(&self.delayed, &mut row[self.width..], &self.field);
        }
        self.delayed.clear();
    }
}

/// Takes from `target` its coefficient at `position` times `vector`.
fn subtract<F: Field>(target: &mut [F::Elem], position: usize, vector: &[F::Elem], field: &F) {
    if !field.is_zero(&target[position]) {
        field.add_multiple(target, &field.neg(&target[position]), vector);
    }
}

/// Rewrites a combination of the members for those after the delayed exchanges.
fn follow<F: Field>(delayed: &[(usize, Vec<F::Elem>)], combination: &mut [F::Elem], field: &F) {
    match delayed {
        [] => {}
        [(member, vector)] => subtract(combination, *member, vector, field),
        _ => {
            let mut terms = Terms::new();
            for (member, vector) in delayed {
                terms.push(Term {
                    factor: field.neg(&combination[*member]),
                    cells: vector.as_slice(),
                    offset: 0,
                });
            }
            field.accumulate(combination, &terms);
        }
    }
}

/// The inverse of a square matrix over the field, if it has one.
pub(crate) fn inverse<F: Field>(rows: &[Vec<F::Elem>], field: &F) -> Option<Vec<Vec<F::Elem>>> {
    let size = rows.len();
    let mut span = Span::new(field, size);
    if rows.iter().any(|row| span.relation_or_insert(row).is_some()) {
        return None;
    }
    let mut inverse = vec![Vec::new(); size];
    for (mut row, pivot) in span.rows.into_iter().zip(span.pivots) {
        inverse[pivot] = row.split_off(size);
    }
    Some(inverse)
}
