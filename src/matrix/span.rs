//! The span of independent vectors over the field, kept in echelon form while they are added and exchanged.

use super::storage::{Storage, Strip};
use crate::field::Field;

/// Independent vectors, the members, numbered as they came.
pub(crate) struct Span<F: Field> {
    storage: Storage<F>,
    width: usize,
    /// The reduced echelon form, each row followed by the combination of the members that gives it.
    rows: Vec<Strip<F>>,
    pivots: Vec<usize>,
}

/// The members that take part in `vector + sum of factor * member = 0`, with their factors.
pub(crate) type Relation<F> = Vec<(usize, <F as Field>::Elem)>;

impl<F: Field> Span<F> {
    pub(crate) fn new(field: &F, width: usize) -> Self {
        Self { storage: Storage::new(field, width), width, rows: Vec::new(), pivots: Vec::new() }
    }

    pub(crate) fn dimension(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn clear(&mut self) {
        self.rows.clear();
        self.pivots.clear();
    }

    /// `vector` less its part in the span, followed by the factors of the members that were added to it.
    fn residue(&self, vector: &[F::Elem]) -> Strip<F> {
        let factors: Vec<_> =
            self.pivots.iter().map(|&pivot| self.storage.field().neg(&vector[pivot])).collect();
        let mut residue = self.storage.pack(vector);
        self.storage
            .accumulate(&mut residue, factors.iter().zip(&self.rows).map(|(factor, row)| (factor, row, 0)));
        residue
    }

    /// The relation that a residue stands for, or else the first position at which it is not zero.
    fn read(&self, residue: &Strip<F>) -> Result<Relation<F>, usize> {
        let (storage, field) = (&self.storage, self.storage.field());
        if self.dimension() < self.width
            && let Some(pivot) = (0..self.width).find(|&index| !field.is_zero(&storage.get(residue, index)))
        {
            return Err(pivot);
        }
        let mut relation = Vec::with_capacity(self.dimension() + 1);
        let factors = (0..self.dimension()).map(|member| (member, storage.get(residue, self.width + member)));
        relation.extend(factors.filter(|(_, factor)| !field.is_zero(factor)));
        Ok(relation)
    }

    /// The relation with the members, if `vector` lies in the span.
    pub(crate) fn relation(&self, vector: &[F::Elem]) -> Option<Relation<F>> {
        self.read(&self.residue(vector)).ok()
    }

    /// The relation with the members, if `vector` lies in the span; if not, it becomes the next member.
    pub(crate) fn relation_or_insert(&mut self, vector: &[F::Elem]) -> Option<Relation<F>> {
        let mut residue = self.residue(vector);
        let pivot = match self.read(&residue) {
            Ok(relation) => return Some(relation),
            Err(pivot) => pivot,
        };
        let (storage, field) = (&self.storage, self.storage.field());
        let itself = self.combination([(self.dimension(), field.one())]);
        storage.add_multiple(&mut residue, &field.one(), &itself, 0);
        let row = storage.multiple(&field.inv(&storage.get(&residue, pivot)), &residue, 0);
        self.subtract_from_rows(&row, pivot);
        self.rows.push(row);
        self.pivots.push(pivot);
        None
    }

    /// Puts the vector that gave `relation` in the place of `member`, which takes part in it. The span stays, so
    /// only the combinations change, by a matrix of rank one.
    pub(crate) fn exchange(&mut self, member: usize, relation: &Relation<F>) {
        let field = self.storage.field();
        let (_, own) = relation.iter().find(|(other, _)| *other == member).expect("the member takes part");
        let inverse = field.inv(own);
        let scaled = relation.iter().map(|(other, factor)| {
            let factor = if *other == member { field.add(factor, &field.one()) } else { factor.clone() };
            (*other, field.mul(&factor, &inverse))
        });
        let correction = self.combination(scaled);
        self.subtract_from_rows(&correction, self.width + member);
    }

    /// The row that is zero but for these factors of members.
    fn combination(&self, factors: impl IntoIterator<Item = (usize, F::Elem)>) -> Strip<F> {
        let mut row = vec![self.storage.field().zero(); self.width + self.dimension() + 1];
        factors.into_iter().for_each(|(member, factor)| row[self.width + member] = factor);
        self.storage.pack(&row)
    }

    /// Takes from each row `strip` times the row's coefficient at `position`.
    fn subtract_from_rows(&mut self, strip: &Strip<F>, position: usize) {
        let (storage, field) = (&self.storage, self.storage.field());
        for row in &mut self.rows {
            let factor = field.neg(&storage.get(row, position));
            if !field.is_zero(&factor) {
                storage.add_multiple(row, &factor, strip, 0);
            }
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
    for (row, &pivot) in span.rows.iter().zip(&span.pivots) {
        inverse[pivot] = (size..2 * size).map(|index| span.storage.get(row, index)).collect();
    }
    Some(inverse)
}
