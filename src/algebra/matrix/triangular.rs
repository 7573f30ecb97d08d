//! Square matrices that are triangular once their rows and columns are reordered, such as the bases of ideals.
//!
//! The row space of such a matrix is a module of relations: v lies in it when `v = q * matrix` can be solved for q.

use super::{PolyMatrix, narrow_gaps};
use crate::algebra::field::Field;
use crate::algebra::poly::Poly;

/// A nonsingular matrix with the order in which back substitution solves it.
pub(crate) struct Triangular<'a, F: Field> {
    matrix: &'a PolyMatrix<F>,
    /// The diagonal places whose column holds one constant and nothing else. They put no condition on v.
    free: Vec<(usize, usize)>,
    /// The other diagonal places. A column has entries only in its own row, the free ones and those before it.
    bound: Vec<(usize, usize)>,
}

impl<'a, F: Field> Triangular<'a, F> {
    pub(crate) fn new(matrix: &'a PolyMatrix<F>) -> Option<Self> {
        let size = matrix.height();
        if size != matrix.width() {
            return None;
        }
        let rows_of = |column: usize| (0..size).filter(move |&row| !matrix[(row, column)].is_zero());
        let totals: Vec<usize> = (0..size).map(|column| rows_of(column).count()).collect();
        let (mut open, mut solved) = (totals.clone(), vec![false; size]);
        let (mut free, mut bound) = (Vec::new(), Vec::new());
        for _ in 0..size {
            let column = open.iter().position(|count| *count == 1)?;
            let row = rows_of(column).find(|&row| !solved[row])?;
            solved[row] = true;
            open.iter_mut()
                .zip(&matrix.rows()[row])
                .for_each(|(count, entry)| *count -= usize::from(!entry.is_zero()));
            let is_free = totals[column] == 1 && matrix[(row, column)].len() == 1;
            if is_free { &mut free } else { &mut bound }.push((row, column));
        }
        Some(Self { matrix, free, bound })
    }

    pub(crate) fn determinant_degree(&self) -> usize {
        self.bound.iter().map(|&place| self.matrix[place].len() - 1).sum()
    }

    /// Whether no entry is longer than the diagonal one of its column. Then no coordinate is longer than its vector.
    pub(crate) fn has_proper_inverse(&self) -> bool {
        self.bound.iter().all(|&place| self.matrix[place].len() == self.matrix.column_length(place.1))
    }

    /// How many columns put a condition on v, and the length of the longest.
    pub(crate) fn conditions(&self) -> (usize, usize) {
        let lengths = self.bound.iter().map(|&(_, column)| self.matrix.column_length(column));
        (self.bound.len(), lengths.max().unwrap_or(0))
    }

    /// The bound columns of a row, scaled by minus the inverse of the constant at a free place.
    fn eliminating_row(&self, (row, column): (usize, usize), field: &F) -> Vec<Poly<F>> {
        let factor = field.neg(&field.inv(&self.matrix[(row, column)].coefficients()[0]));
        self.bound.iter().map(|&(_, other)| self.matrix[(row, other)].scale(&factor, field)).collect()
    }

    /// The matrix that takes v to what is left of its bound columns when the free rows have cleared the others.
    fn elimination(&self, field: &F) -> PolyMatrix<F> {
        let mut rows = vec![vec![Poly::zero(); self.bound.len()]; self.matrix.width()];
        self.free.iter().for_each(|&place| rows[place.1] = self.eliminating_row(place, field));
        self.bound
            .iter()
            .enumerate()
            .for_each(|(index, &(_, column))| rows[column][index] = Poly::one(field));
        PolyMatrix::new(rows, self.bound.len())
    }

    /// The bound rows in the bound columns.
    fn core(&self) -> PolyMatrix<F> {
        let size = self.bound.len();
        PolyMatrix::from_fn(size, size, |i, j| self.matrix[(self.bound[i].0, self.bound[j].1)].clone())
    }

    /// Whether all the vectors lie in the row space, by back substitution.
    pub(crate) fn contains(&self, vectors: &PolyMatrix<F>, field: &F) -> bool {
        self.substitute(vectors, &mut |_, _| {}, field)
    }

    /// The coordinates of the vectors, if they all lie in the row space.
    pub(crate) fn quotient(&self, vectors: &PolyMatrix<F>, field: &F) -> Option<PolyMatrix<F>> {
        let mut columns = vec![Vec::new(); self.matrix.height()];
        for &(row, column) in &self.free {
            let inverse = field.inv(&self.matrix[(row, column)].coefficients()[0]);
            columns[row] =
                vectors.rows().iter().map(|vector| vector[column].scale(&inverse, field)).collect();
        }
        let keep = &mut |row: usize, negated: &PolyMatrix<F>| {
            columns[row] = negated.entries().map(|entry| entry.neg(field)).collect();
        };
        self.substitute(vectors, keep, field).then(|| PolyMatrix::new(columns, vectors.height()).transposed())
    }

    /// Hands `found` each bound row with minus the vectors' coordinates there, for as long as these are polynomials.
    fn substitute(
        &self,
        vectors: &PolyMatrix<F>,
        found: &mut dyn FnMut(usize, &PolyMatrix<F>),
        field: &F,
    ) -> bool {
        let (mut rest, core) = (vectors.mul(&self.elimination(field), field), self.core());
        for index in 0..core.height() {
            let divide =
                |row: &Vec<Poly<F>>| Some(vec![row[0].checked_div(&core[(index, index)], field)?.neg(field)]);
            let quotients = crate::control::parallel::map(rest.rows(), rest.size(), divide);
            let Some(quotients) = quotients.into_iter().collect() else { return false };
            let later = core.select_rows([index]).split_columns(index + 1).1;
            rest = rest.split_columns(1).1;
            let quotients = PolyMatrix::new(quotients, 1);
            rest.add_shifted(&quotients.mul(&later, field), 0, field);
            found(self.bound[index].0, &quotients);
        }
        true
    }

    /// A basis of the row space that is reduced for `shifts` with their gaps narrowed, as the kernel of
    /// `(v, q) -> v * elimination + q * core`.
    pub(crate) fn relation_basis(&self, shifts: &[i64], field: &F) -> PolyMatrix<F> {
        let size = self.matrix.width();
        let system = self.elimination(field).stack(self.core());
        // No entry of a reduced basis need exceed the degree of the determinant, so wider gaps all act alike.
        let mut shifts = narrow_gaps(shifts, self.determinant_degree() + 1);
        // Each quotient gets the largest shift under which it can never raise the level of its row.
        for index in 0..self.bound.len() {
            let sources = system.rows().iter().zip(&shifts);
            let lowest = sources.filter_map(|(row, shift)| Some(shift - row[index].degree()? as i64)).min();
            shifts.push(
                lowest.expect("the column has a unit row") + system[(size + index, index)].len() as i64 - 1,
            );
        }
        let degree = expected_degree(&shifts[..size], self.determinant_degree());
        system.left_kernel(&shifts, degree, field).split_columns(size).0
    }
}

/// How far the highest level of a generic reduced basis lies above the lowest shift, which is 0: the degrees of the
/// determinant fill the columns up like water.
fn expected_degree(shifts: &[i64], determinant_degree: usize) -> usize {
    let level = (shifts.iter().sum::<i64>() as usize + determinant_degree).div_ceil(shifts.len().max(1));
    level.max(shifts.iter().max().map_or(0, |highest| *highest as usize))
}
