//! Reducedness, and the other invariants of rows as they are given.

use dashu_ratio::RBig;

use super::Lattice;
use super::order::Order;
use crate::field::Field;
use crate::matrix::coefficients_at;
use crate::matrix::span::Span;
use crate::poly::Poly;

/// What is true of the rows that are not zero.
pub(crate) struct Inspection {
    /// The norm of every row; `None` for a zero row.
    pub(crate) norms: Vec<Option<RBig>>,
    pub(crate) minima: Vec<RBig>,
    /// The sum of the norms less that of the minima; `None` for dependent rows.
    pub(crate) defect: Option<RBig>,
    pub(crate) reduced: bool,
    pub(crate) semi_reduced: bool,
    /// Whether the matrix is square, and `v -> v * rows` keeps every norm.
    pub(crate) isometry: bool,
    /// The highest degree of a numerator or denominator in lowest terms (Definition 2.9).
    pub(crate) height: usize,
}

impl<F: Field> Lattice<F> {
    pub(crate) fn inspect(&self) -> Inspection {
        let (norms, minima) = (self.norms(), self.minima());
        let total =
            |numbers: &mut dyn Iterator<Item = &RBig>| numbers.fold(RBig::ZERO, |sum, number| sum + number);
        let is_basis = norms.iter().flatten().count() == minima.len();
        let defect = is_basis.then(|| total(&mut norms.iter().flatten()) - total(&mut minima.iter()));
        let reduced = self.shortening_combination(false).is_none();
        assert_eq!(reduced, defect == Some(RBig::ZERO), "Schmidt's criterion and the defect agree");
        // An isometry is a map that takes the unit vectors to a reduced basis with the same norms.
        let isometry = reduced && norms.iter().map(Option::as_ref).eq(self.weights.iter().map(Some));
        let rows = self.rows();
        let lengths =
            rows.iter().flatten().map(|entry| entry.numerator().len().max(entry.denominator().len()));
        let semi_reduced = self.shortening_combination(true).is_none();
        Inspection {
            norms,
            minima,
            defect,
            reduced,
            semi_reduced,
            isometry,
            height: lengths.max().unwrap_or(1) - 1,
        }
    }

    /// By Schmidt's criterion, a coefficient for each row such that the combination is shorter than its longest term.
    /// `None` exactly when the rows that are not zero are reduced; with `rounded`, semi-reduced.
    pub(super) fn shortening_combination(&self, rounded: bool) -> Option<Vec<Poly<F>>> {
        let (matrix, field) = (&self.numerators, &self.field);
        let order = if rounded { &Order::of_shifts(self.order.shifts.clone()) } else { &self.order };
        let terms = matrix
            .rows()
            .iter()
            .enumerate()
            .filter_map(|(index, row)| Some((order.leading_term(row)?, index)));
        let mut rising: Vec<_> = terms.map(|((level, class, _), index)| (level, class, index)).collect();
        rising.sort_unstable();
        let mut span = Span::new(field, order.width());
        for &(level, class, index) in &rising {
            // Rows of different classes have their leading vectors in different columns, so one span serves them all.
            let mut leading = coefficients_at(&matrix.rows()[index], &order.shifts, level, field);
            leading
                .iter_mut()
                .zip(&order.classes)
                .filter(|(_, other)| **other != class)
                .for_each(|(c, _)| *c = field.zero());
            if let Some(relation) = span.relation_or_insert(&leading) {
                let mut coefficients = vec![Poly::zero(); matrix.height()];
                coefficients[index] = Poly::one(field);
                for (member, factor) in relation {
                    let (lower, _, other) = rising[member];
                    coefficients[other] = Poly::monomial(factor, (level - lower) as usize, field);
                }
                return Some(coefficients);
            }
        }
        None
    }
}
