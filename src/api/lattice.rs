//! Lattices: building, reducing and comparing them.

use std::fmt;

use dashu_ratio::RBig;
use serde_json::{Value, json};

use super::erased::{self, Shared};
use super::{Field, Inspection, Rational};
use crate::answer::{Form, GroupOrder, rationals};
use crate::error::{Error, Result};
use crate::problem::{Input, Problem, Settings};
use crate::syntax::{Source, count};

/// The k\[t\]-span of some rows in k(t)^n, under the norm max(degree(entry) + weight(column)).
///
/// The rows may be of any number and rank. They are kept as given, and a reduction gives the same lattice with
/// better rows. Entries are text, such as `(a + 1)*t^2/(t - 3)`. Cloning is cheap.
///
/// Costs are in operations of k, for an n x n matrix of degree d. *A reduction* takes O(n^3 d^2) at most, and
/// is quasi-linear in d on most large inputs. No cost depends on the size of the weights.
///
/// ```
/// use polylat::{Field, Form, Lattice, Rational};
///
/// let lattice = Lattice::new(&Field::new("QQ")?, &[["2*t + 1", "1"], ["t^7 + 2", "2*t^6"]])?;
/// assert_eq!(lattice.minima(), [Rational::from(1), Rational::from(6)]);
///
/// let skewed = lattice.with_weights(["-1/2".parse()?, "10^9".parse::<Rational>()?])?;
/// assert_eq!(skewed.reduce(Form::Popov).rows(), [["t^7 + 2/3*t^6 - 2/3", "0"], ["2*t + 1", "1"]]);
/// # Ok::<(), polylat::Error>(())
/// ```
#[derive(Clone)]
pub struct Lattice(pub(super) Shared);

pub(super) fn rows_to_json<S: AsRef<str>>(rows: &[impl AsRef<[S]>]) -> Value {
    rows.iter().map(|row| row.as_ref().iter().map(AsRef::as_ref).collect::<Value>()).collect()
}

impl Lattice {
    /// The lattice of some rows, with zero weights. The variable is the one that the entries use, else `t`.
    ///
    /// The cost is linear in the length of the entries, if they are sums of terms.
    pub fn new<S: AsRef<str>>(field: &Field, rows: &[impl AsRef<[S]>]) -> Result<Self> {
        Self::from_json(&json!({"field": field.0, "rows": rows_to_json(rows)}).to_string())
    }

