//! Lattices: building and reducing them.

mod claim;
mod evidence;
mod group_order;
mod inspection;
mod isometry;
mod solutions;
mod space;
mod vectors;

use std::sync::Arc;

pub use claim::Claim;
use dashu_ratio::RBig;
pub use group_order::GroupOrder;
pub use inspection::Inspection;
pub use isometry::Isometry;
pub(crate) use solutions::admit_solutions;
pub use space::NormedSpace;
pub use vectors::Closest;
pub(crate) use vectors::admit_ball;

use super::formula::Scope;
use super::{Erased, Field, Matrix, Rational, RationalFunction};
use crate::algebra::field::Field as Arithmetic;
use crate::algebra::with_field;
use crate::control::{Error, Limits, Result, count, parallel};
use crate::lattice::{self, Form, Method, Options};

/// The k\[t\]-span of some rows in k(t)^n, under the norm max(degree(entry) + weight(column)).
///
/// The rows may be of any number and rank. They are kept as given, and a reduction gives the same lattice with
/// better rows. A lattice is made from a [`Matrix`], or from text by [`Lattice::new`]. Cloning is cheap.
///
/// Costs are in operations of k, for an n x n matrix of degree d. *A reduction* takes O(n^3 d^2) at most, and
/// is quasi-linear in d on most large inputs. No cost depends on the size of the weights.
///
/// ```
/// use polylat::{Field, Form, Lattice, Matrix, Rational};
///
/// let k = Field::rationals();
/// let t = k.variable();
/// let rows = Matrix::from_rows(&k, [[2 * &t + 1, t.pow(0)], [t.pow(7) + 2, 2 * t.pow(6)]])?;
/// let lattice = Lattice::from(rows);
/// assert_eq!(lattice.minima(), [Rational::from(1), Rational::from(6)]);
///
/// let skewed = lattice.with_weights([Rational::new(-1, 2)?, 1_000_000_000.into()])?;
/// assert_eq!(skewed.reduce(Form::Popov).matrix().to_string(), "[[t^7 + 2/3*t^6 - 2/3, 0], [2*t + 1, 1]]");
/// # Ok::<(), polylat::Error>(())
/// ```
#[derive(Clone)]
pub struct Lattice {
    field: Field,
    datum: Erased,
    /// The names in which it is read and printed, and the limits.
    scope: Arc<Scope>,
    method: Method,
}

/// A basis, with the matrix that leads to it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reduction {
    /// The same lattice, with the basis as its rows.
    pub basis: Lattice,
    /// A polynomial matrix with `transform * rows = basis`.
    pub transform: Matrix,
}

/// The lattice of the rows, with zero weights. It costs a copy of the entries that are shared.
impl From<Matrix> for Lattice {
    fn from(rows: Matrix) -> Self {
        let (field, weights) = (rows.field().clone(), vec![RBig::ZERO; rows.width()]);
        with_field!(field.any(), k => Self::wrap(&field, lattice::Lattice::new(k, weights, rows.take(k))))
    }
}

impl From<&Matrix> for Lattice {
    fn from(rows: &Matrix) -> Self {
        rows.clone().into()
    }
}

impl Lattice {
    fn wrap<F: Arithmetic>(field: &Field, lattice: lattice::Lattice<F>) -> Self {
        let scope = Arc::new(field.scope(&[field.variable_name()]));
        Self { field: field.clone(), datum: Erased::new(lattice), scope, method: Method::Auto }
    }

    fn open<F: Arithmetic>(&self, _: &F) -> &lattice::Lattice<F> {
        self.datum.open()
    }

    /// Another lattice with the same names, limits and method.
    fn sibling<F: Arithmetic>(&self, lattice: lattice::Lattice<F>) -> Self {
        Self { datum: Erased::new(lattice), ..self.clone() }
    }

