//! Evidence that is all written down, and that products and comparisons alone confirm. docs/certificates.md has
//! its format.

use std::collections::BTreeMap;

use super::{Entry, Evidence, Fractions, Matrix, Result, Space, Term, Unproved, require};

/// A product is formed exactly if it takes no more products of words than this: about a second.
const EXACT_WORK: u64 = 100_000_000;

pub struct Certificate<'f> {
    fractions: &'f Fractions,
    /// The matrices that have not been used yet, by their keys.
    unused: BTreeMap<&'static str, Matrix>,
    is_exact: bool,
}

impl<'f> Certificate<'f> {
    pub fn new(fractions: &'f Fractions, matrices: BTreeMap<&'static str, Matrix>) -> Self {
        Self { fractions, unused: matrices, is_exact: true }
    }

    /// Whether no product so far was so large that it was tested at random points.
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// The key of a matrix that no statement so far has needed.
    pub fn unused_key(&self) -> Option<&'static str> {
        self.unused.keys().next().copied()
    }

    fn take(&mut self, key: &'static str, height: usize, width: usize) -> Result<Matrix> {
        self.unused
            .remove(key)
            .and_then(|matrix| matrix.shaped(height, width).ok())
            .ok_or(Unproved::WrongMatrix(key))
    }

    /// Takes the polynomial matrix of this key, whose product with `right` is `product`.
    fn left_factor(&mut self, key: &'static str, right: &Matrix, product: &Matrix) -> Result<()> {
        let left = self.take(key, product.height(), right.height())?;
        blaming(key, self.polynomial(&left).and_then(|()| self.product([&left, right, product])))
    }

    /// Takes the polynomial matrix of this key, which is a right inverse of `left`.
    fn right_inverse(&mut self, key: &'static str, left: &Matrix) -> Result<()> {
        // More rows than columns have none, and their identity matrix could be far larger than the certificate.
        blaming(key, require(left.height() <= left.width(), "that the shapes fit"))?;
        let (right, identity) =
            (self.take(key, left.width(), left.height())?, self.fractions.identity(left.height()));
        blaming(key, self.polynomial(&right).and_then(|()| self.product([left, &right, &identity])))
    }

    fn exact_product(&self, [left, right, product]: [&Matrix; 3]) -> Result<()> {
        let weight =
            |entry: &Entry| entry.numerator.weight() + entry.denominator.as_ref().map_or(0, |g| g.weight());
        let weights = |matrix: &Matrix| {
            Vec::from_iter(matrix.rows.iter().map(|row| row.iter().map(|x| 1 + weight(x)).sum::<u64>()))
        };
        let pairs = weights(&left.transposed()).into_iter().zip(weights(right));
        if pairs.fold(0u64, |work, (a, b)| work.saturating_add(a.saturating_mul(b))) > EXACT_WORK {
            return Err(Unproved::TooCostly);
        }
        let fractions = self.fractions;
        for (factors, sums) in left.rows.iter().zip(&product.rows) {
            for (j, sum) in sums.iter().enumerate() {
                let mut rest = fractions.neg(Entry::clone(sum));
                for (factor, row) in factors.iter().zip(&right.rows) {
                    rest = fractions.add(rest, fractions.mul(factor, &row[j])?)?;
                }
                require(rest.is_zero(), "that a product is right")?;
            }
        }
        Ok(())
    }
}

/// Names the matrix that is at fault.
fn blaming(key: &'static str, outcome: Result<()>) -> Result<()> {
    outcome
        .map_err(|error| if let Unproved::NotShown(_) = error { Unproved::WrongMatrix(key) } else { error })
}

impl Evidence for Certificate<'_> {
    fn product(&mut self, [left, right, product]: [&Matrix; 3]) -> Result<()> {
        let right = right.shaped(left.width(), right.width())?;
        let matrices = [left, &right, &product.shaped(left.height(), right.width())?];
        match self.exact_product(matrices) {
            Err(Unproved::TooCostly) => self.is_exact = false,
            outcome => return outcome,
        }
        self.fractions.over_finite_fields(&matrices, 0, &mut |fractions, _, m| {
            fractions.test_product([&m[0], &m[1], &m[2]])
        })
    }

    fn polynomial(&mut self, matrix: &Matrix) -> Result<()> {
        require(!matrix.has_denominators(), "that a matrix is polynomial")
    }

    fn independent(&mut self, leading: &Matrix) -> Result<()> {
        self.right_inverse("leading_inverse", leading)
    }

    fn unimodular(&mut self, matrix: &Matrix) -> Result<()> {
        self.right_inverse("transform_inverse", matrix)
    }

    fn contains(&mut self, _: &Space, basis: &Matrix, vectors: &Matrix) -> Result<()> {
        self.left_factor("ball_coordinates", basis, vectors)
    }

    fn same_lattice(
        &mut self,
        _: &Space,
        [rows, basis]: [&Matrix; 2],
        [there, back]: [&'static str; 2],
    ) -> Result<()> {
        self.left_factor(there, rows, basis)?;
        self.left_factor(back, basis, rows)
    }

    /// Rows with distinct pivots are independent, so the image shows the rank of the matrix.
    fn kernel(&mut self, matrix: &Matrix, basis: &Matrix) -> Result<()> {
        let zero = self.fractions.zero(basis.height(), matrix.width());
        self.product([basis, matrix, &zero])?;
        self.right_inverse("right_inverse", basis)?;
        let image = self.take("image", matrix.height().saturating_sub(basis.height()), matrix.width())?;
        require(
            Space::unweighted(self.fractions, matrix.width()).is_weak_popov(&image),
            "that the image has distinct pivots",
        )?;
        self.left_factor("rows_to_image", matrix, &image)
    }

    /// As in the dialogue. The determinant is a power of t because the basis generates t^order times the identity.
    fn approximants(&mut self, series: &Matrix, orders: &[usize], basis: &Matrix, _: u64) -> Result<()> {
        let (fractions, size) = (self.fractions, basis.height());
        let errors = self.take("errors", size, series.width())?;
        blaming("errors", self.product([basis, series, &errors]))?;
        self.right_inverse("first_terms_inverse", &fractions.first_terms(basis, &errors, orders)?)?;
        let power =
            Term { coefficient: 1, degree: orders.iter().copied().max().unwrap_or(0), ..Term::default() };
        self.left_factor("basis_to_power", basis, &fractions.diagonal(size, size, fractions.terms(&[power])))
    }
}
