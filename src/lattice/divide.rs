//! Division by a semi-reduced basis, which decides membership and gives coordinates.

use super::order::Order;
use super::rows::{Layout, Row};
use crate::algebra::field::Field;
use crate::algebra::matrix::PolyMatrix;
use crate::algebra::matrix::span::Span;
use crate::algebra::poly::Poly;
use crate::control::parallel;

/// A semi-reduced basis, ready to divide many vectors.
pub(super) struct Divisor<F: Field> {
    layout: Layout<F>,
    rows: Vec<(Row<F>, i64)>,
    leading: Span<F>,
}

impl<F: Field> Divisor<F> {
    pub(super) fn new(basis: &PolyMatrix<F>, order: &Order, field: &F) -> Self {
        let layout = Layout::new(basis, &order.shifts, field);
        let (mut rows, mut leading) = (Vec::new(), Span::new(field, order.width()));
        for row in basis.rows().iter().map(|row| layout.pack(row)) {
            let (level, vector) = layout.lead(&row).expect("a basis has no zero row");
            assert!(leading.relation_or_insert(&vector).is_none(), "a divisor is semi-reduced");
            rows.push((row, level));
        }
        Self { layout, rows, leading }
    }

    /// The coordinates of a vector of the lattice. No term of such a vector's combination rises above its level
    /// (Definition 2.22), so one whose leading vector the rows up to that level cannot cancel lies outside.
    pub(super) fn coordinates(&self, vector: &[Poly<F>]) -> Option<Vec<Poly<F>>> {
        self.divide(vector).ok()
    }

    /// What is left of a vector when its leading vector can no longer be cancelled.
    pub(super) fn remainder(&self, vector: &[Poly<F>]) -> Vec<Poly<F>> {
        self.divide(vector)
            .map_or_else(|rest| self.layout.unpack(&rest), |_| vec![Poly::zero(); vector.len()])
    }

    fn divide(&self, vector: &[Poly<F>]) -> Result<Vec<Poly<F>>, Row<F>> {
        let (layout, field) = (&self.layout, self.layout.field());
        let mut coordinates = vec![Vec::new(); self.rows.len()];
        let mut rest = layout.pack(vector);
        let mut lead = layout.lead(&rest);
        while let Some((level, leading)) = lead {
            let Some(relation) = self.leading.relation(&leading) else { return Err(rest) };
            let mut terms = Vec::with_capacity(relation.len());
            for (member, factor) in &relation {
                let (row, row_level) = &self.rows[*member];
                let Ok(power) = usize::try_from(level - row_level) else { return Err(rest) };
                let coordinate = &mut coordinates[*member];
                if coordinate.is_empty() {
                    coordinate.resize(power + 1, field.zero());
                }
                coordinate[power] = field.neg(factor);
                terms.push((factor, row, power));
            }
            layout.add(&mut rest, &terms);
            lead = layout.lead_below(&rest, level);
        }
        Ok(coordinates.into_iter().map(|coefficients| Poly::new(coefficients, field)).collect())
    }

    /// The coordinates of all the vectors, or the index of the first one that lies outside the lattice.
    pub(super) fn quotient(&self, vectors: &PolyMatrix<F>) -> Result<PolyMatrix<F>, usize> {
        let rows = parallel::map(vectors.rows(), vectors.size(), |vector| self.coordinates(vector));
        let rows: Result<_, _> = rows.into_iter().enumerate().map(|(index, row)| row.ok_or(index)).collect();
        Ok(PolyMatrix::new(rows?, self.rows.len()))
    }

    pub(super) fn first_outside(&self, vectors: &PolyMatrix<F>) -> Option<usize> {
        vectors.rows().iter().position(|vector| self.coordinates(vector).is_none())
    }
}
