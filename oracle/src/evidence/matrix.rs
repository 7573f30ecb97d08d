//! Matrices over k(t), and what can be read off their entries without arithmetic.

use std::rc::Rc;

use super::constants::Constants;
use super::digits::{Arithmetic, Digits};
use super::fractions::with_constants;
use super::{Entry, Fractions, Result, require};

/// A matrix of any shape. Its copies and its parts share their entries.
#[derive(Clone, Debug)]
pub struct Matrix {
    pub(super) rows: Vec<Vec<Rc<Entry>>>,
    pub(super) width: usize,
}

impl Matrix {
    pub(super) fn from_fn(height: usize, width: usize, entry: &dyn Fn(usize, usize) -> Rc<Entry>) -> Self {
        Self { rows: (0..height).map(|i| (0..width).map(|j| entry(i, j)).collect()).collect(), width }
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn width(&self) -> usize {
        self.width
    }

    /// The entries, row by row.
    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.rows.iter().flatten().map(Rc::as_ref)
    }

    /// This matrix, if it has this shape. One with no rows takes any width.
    pub(super) fn shaped(&self, height: usize, width: usize) -> Result<Self> {
        require(self.height() == height && (height == 0 || self.width == width), "that the shapes fit")?;
        Ok(Self { width, ..self.clone() })
    }

    pub(super) fn row(&self, index: usize) -> Result<Self> {
        require(index < self.height(), "that the row exists")?;
        Ok(Self { rows: vec![self.rows[index].clone()], width: self.width })
    }

    pub(super) fn column(&self, index: usize) -> Result<Self> {
        Ok(self.transposed().row(index)?.transposed())
    }

    pub(super) fn transposed(&self) -> Self {
        Self::from_fn(self.width, self.height(), &|i, j| self.rows[j][i].clone())
    }

    /// This matrix above another.
    pub(super) fn above(&self, lower: &Self) -> Result<Self> {
        Ok(Self {
            rows: [self.rows.clone(), lower.shaped(lower.height(), self.width)?.rows].concat(),
            ..*self
        })
    }

    /// This matrix to the left of another.
    pub(super) fn beside(&self, right: &Self) -> Result<Self> {
        Ok(self.transposed().above(&right.transposed())?.transposed())
    }

    pub(super) fn without_zero_rows(&self) -> Self {
        let rows = self.rows.iter().filter(|row| row.iter().any(|entry| !entry.is_zero()));
        Self { rows: rows.cloned().collect(), width: self.width }
    }

    pub(super) fn has_denominators(&self) -> bool {
        self.entries().any(|entry| entry.denominator.is_some())
    }

    /// The matrix of the images of the entries, each given with its column. `None` if one has no image.
    pub(super) fn try_map(&self, image: &dyn Fn(&Entry, usize) -> Option<Entry>) -> Option<Self> {
        let row = |row: &Vec<Rc<Entry>>| row.iter().zip(0..).map(|(x, j)| image(x, j).map(Rc::new)).collect();
        Some(Self { rows: self.rows.iter().map(row).collect::<Option<_>>()?, width: self.width })
    }
}

impl Fractions {
    /// The matrix of some rows, which have this many entries.
    pub fn matrix(&self, rows: Vec<Vec<Entry>>, width: usize) -> Result<Matrix> {
        require(rows.iter().all(|row| row.len() == width), "that the rows have one length")?;
        let row = |row: Vec<Entry>| row.into_iter().map(|entry| Rc::new(self.written_out(entry))).collect();
        Ok(Matrix { rows: rows.into_iter().map(row).collect(), width })
    }

    /// The matrix with one entry on its diagonal, and zeros elsewhere.
    pub(super) fn diagonal(&self, height: usize, width: usize, entry: Entry) -> Matrix {
        let entries = [self.word(0), self.written_out(entry)].map(Rc::new);
        Matrix::from_fn(height, width, &|i, j| entries[usize::from(i == j)].clone())
    }

    pub(super) fn identity(&self, size: usize) -> Matrix {
        self.diagonal(size, size, self.word(1))
    }

    pub(super) fn zero(&self, height: usize, width: usize) -> Matrix {
        self.diagonal(height, width, self.word(0))
    }

    /// The degree of an entry, and `None` for 0.
    pub(super) fn degree(&self, x: &Entry) -> Option<i64> {
        let below = x.denominator.as_ref().map_or(1, |denominator| self.length(denominator));
        (!x.is_zero()).then(|| self.length(&x.numerator) as i64 - below as i64)
    }

    /// The leading coefficient of an entry that is not 0, as a quotient of constants.
    pub(super) fn leading(&self, x: &Entry) -> Entry {
        let top = |part: &Digits| part.slice(part.len() - self.field().degree()..part.len());
        Entry::new(top(&x.numerator), x.denominator.as_ref().map(top))
    }

    /// The value at 0 of x / t^order, as a quotient of constants. `None` unless t^order divides the numerator, and t
    /// does not divide the denominator.
    pub(super) fn at_zero(&self, x: &Entry, order: usize) -> Option<Entry> {
        let term = |part: &Digits, order| with_constants!(self, k => k.lowest_term(part, order));
        let below = term(&self.below(x), 0).filter(|constant| constant.len() > 0)?;
        Some(Entry::new(term(&x.numerator, order)?, x.denominator.as_ref().map(|_| below)))
    }

    /// A bound on the degree of an entry times all the denominators of the matrix, and on that of their product.
    pub(super) fn degree_bound(&self, matrix: &Matrix) -> u64 {
        let above = matrix.entries().map(|entry| self.length(&entry.numerator)).max().unwrap_or(0);
        let below = matrix.entries().flat_map(|entry| &entry.denominator).map(|part| self.length(part) - 1);
        (above + below.sum::<usize>()) as u64
    }
}

impl<A: Arithmetic> Constants<A> {
    /// The coefficient of t^order, if none below it is other than 0.
    fn lowest_term(&self, polynomial: &Digits, order: usize) -> Option<Digits> {
        let digits = A::open(polynomial);
        let (lower, rest) = digits.split_at(digits.len().min(order.saturating_mul(self.degree())));
        lower
            .iter()
            .all(A::is_zero)
            .then(|| self.polynomial(rest.iter().take(self.degree()).cloned().collect()))
    }
}