    /// The lattice of some rows, with a weight for each column, that is read and printed in a scope.
    pub(crate) fn in_scope(rows: Matrix, weights: Vec<RBig>, scope: &Scope) -> Self {
        let field = rows.field().clone();
        let datum =
            with_field!(field.any(), k => Erased::new(lattice::Lattice::new(k, weights, rows.take(k))));
        Self { field, datum, scope: Arc::new(scope.clone()), method: Method::Auto }
    }

    /// Other rows in the same space.
    pub(crate) fn with_rows(&self, rows: Matrix) -> Result<Self> {
        rows.require_space(&self.field, self.width())?;
        Ok(Self::in_scope(rows, self.shifts().to_vec(), &self.scope).with_method(self.method))
    }

    pub(crate) fn with_scope(self, scope: &Scope) -> Self {
        Self { scope: Arc::new(scope.clone()), ..self }
    }

    pub(crate) fn scope(&self) -> &Scope {
        &self.scope
    }

    /// The lattice of some rows of polynomials, each a list of integers from degree 0 upward.
    ///
    /// The weights are zero. The cost is linear.
    ///
    /// ```
    /// use polylat::{Field, Form, Lattice};
    ///
    /// let lattice = Lattice::from_coefficients(&Field::new("GF(7)")?, &[[vec![-1, 0, 1]], [vec![2, 2]]])?;
    /// assert_eq!(lattice.reduce(Form::Popov).coefficients().unwrap(), [[[1, 1]]]); // the gcd, t + 1
    /// # Ok::<(), polylat::Error>(())
    /// ```
    pub fn from_coefficients<C, P>(field: &Field, rows: &[impl AsRef<[P]>]) -> Result<Self>
    where
        C: Copy + Into<i128>,
        P: AsRef<[C]>,
    {
        Matrix::from_coefficients(field, rows).map(Self::from)
    }

    /// The same rows, with a weight for each column. It costs a copy of the rows.
    pub fn with_weights(&self, weights: impl IntoIterator<Item = impl Into<Rational>>) -> Result<Self> {
        self.reweighted(Rational::numbers(weights))
    }

    fn reweighted(&self, weights: Vec<RBig>) -> Result<Self> {
        if self.height() == 0 {
            let rows = Matrix::zero(&self.field, 0, weights.len());
            return Ok(Self::in_scope(rows, weights, &self.scope).with_method(self.method));
        }
        require_weights(weights.len(), self.width(), ["column", "columns"])?;
        Ok(with_field!(self.field.any(), k => self.sibling(self.open(k).with_weights(weights))))
    }

    /// The same vectors, each longer by `amount`. It costs a copy of the rows.
    #[must_use]
    pub fn twist(&self, amount: impl Into<Rational>) -> Self {
        let amount = amount.into().0;
        self.reweighted(self.shifts().iter().map(|weight| weight + &amount).collect())
            .expect("the width stays")
    }

    /// The same lattice, whose reductions use this method. The minima and the Popov form do not depend on it.
    #[must_use]
    pub fn with_method(&self, method: Method) -> Self {
        Self { method, ..self.clone() }
    }

    /// The same lattice, with other limits on its balls and on the vectors that it reads from text.
    #[must_use]
    pub fn with_limits(&self, limits: Limits) -> Self {
        self.clone().with_scope(&Scope { limits, ..self.scope().clone() })
    }

    /// The field of constants.
    pub fn field(&self) -> Field {
        self.field.clone()
    }

    /// The name of the variable in the methods that take or give text.
    pub fn variable(&self) -> &str {
        &self.scope.variables[0]
    }

    /// The weight of each column.
    pub fn weights(&self) -> Vec<Rational> {
        Rational::list(self.shifts().to_vec())
    }

    pub(crate) fn shifts(&self) -> &[RBig] {
        with_field!(self.field.any(), k => self.open(k).weights())
    }

    pub(crate) fn height(&self) -> usize {
        with_field!(self.field.any(), k => self.open(k).height())
    }

    pub(crate) fn width(&self) -> usize {
        self.shifts().len()
    }

