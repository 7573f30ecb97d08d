//! Schmidt's criterion: Theorem 1.17 (`SS`), in the coordinates of Corollaries 2.2 (`nicecri`) and 2.5 (`gencri`).

use num_rational::BigRational;

use super::space::{Entry, congruent};
use super::{Lattice, NormedSpace};
use crate::{Element, Matrix, Polynomial};

/// The rows whose lengths lie in one class modulo 1: the subset B_rho of Definition 1.14 (`subset`).
#[derive(Clone, Debug)]
pub(super) struct Piece {
    /// The class, in (-1, 0].
    pub class: BigRational,
    /// The indices of the rows, by increasing length.
    pub rows: Vec<usize>,
    /// The length of each.
    pub lengths: Vec<BigRational>,
    /// The matrix M_r of Corollary 2.5: the image of each under the reduction map at its own length.
    pub leading_matrix: Matrix<Element>,
}

/// The sum of some rows, each times a polynomial. Rows are named by their indices.
pub(super) type Combination = Vec<(usize, Polynomial)>;

/// The indices among `order` of the nonzero rows, by increasing length. Equally long rows keep their order.
pub(super) fn by_increasing_length(
    space: &NormedSpace,
    rows: &[Vec<impl Entry>],
    order: &[usize],
) -> Vec<usize> {
    let mut lengths: Vec<_> = order.iter().filter_map(|&i| Some((space.length(&rows[i])?, i))).collect();
    lengths.sort_by(|a, b| a.0.cmp(&b.0));
    lengths.into_iter().map(|(_, i)| i).collect()
}

impl Piece {
    /// The piece of a class, given the rows' indices by increasing length.
    pub fn new(space: &NormedSpace, rows: &[Vec<impl Entry>], order: &[usize], class: &BigRational) -> Piece {
        let lengths = order.iter().filter_map(|&i| Some((i, space.length(&rows[i])?)));
        let (members, lengths): (Vec<_>, Vec<_>) =
            lengths.filter(|(_, length)| congruent(length, class)).unzip();
        let images = members.iter().zip(&lengths).map(|(&i, length)| space.red(length, &rows[i]));
        let leading_matrix = Matrix::from_rows(space.field(), space.quotient_dimension(class), images);
        Piece { class: class.clone(), rows: members, lengths, leading_matrix }
    }

    /// The reduction steps of Equation `refreducstep`: for each row whose image depends on those of the rows
    /// before it, its index and a shorter combination in which it has the coefficient 1.
    ///
    /// The left kernel holds the rows of the paper's P that make the zero rows of PM. Each involves only one
    /// dependent row, so no step uses a row that another step changes.
    pub fn reduction_steps(&self) -> Vec<(usize, Combination)> {
        let step = |p: &Vec<Element>| {
            let u = p.iter().rposition(|c| !c.is_zero()).expect("a relation is not zero");
            let term = |j: usize| {
                // The relation is minimal, so its rows are linked by columns in which they attain their norms.
                // Hence the exponent is bounded by degrees, however far apart the weights are.
                let exponent = (&self.lengths[u] - &self.lengths[j]).to_integer();
                (
                    self.rows[j],
                    Polynomial::monomial(p[j].clone(), exponent.try_into().expect("a small exponent")),
                )
            };
            (self.rows[u], (0..=u).filter(|&j| !p[j].is_zero()).map(term).collect())
        };
        self.leading_matrix.left_kernel().rows().iter().map(step).collect()
    }
}

/// A combination of the nonzero rows among `order` that is shorter than its longest term. By Theorem 1.17, they
/// are reduced exactly when there is none of this kind.
pub(super) fn shortening_combination(
    space: &NormedSpace,
    rows: &[Vec<impl Entry>],
    order: &[usize],
) -> Option<Combination> {
    let order = by_increasing_length(space, rows, order);
    let mut pieces = space.signature().into_iter().map(|class| Piece::new(space, rows, &order, &class));
    pieces.find_map(|piece| piece.reduction_steps().into_iter().next()).map(|(_, combination)| combination)
}

/// A combination as a list of coefficients, one for each of `count` rows.
pub(super) fn coefficients(space: &NormedSpace, count: usize, combination: &Combination) -> Vec<Polynomial> {
    let mut coefficients = vec![Polynomial::zero(space.field()); count];
    for (i, coefficient) in combination {
        coefficients[*i] = coefficient.clone();
    }
    coefficients
}

impl Lattice {
    /// Coefficients, one for each row, whose combination is shorter than its longest term. There are none exactly
    /// when the nonzero rows are reduced (Theorem 1.17, `SS`).
    pub fn shortening_combination(&self) -> Option<Vec<Polynomial>> {
        let count = self.rows.row_count();
        let combination = shortening_combination(&self.space, self.rows.rows(), &Vec::from_iter(0..count))?;
        Some(coefficients(&self.space, count, &combination))
    }

    /// The matrix M_r of Corollary 2.5 (`gencri`). It has a row for each row whose length is congruent to r, by
    /// increasing length, and a column for each weight that is congruent to r.
    pub fn leading_matrix(&self, r: &BigRational) -> Matrix<Element> {
        let rows = self.rows.rows();
        let order = by_increasing_length(&self.space, rows, &Vec::from_iter(0..rows.len()));
        Piece::new(&self.space, rows, &order, r).leading_matrix
    }
}
