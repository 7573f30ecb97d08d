//! Builds the generator matrix of a Hermitian code, and confirms its dimension.
//!
//! The curve y^4 + y = x^5 over GF(16) has genus 6 and 64 affine points. The code for m holds the values at these
//! points of the functions of L(m * Infinity). For 10 < m < 64 its dimension is m + 1 - 6. Past that the functions
//! of L((m - 64) * Infinity) * (x^16 - x) vanish at every point, and the code is smaller than the space.

use polylat::{Curve, Element, Field, Function, Matrix, Place, Result};

fn main() -> Result<()> {
    let field = Field::finite(16)?;
    let curve = Curve::new(&field, "y^4 + y = x^5")?;
    let infinity = curve.place("Infinity")?;
    let points: Vec<Place> =
        curve.places_of_degree(1)?.into_iter().filter(|place| *place != infinity).collect();
    assert_eq!((curve.genus(), points.len()), (6, 64));

    // The codes for m and 74 - m are dual, and L(4 * Infinity) is spanned by 1 and x.
    for (m, known_dimension) in [(4, 2), (20, 15), (37, 32), (70, 62)] {
        let basis = (&infinity.divisor() * m).basis()?;
        let generator = Matrix::from_rows(&field, basis.iter().map(|function| values(function, &points)))?;
        if m == 4 {
            for (function, row) in basis.iter().zip(generator.rows()) {
                println!("{function} -> {:?} ...", &row[..12]);
            }
        }
        let dimension = generator.rank();
        println!("m = {m}: dim L(m * Infinity) = {}, and the code is a [64, {dimension}] code", basis.len());
        assert_eq!(dimension, known_dimension);
    }
    Ok(())
}

fn values(function: &Function, points: &[Place]) -> Vec<Element> {
    let value = |point| function.value_at(point)?.to_element();
    points.iter().map(|point| value(point).expect("the points have degree 1, and are no poles")).collect()
}