    pub(crate) fn row(&self, index: usize) -> Vec<RationalFunction> {
        with_field!(self.field.any(), k => RationalFunction::list(&self.field, self.open(k).row(index)))
    }

    /// What `image` makes of each row, on several threads if the rows are long.
    pub(crate) fn map_rows<T: Send>(&self, image: impl Fn(Vec<RationalFunction>) -> T + Sync) -> Vec<T> {
        let size = with_field!(self.field.any(), k => self.open(k).numerators().size());
        parallel::map(&Vec::from_iter(0..self.height()), size, |&index| image(self.row(index)))
    }

    /// The rows. The cost is linear for polynomials.
    pub fn matrix(&self) -> Matrix {
        Matrix::new(&self.field, self.map_rows(|row| row), self.width())
    }

    /// The rows as text, with each entry in lowest terms. The cost is linear for polynomials.
    pub fn rows(&self) -> Vec<Vec<String>> {
        self.map_rows(|row| self.texts(&row))
    }

    pub(crate) fn texts(&self, vector: &[RationalFunction]) -> Vec<String> {
        vector.iter().map(|entry| entry.to_string_in(self.variable())).collect()
    }

    /// The coefficients of each entry from degree 0 upward, in `0..p`. The cost is linear.
    ///
    /// It is `None` unless the entries are polynomials over a prime field with p below 2^64.
    pub fn coefficients(&self) -> Option<Vec<Vec<Vec<u64>>>> {
        self.matrix().residues()
    }

    /// The norm of each row, and `None` for a zero row. It costs O(n^2).
    pub fn norms(&self) -> Vec<Option<Rational>> {
        let norms = with_field!(self.field.any(), k => self.open(k).norms());
        norms.into_iter().map(|norm| norm.map(Rational)).collect()
    }

    /// The norms of the rows that are not zero.
    pub(crate) fn lengths(&self) -> Vec<RBig> {
        Rational::numbers(self.norms().into_iter().flatten())
    }

    /// The last column that attains the norm of each row, and `None` for a zero row. It costs O(n^2).
    pub fn pivots(&self) -> Vec<Option<usize>> {
        with_field!(self.field.any(), k => self.open(k).pivots())
    }

    /// The same lattice, with a basis of this form as its rows. It costs a reduction.
    ///
    /// No row is zero. They come by increasing norm, or in the Popov form by increasing pivot column.
    #[must_use]
    pub fn reduce(&self, form: Form) -> Self {
        let options = Options { form, transform: false, method: self.method };
        with_field!(self.field.any(), k => self.sibling(self.open(k).reduce(options).basis))
    }

    /// As [`Lattice::reduce`], with the transform. That can have degree nd, and then costs n times as much.
    pub fn reduction(&self, form: Form) -> Reduction {
        with_field!(self.field.any(), k => {
            let found = self.open(k).reduce(Options { form, transform: true, method: self.method });
            let transform = Matrix::wrap(&self.field, found.transform.expect("it was asked for"), k);
            Reduction { basis: self.sibling(found.basis), transform }
        })
    }

    /// The successive minima, increasing. Their number is the rank. It costs a reduction.
    pub fn minima(&self) -> Vec<Rational> {
        Rational::list(self.reduce(Form::Reduced).lengths())
    }

    /// The defect, reducedness and the other invariants of the rows as given. It costs a reduction.
    pub fn inspect(&self) -> Inspection {
        Inspection(with_field!(self.field.any(), k => self.open(k).inspect()))
    }
}

/// Refuses a number of weights that is not that of the rows or the columns, as `noun` and `nouns` say.
pub(crate) fn require_weights(given: usize, needed: usize, [noun, nouns]: [&str; 2]) -> Result<()> {
    if given == needed {
        return Ok(());
    }
    let (given, needed) = (count(given, "weight", "weights"), count(needed, noun, nouns));
    Err(Error::input(format!("{given} for {needed}: each {noun} takes one")))
}
