//! Products by evaluation at 0, 1, 2, ... and interpolation, which win for large matrices of small degree: the
//! points are as few as can be, and no other primes are needed.

use super::PolyMatrix;
use super::storage::{Storage, Strip};
use crate::algebra::field::Field;
use crate::algebra::poly::Poly;
use crate::control::parallel;
use crate::control::tuning::Path;

/// The rows of the left factor in one task. They share the values of the right one while these are in the cache.
const ROWS_PER_TASK: usize = 8;

impl<F: Field> PolyMatrix<F> {
    /// Neither factor is zero, and the characteristic is at least the length of the product.
    pub(super) fn mul_evaluating(&self, other: &Self, field: &F) -> Self {
        Path::EvaluationProduct.reach();
        let (lengths, storage) = ([self.length(), other.length()], Storage::new(field, other.width));
        let points: Vec<_> = (0..lengths[0] + lengths[1] - 1).map(|x| field.word(x as u64)).collect();
        let powers_of = |point| {
            let powers = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, point)));
            powers.take(lengths[0].max(lengths[1])).collect()
        };
        let (vandermonde, lagrange): (Vec<Vec<_>>, _) =
            (points.iter().map(powers_of).collect(), lagrange_basis(&points, field));
        let inverse: Vec<Vec<_>> = (0..points.len())
            .map(|power| lagrange.iter().map(|basis| basis.coefficient(power, field)).collect())
            .collect();
        let apply = |matrix: &[Vec<F::Elem>], strips: &[Strip<F>]| -> Vec<Strip<F>> {
            let combine = |factors: &Vec<F::Elem>| {
                let mut sum = Strip::default();
                storage.accumulate(
                    &mut sum,
                    factors.iter().zip(strips).map(|(factor, strip)| (factor, strip, 0)),
                );
                sum
            };
            matrix.iter().map(combine).collect()
        };
        // A strip for each point, with the values of all entries of the rows.
        let values = |rows: &[Vec<Poly<F>>], length: usize| {
            let layer =
                |power| Vec::from_iter(rows.iter().flatten().map(|entry| entry.coefficient(power, field)));
            apply(&vandermonde, &Vec::from_iter((0..length).map(|power| storage.pack(&layer(power)))))
        };
        let (size, stride) = (self.size() + other.size(), storage.stride(other.width));
        let right = parallel::map(&other.rows, size, |row| values(std::slice::from_ref(row), lengths[1]));
        let product_rows = |rows: &&[Vec<Poly<F>>]| {
            let product_at = |(point, left): (usize, &Strip<F>)| {
                let (mut product, left) = (Strip::default(), storage.extract(left, 0, 1));
                for (index, factors) in left.coefficients().chunks(self.width).enumerate() {
                    let terms = factors.iter().zip(&right).map(|(c, row)| (c, &row[point], index * stride));
                    storage.accumulate(&mut product, terms);
                }
                product
            };
            let products = Vec::from_iter(values(rows, lengths[0]).iter().enumerate().map(product_at));
            let layers =
                Vec::from_iter(apply(&inverse, &products).iter().map(|layer| storage.extract(layer, 0, 1)));
            let entry = |i, j| {
                Poly::new(
                    layers.iter().map(|layer| layer.coefficient(i * stride + j, field)).collect(),
                    field,
                )
            };
            Self::from_fn(rows.len(), other.width, entry).rows
        };
        let rows = parallel::map(&Vec::from_iter(self.rows.chunks(ROWS_PER_TASK)), size, product_rows);
        Self::new(rows.into_iter().flatten().collect(), other.width)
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
