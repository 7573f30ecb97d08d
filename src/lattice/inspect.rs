//! Reducedness, and the other invariants of rows as they are given.

use dashu_ratio::RBig;

use super::Lattice;
use super::order::Order;
use crate::algebra::field::Field;
use crate::algebra::matrix::coefficients_at;
use crate::algebra::matrix::span::Span;
use crate::algebra::poly::Poly;
use crate::control::Sort;

/// The invariants of the rows as given, and of their lattice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Inspection {
    /// `None` for a zero row.
    pub norms: Vec<Option<RBig>>,
    /// `None` for dependent rows, as is the bound on the number of steps.
    pub defect: Option<RBig>,
    pub step_bound: Option<RBig>,
    pub reduced: bool,
    pub semi_reduced: bool,
    pub isometry: bool,
    pub orthonormal: bool,
    pub semi_orthonormal: bool,
    /// The highest degree of a numerator or denominator in lowest terms (Definition 2.9).
    pub height: usize,
    pub minima: Vec<RBig>,
    /// The signature of the space that the rows span.
    pub signature: Vec<RBig>,
    pub volume: RBig,
    pub determinant_degree: RBig,
}

/// The class of a norm modulo 1, as its member in (-1, 0].
pub(crate) fn class(norm: &RBig) -> RBig {
    norm - norm.ceil()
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
        let mut signature: Vec<RBig> = minima.iter().map(class).collect();
        signature.arrange();
        signature.dedup();
        let (classes, semi_reduced) =
            (RBig::from(signature.len()), self.shortening_combination(true).is_none());
        let step_bound =
            |defect: &RBig| &classes * defect.floor() + (&classes - RBig::ONE) * RBig::from(minima.len());
        let is_normal = |norm: &Option<RBig>| norm.as_ref().is_some_and(|norm| norm.ceil().is_zero());
        let is_normal_basis = norms.len() == self.width() && norms.iter().all(is_normal);
        Inspection {
            step_bound: defect.as_ref().map(step_bound),
            orthonormal: is_normal_basis && reduced && norms.is_sorted(),
            semi_orthonormal: is_normal_basis && semi_reduced,
            volume: total(&mut minima.iter()),
            determinant_degree: minima.iter().fold(RBig::ZERO, |sum, minimum| sum + minimum.ceil()),
            height: lengths.max().unwrap_or(1) - 1,
            norms,
            defect,
            reduced,
            semi_reduced,
            isometry,
            minima,
            signature,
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
        rising.arrange();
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
