//! Builds the generator matrix of a Hermitian code, and confirms its dimension.
//!
//! The curve y^4 + y = x^5 over GF(16) has genus 6 and 64 affine points. The code for m holds the values at these
//! points of the functions of L(m * Infinity). For 10 < m < 64 its dimension is m + 1 - 6. Past that the functions
//! of L((m - 64) * Infinity) * (x^16 - x) vanish at every point, and the code is smaller than the space.

use polylat::{Curve, Function, Place, Result};

type Matrix = Vec<Vec<Function>>;

fn main() -> Result<()> {
    let curve = Curve::new(&"GF(16)".parse()?, "y^4 + y = x^5")?;
    let infinity = curve.place("Infinity")?;
    let points: Vec<Place> =
        curve.places_of_degree(1)?.into_iter().filter(|place| *place != infinity).collect();
    assert_eq!((curve.genus(), points.len()), (6, 64));

    // The codes for m and 74 - m are dual, and L(4 * Infinity) is spanned by 1 and x.
    for (m, known_dimension) in [(4, 2), (20, 15), (37, 32), (70, 62)] {
        let basis = (&infinity.divisor() * m).basis()?;
        let generator: Matrix = basis.iter().map(|function| values(function, &points)).collect();
        if m == 4 {
            for (function, row) in basis.iter().zip(&generator) {
                println!("{function} -> {:?} ...", &row[..12]);
            }
        }
        let dimension = rank(generator)?;
        println!("m = {m}: dim L(m * Infinity) = {}, and the code is a [64, {dimension}] code", basis.len());
        assert_eq!(dimension, known_dimension);
    }
    Ok(())
}

fn values(function: &Function, points: &[Place]) -> Vec<Function> {
    let value = |point| function.value_at(point)?.as_constant().cloned();
    points.iter().map(|point| value(point).expect("the points have degree 1, and are no poles")).collect()
}

/// Gaussian elimination, on constants.
fn rank(mut rows: Matrix) -> Result<usize> {
    let mut rank = 0;
    while let Some(pivot_row) = rows.pop() {
        let Some(column) = pivot_row.iter().position(|entry| !entry.is_zero()) else { continue };
        for row in &mut rows {
            let factor = row[column].divide(&pivot_row[column])?;
            row.iter_mut().zip(&pivot_row).for_each(|(entry, pivot)| *entry = &*entry - &(&factor * pivot));
        }
        rank += 1;
    }
    Ok(rank)
}
