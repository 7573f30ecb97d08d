//! Products by evaluation at 0, 1, 2, ... and interpolation, which win for large matrices of small degree: the
//! points are as few as can be, and no other primes are needed.

use super::PolyMatrix;
use super::storage::{Storage, Strip};
use crate::field::Field;
use crate::poly::Poly;

impl<F: Field> PolyMatrix<F> {
    /// Neither factor is zero, and the characteristic is at least the length of the product.
    pub(super) fn mul_evaluating(&self, other: &Self, field: &F) -> Self {
        let (lengths, storage) = ([self.length(), other.length()], Storage::new(field, other.width));
        let points: Vec<_> =
            (0..(lengths[0] + lengths[1]).saturating_sub(1)).map(|x| field.word(x as u64)).collect();
        let stride = storage.stride(other.width);
        // A strip for each degree: of the whole left factor, and of each row of the right one.
        let layers = |entries: &[&Poly<F>], length: usize| -> Vec<Strip<F>> {
            let layer =
                |power| entries.iter().map(|entry| entry.coefficient(power, field)).collect::<Vec<_>>();
            (0..length).map(|power| storage.pack(&layer(power))).collect()
        };
        let left = layers(&self.entries().collect::<Vec<_>>(), lengths[0]);
        let right: Vec<_> =
            other.rows.iter().map(|row| layers(&row.iter().collect::<Vec<_>>(), lengths[1])).collect();
        let combine = |factors: &[F::Elem], strips: &[Strip<F>]| {
            let mut sum = Strip::default();
            storage
                .accumulate(&mut sum, factors.iter().zip(strips).map(|(factor, strip)| (factor, strip, 0)));
            sum
        };
        let product_at = |point: &F::Elem| {
            let powers = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, point)));
            let powers: Vec<_> = powers.take(lengths[0].max(lengths[1])).collect();
            let left = combine(&powers, &left);
            let right: Vec<_> = right.iter().map(|row| combine(&powers, row)).collect();
            let mut product = Strip::default();
            for row in 0..self.height() {
                let factors: Vec<_> =
                    (0..self.width).map(|k| storage.get(&left, row * self.width + k)).collect();
                storage.accumulate(
                    &mut product,
                    factors.iter().zip(&right).map(|(c, strip)| (c, strip, row * stride)),
                );
            }
            product
        };
        let values = crate::parallel::map(&points, self.size() + other.size(), product_at);
        let lagrange = lagrange_basis(&points, field);
        let coefficient = |power: &usize| {
            combine(
                &lagrange.iter().map(|basis| basis.coefficient(*power, field)).collect::<Vec<_>>(),
                &values,
            )
        };
        let powers: Vec<usize> = (0..points.len()).collect();
        let coefficients = crate::parallel::map(&powers, self.size() + other.size(), coefficient);
        Self::from_fn(self.height(), other.width, |i, j| {
            Poly::new(coefficients.iter().map(|layer| storage.get(layer, i * stride + j)).collect(), field)
        })
    }
}

/// For each point, the polynomial that is 1 there and 0 at the others.
fn lagrange_basis<F: Field>(points: &[F::Elem], field: &F) -> Vec<Poly<F>> {
    let linear = |point: &F::Elem| Poly::new(vec![field.neg(point), field.one()], field);
    let vanishing = points.iter().fold(Poly::one(field), |product, point| product.mul(&linear(point), field));
    let basis = |point| {
        let others = vanishing.quotient(&linear(point), field);
        others.scale(&field.inv(&others.evaluate(point, field)), field)
    };
    points.iter().map(basis).collect()
}
