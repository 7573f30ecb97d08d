//! What a reduced basis gives at once: balls, coordinates and closest vectors.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::divide::Divisor;
use super::{Form, Lattice, Vector};
use crate::algebra::field::Field;
use crate::algebra::matrix::PolyMatrix;
use crate::algebra::poly::Poly;
use crate::control::watch::checkpoint;

/// How many of the multiples b, t b, t^2 b, ... of a vector of this norm lie within the radius.
fn multiples_within(norm: &RBig, radius: &RBig) -> UBig {
    UBig::try_from((radius - norm).floor() + IBig::ONE).unwrap_or_default()
}

/// The dimension over k of the ball in a lattice with these minima (Proposition 1.10).
pub(crate) fn ball_dimension(minima: &[RBig], radius: &RBig) -> UBig {
    minima.iter().map(|minimum| multiples_within(minimum, radius)).sum()
}

/// A vector of the lattice than which none is closer to a target.
pub(crate) struct Closest<F: Field> {
    pub(crate) vector: Vector<F>,
    /// The norm of the difference; `None` when the target lies in the lattice.
    pub(crate) distance: Option<RBig>,
}

impl<F: Field> Lattice<F> {
    /// A basis over k of the vectors of norm at most `radius`, whose dimension the caller has found to fit in memory.
    /// The rows are a reduced basis, or a semi-reduced one if the radius is an integer.
    pub(crate) fn ball(&self, radius: &RBig) -> Self {
        let mut rows = Vec::new();
        for (row, norm) in self.numerators.rows().iter().zip(self.norms()) {
            let count = multiples_within(&norm.expect("a basis has no zero row"), radius);
            let powers = 0..usize::try_from(count).expect("the ball fits in memory");
            rows.extend(
                powers.map(|power| row.iter().map(|entry| entry.shifted(power, &self.field)).collect()),
            );
        }
        self.with_numerators(PolyMatrix::new(rows, self.width()))
    }

    /// The coordinates of a vector in the rows, which are a semi-reduced basis; `None` if it is not in the lattice.
    pub(crate) fn coordinates(&self, vector: &Vector<F>) -> Option<Vec<Poly<F>>> {
        let target = self.with_rows(vec![vector.clone()]);
        let [basis, target] = self.aligned(&target);
        Divisor::new(&basis.numerators, &basis.order, &self.field).coordinates(&target.numerators.rows()[0])
    }

    /// A closest vector to any target in the space.
    pub(crate) fn closest(&self, target: &Vector<F>) -> Closest<F> {
        let (field, basis, target) =
            (&self.field, self.basis(Form::Reduced), self.with_rows(vec![target.clone()]));
        let [basis, target] = basis.aligned(&target);
        let target = &target.numerators.rows()[0];
        let difference = basis.shortened(target.clone());
        let vector = target.iter().zip(&difference).map(|(entry, rest)| entry.sub(rest, field)).collect();
        Closest { vector: basis.vector(vector), distance: basis.norm_of(&difference) }
    }

    /// The shortest vector that differs from the target by one of the lattice. The rows have distinct pivots.
    pub(crate) fn remainder(&self, target: Vector<F>) -> Vector<F> {
        let target = self.with_rows(vec![target]);
        let [basis, target] = self.aligned(&target);
        let divisor = Divisor::new(&basis.numerators, &basis.order, &self.field);
        basis.vector(basis.shortened(divisor.remainder(&target.numerators.rows()[0])))
    }

    /// Shortens some numerators until no pivot of the rows, which are distinct, divides their greatest term. No
    /// vector of the lattice has that term as its greatest then, so none can cancel it.
    fn shortened(&self, mut difference: Vec<Poly<F>>) -> Vec<Poly<F>> {
        let (field, mut owners) = (&self.field, vec![None; self.width()]);
        for row in self.numerators.rows() {
            owners[self.order.pivot(row).expect("a basis has no zero row")] = Some(row);
        }
        while let Some(pivot) = self.order.pivot(&difference)
            && let Some(row) = owners[pivot].filter(|row| row[pivot].len() <= difference[pivot].len())
        {
            checkpoint();
            let quotient = difference[pivot].quotient(&row[pivot], field);
            difference
                .iter_mut()
                .zip(row)
                .for_each(|(rest, entry)| *rest = rest.sub(&quotient.mul(entry, field), field));
        }
        difference
    }
}