    /// The lattice of some rows of polynomials in `t`, each a list of integers from degree 0 upward.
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
        let entry = |entry: &P| entry.as_ref().iter().map(|&coefficient| coefficient.into()).collect();
        let rows: Vec<Vec<Vec<i128>>> =
            rows.iter().map(|row| row.as_ref().iter().map(entry).collect()).collect();
        if let Some(index) = rows.iter().position(|row| row.len() != rows[0].len()) {
            return Err(Error::input(format!("ragged rows: rows[{index}] and rows[0] differ in length")));
        }
        let weights = vec![RBig::ZERO; rows.first().map_or(0, Vec::len)];
        Ok(Self(Self::new(field, &[[""; 0]; 0])?.0.with_integers(weights, &rows)))
    }

    /// Reads one problem, as `polylat reduce` does. The cost is that of [`Lattice::new`].
    pub fn from_json(text: &str) -> Result<Self> {
        Self::read(text, &[])
    }

    fn read(text: &str, keys: &[&str]) -> Result<Self> {
        let (source, settings) = (Source::new("lattice", text), Settings::default());
        let input = Input::single(&source, &settings.limits)?;
        erased::read(&Problem::read_with(&input, keys, false, &settings)?).map(Self)
    }

    /// The polynomial vectors v with `v * series = 0` modulo t^`orders[j]` in each column j.
    ///
    /// There is a weight for each row of `series`, whose entries have no pole at 0. The cost is quasi-linear in
    /// the order.
    ///
    /// ```
    /// use polylat::{Field, Form, Lattice};
    ///
    /// // The Fibonacci numbers satisfy a recurrence of order 2.
    /// let series = [["1 + t + 2*t^2 + 3*t^3 + 5*t^4 + 8*t^5"], ["-1"]];
    /// let solutions = Lattice::approximants(&Field::new("QQ")?, &series, &[6], [0, 0])?;
    /// assert_eq!(solutions.reduce(Form::Popov).rows()[0], ["t^2 + t - 1", "-1"]);
    /// # Ok::<(), polylat::Error>(())
    /// ```
    pub fn approximants<S: AsRef<str>>(
        field: &Field,
        series: &[impl AsRef<[S]>],
        orders: &[usize],
        weights: impl IntoIterator<Item = impl Into<Rational>>,
    ) -> Result<Self> {
        Self::solutions(field, rows_to_json(series), ("order", orders.into()), weights)
    }

    /// The polynomial vectors v with `v * matrix = 0`, with a weight for each row of `matrix`.
    ///
    /// The cost is quasi-linear in the degree of the kernel's basis.
    pub fn left_kernel<S: AsRef<str>>(
        field: &Field,
        matrix: &[impl AsRef<[S]>],
        weights: impl IntoIterator<Item = impl Into<Rational>>,
    ) -> Result<Self> {
        Self::solutions(field, rows_to_json(matrix), ("kernel", true.into()), weights)
    }

    fn solutions(
        field: &Field,
        rows: Value,
        (key, value): (&str, Value),
        weights: impl IntoIterator<Item = impl Into<Rational>>,
    ) -> Result<Self> {
        let weights: Value = weights.into_iter().map(|weight| weight.into().to_string()).collect();
        Self::read(
            &json!({"field": field.0, "weights": weights, "rows": rows, key: value}).to_string(),
            &[key],
        )
    }

    /// The same rows, with a weight for each column. It costs a copy of the rows.
    pub fn with_weights(&self, weights: impl IntoIterator<Item = impl Into<Rational>>) -> Result<Self> {
        let weights: Vec<_> = weights.into_iter().map(|weight| weight.into().0).collect();
        let columns = self.0.weights().len();
        if weights.len() == columns {
            return Ok(Self(self.0.with_weights(weights)));
        }
        if self.norms().is_empty() {
            return Ok(Self(self.0.with_integers(weights, &[])));
        }
        let (given, needed) =
            (count(weights.len(), "weight", "weights"), count(columns, "column", "columns"));
        Err(Error::input(format!("{given} for {needed}: each column takes one")))
    }

    /// The problem that [`Lattice::from_json`] and [`check`](crate::check()) read, on one line.
    pub fn to_json(&self) -> String {
        let (variable, weights) = (&self.0.scope().variables[0], rationals(self.0.weights()));
        json!({"field": self.0.field(), "variable": variable, "weights": weights, "rows": self.rows()})
            .to_string()
    }

    /// The field of constants.
    pub fn field(&self) -> Field {
        Field(self.0.field())
    }

    /// The weight of each column.
    pub fn weights(&self) -> Vec<Rational> {
        Rational::list(self.0.weights().to_vec())
    }

    /// The rows, with each entry in lowest terms. The cost is linear for polynomials.
    pub fn rows(&self) -> Vec<Vec<String>> {
        self.0.text()
    }

    /// The coefficients of each entry from degree 0 upward, in `0..p`. The cost is linear.
    ///
    /// It is `None` unless the entries are polynomials over a prime field with p below 2^64.
    pub fn coefficients(&self) -> Option<Vec<Vec<Vec<u64>>>> {
        self.0.residues()
    }

    /// The norm of each row, and `None` for a zero row. It costs O(n^2).
    pub fn norms(&self) -> Vec<Option<Rational>> {
        self.0.norms().into_iter().map(|norm| norm.map(Rational)).collect()
    }

    /// The same lattice, with a basis of this form as its rows. It costs a reduction.
    ///
    /// No row is zero. They come by increasing norm, or in the Popov form by increasing pivot column.
    #[must_use]
    pub fn reduce(&self, form: Form) -> Self {
        Self(self.0.basis(form, false).0)
    }

    /// As [`Lattice::reduce`], with a polynomial matrix such that `transform * rows = basis`.
    ///
    /// The transform can have degree nd, and then costs n times as much as the basis.
    pub fn reduce_with_transform(&self, form: Form) -> (Self, Vec<Vec<String>>) {
        let (basis, transform) = self.0.basis(form, true);
        (Self(basis), transform.expect("it was asked for"))
    }

    /// The successive minima, increasing. Their number is the rank. It costs a reduction.
    pub fn minima(&self) -> Vec<Rational> {
        self.reduce(Form::Reduced).norms().into_iter().flatten().collect()
    }

    /// The defect, reducedness and the other invariants of the rows as given. It costs a reduction.
    pub fn inspect(&self) -> Inspection {
        Inspection(self.0.inspect())
    }

    /// The same vectors, each longer by `amount`. It costs a copy of the rows.
    #[must_use]
    pub fn twist(&self, amount: impl Into<Rational>) -> Self {
        let amount = amount.into().0;
        Self(self.0.with_weights(self.0.weights().iter().map(|weight| weight + &amount).collect()))
    }

    /// The pairs (x, y), with the larger of their norms. It costs a copy of the rows.
    ///
    /// Different fields are an error.
    pub fn orthogonal_sum(&self, other: &Self) -> Result<Self> {
        self.require_field_of(other)?;
        Ok(Self(self.0.orthogonal_sum(&*other.0)))
    }

    /// An isometry onto another lattice, which exists exactly when they have the same minima.
    ///
    /// Different fields are an error. It costs two reductions.
    ///
    /// ```
    /// use polylat::{Field, Lattice};
    ///
    /// let field = Field::new("GF(2)")?;
    /// let (line, sublattice) = (Lattice::new(&field, &[["1"]])?, Lattice::new(&field, &[["t^2 + 1"]])?);
    /// assert!(line.isometry_to(&sublattice)?.is_none());
    /// assert_eq!(line.twist(2).isometry_to(&sublattice)?.unwrap().image().rows(), [["t^2 + 1"]]);
    ///
    /// // GL_2(GF(2)) acts on two vectors of one norm.
    /// assert_eq!(line.orthogonal_sum(&line)?.isometry_group_order().unwrap().to_u128(), Some(6));
    /// # Ok::<(), polylat::Error>(())
    /// ```
    pub fn isometry_to(&self, other: &Self) -> Result<Option<Isometry>> {
        self.require_field_of(other)?;
        let (source, image) = (self.reduce(Form::Reduced), other.reduce(Form::Reduced));
        Ok((source.norms() == image.norms()).then_some(Isometry { source, image }))
    }

    /// The number of isometries of the lattice onto itself, over a finite field. It costs a reduction.
    pub fn isometry_group_order(&self) -> Option<GroupOrder> {
        let q = self.0.field_order()?;
        Some(GroupOrder::new(q, &self.minima().into_iter().map(|minimum| minimum.0).collect::<Vec<_>>()))
    }

    pub(super) fn require_field_of(&self, other: &Self) -> Result<()> {
        let (own, other) = (self.field(), other.field());
        if own == other { Ok(()) } else { Err(Error::input(format!("the fields differ: {own} and {other}"))) }
    }
}

impl fmt::Debug for Lattice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Lattice({})", self.to_json())
    }
}

/// A linear map between two lattices that keeps every norm. It sends each row of its source to that of its image.
#[derive(Clone, Debug)]
pub struct Isometry {
    source: Lattice,
    image: Lattice,
}

impl Isometry {
    /// The first lattice, with a reduced basis as its rows.
    pub fn source(&self) -> &Lattice {
        &self.source
    }

    /// The second lattice, with the images of those rows as its own.
    pub fn image(&self) -> &Lattice {
        &self.image
    }
}
