//! The OM algorithm: Newton polygons and residual polynomials, of ever higher order, until the places are apart.

use std::sync::Arc;

use dashu_base::Gcd;

use super::chain::{Chain, Level};
use super::{Branch, Prime};
use crate::algebra::field::Field;
use crate::algebra::poly::Poly;
use crate::curve::bivariate::Bivariate;

/// A set of places that agree on a chain, and at which the key has a value above the floor.
pub(super) struct Node<F: Field> {
    pub levels: Vec<Arc<Level<F>>>,
    pub key: Bivariate<F>,
    pub floor: i64,
    /// The sum of their local degrees over the degree of the key.
    length: usize,
}

/// The places, depth first as MaxMin needs them. The error is a key that divides the equation.
pub(super) fn branches<F: Field>(prime: &Prime<F>) -> Result<Vec<Branch<F>>, Bivariate<F>> {
    let key = Bivariate::monomial(Poly::one(prime.field()), 1);
    let mut pending = vec![Node { levels: Vec::new(), key, floor: -1, length: prime.equation.len() - 1 }];
    let mut branches = Vec::new();
    while let Some(node) = pending.pop() {
        match node.length {
            1 => branches.push(Branch::new(node)),
            _ => pending.extend(children(&node, prime)?.into_iter().rev()),
        }
    }
    Ok(branches)
}

fn children<F: Field>(node: &Node<F>, prime: &Prime<F>) -> Result<Vec<Node<F>>, Bivariate<F>> {
    let chain = Chain { prime, levels: &node.levels };
    let residue_field = chain.residue_field();
    let digits = prime.equation.expansion(&node.key, node.length + 1, prime.field());
    let values: Vec<_> = digits.iter().map(|digit| chain.value(digit)).collect();
    if values[0].is_none() {
        return Err(node.key.clone());
    }
    let mut children = Vec::new();
    for side in sides(&values) {
        let residue = |(power, value): (usize, i64)| match values[power] == Some(value) {
            true => chain.residue(&digits[power], value),
            false => Poly::zero(),
        };
        let residual = Poly::new(side.points.into_iter().map(residue).collect(), residue_field);
        for (factor, length) in residue_field.factor(&residual) {
            let level = Level::new(node.key.clone(), side.slope, &factor, residue_field);
            let (key, floor) = (chain.next_key(&level, &factor), level.radix() as i64 * level.height);
            // A key of the same degree replaces the old one, so that chains stay short.
            let mut levels = node.levels.clone();
            if level.radix() > 1 {
                levels.push(Arc::new(level));
            }
            children.push(Node { levels, key, floor, length });
        }
    }
    Ok(children)
}

struct Side {
    /// The fall and the run of one step, which are coprime.
    slope: (i64, i64),
    /// The points with integer coordinates, from left to right.
    points: Vec<(usize, i64)>,
}

/// The lower convex hull of the points (i, values[i]).
fn sides(values: &[Option<i64>]) -> Vec<Side> {
    let mut hull: Vec<(i64, i64)> = Vec::new();
    for (x, y) in values.iter().zip(0..).filter_map(|(value, x)| Some((x, (*value)?))) {
        while let [.., (x0, y0), (x1, y1)] = hull[..]
            && (y1 - y0) * (x - x0) >= (y - y0) * (x1 - x0)
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    let side = |ends: &[(i64, i64)]| {
        let (fall, run) = (ends[0].1 - ends[1].1, ends[1].0 - ends[0].0);
        let steps = fall.unsigned_abs().gcd(run.unsigned_abs()) as i64;
        let slope = (fall / steps, run / steps);
        let point = |step| ((ends[0].0 + step * slope.1) as usize, ends[0].1 - step * slope.0);
        Side { slope, points: (0..=steps).map(point).collect() }
    };
    hull.windows(2).map(side).collect()
}
