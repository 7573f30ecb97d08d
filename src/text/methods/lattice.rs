//! Lattices from text, and their vectors as text.

use std::fmt;

use serde_json::{Value, json};

use crate::control::Result;
use crate::lattice::Form;
use crate::text::answer::rationals;
use crate::text::{Input, Problem, Settings, Source, TextMatrix};
use crate::value::{Closest, Field, Lattice, Matrix, Rational, Reduction};

/// A vector of a lattice that is as close to a target as any, as text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClosestVector {
    pub(crate) vector: Vec<String>,
    pub(crate) coordinates: Vec<String>,
    pub(crate) distance: Option<Rational>,
}

impl ClosestVector {
    /// The vector.
    pub fn vector(&self) -> &[String] {
        &self.vector
    }

    /// A polynomial for each row of the lattice, such that `coordinates * rows = vector`.
    pub fn coordinates(&self) -> &[String] {
        &self.coordinates
    }

    /// The norm of the target less the vector, and `None` if the target is in the lattice.
    pub fn distance(&self) -> Option<&Rational> {
        self.distance.as_ref()
    }
}

fn rows_to_json<S: AsRef<str>>(rows: &[impl AsRef<[S]>]) -> Value {
    rows.iter().map(|row| row.as_ref().iter().map(AsRef::as_ref).collect::<Value>()).collect()
}

impl Lattice {
    /// The lattice of some rows, as text such as `(a + 1)*t^2/(t - 3)`, with zero weights.
    ///
    /// The variable is the one that the entries use, else `t`. The cost is linear in the length of the entries,
    /// if they are sums of terms.
    pub fn new<S: AsRef<str>>(field: &Field, rows: &[impl AsRef<[S]>]) -> Result<Self> {
        Self::from_json(&json!({"field": field, "rows": rows_to_json(rows)}).to_string())
    }

    /// Reads one problem, as `polylat reduce` does. The cost is that of [`Lattice::new`].
    pub fn from_json(text: &str) -> Result<Self> {
        Self::read(text, &[])
    }

    fn read(text: &str, keys: &[&str]) -> Result<Self> {
        let (source, settings) = (Source::new("lattice", text), Settings::default());
        let input = Input::single(&source, &settings.limits)?;
        let problem = Problem::read_with(&input, keys, false, &settings)?;
        problem.lattice(&problem.scope(&[])?)
    }

    /// [`Matrix::approximants`] of a matrix that is given as text.
    pub fn approximants<S: AsRef<str>>(
        field: &Field,
        series: &[impl AsRef<[S]>],
        orders: &[usize],
        weights: impl IntoIterator<Item = impl Into<Rational>>,
    ) -> Result<Self> {
        Self::solutions(field, rows_to_json(series), ("order", orders.into()), weights)
    }

    /// [`Matrix::left_kernel`] of a matrix that is given as text.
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
        Self::read(&json!({"field": field, "weights": weights, "rows": rows, key: value}).to_string(), &[key])
    }

    /// The problem that [`Lattice::from_json`] and [`check`](crate::check()) read, on one line.
    pub fn to_json(&self) -> String {
        let (variable, weights) = (self.variable(), rationals(self.shifts()));
        json!({"field": self.field(), "variable": variable, "weights": weights, "rows": self.rows()})
            .to_string()
    }

    /// [`Lattice::reduction`], with the transform as text.
    pub fn reduce_with_transform(&self, form: Form) -> (Self, Vec<Vec<String>>) {
        let Reduction { basis, transform } = self.reduction(form);
        (basis, transform.to_strings_in(self.variable()))
    }

    /// [`Lattice::shortest`], as text.
    pub fn shortest_vector(&self) -> Option<Vec<String>> {
        self.shortest().map(|vector| self.texts(&vector))
    }

    /// [`Lattice::ball_basis`], as text.
    pub fn ball(&self, radius: impl Into<Rational>) -> Result<Vec<Vec<String>>> {
        Ok(self.ball_basis(radius)?.to_strings_in(self.variable()))
    }

    /// [`Lattice::closest`], from text and to text.
    ///
    /// ```
    /// use polylat::{Field, Lattice};
    ///
    /// let lattice = Lattice::new(&Field::new("QQ")?, &[["t", "1"], ["0", "t^2"]])?;
    /// assert_eq!(lattice.coordinates(&["t^2", "t^3 + t"])?.unwrap(), ["t", "t"]);
    /// assert_eq!(lattice.coordinates(&["t^2 + 1/t", "t"])?, None);
    ///
    /// let closest = lattice.closest_vector(&["t^2 + 1/t", "t"])?;
    /// assert_eq!(closest.vector(), ["t^2", "t"]);
    /// assert_eq!(closest.distance(), Some(&(-1).into()));
    /// # Ok::<(), polylat::Error>(())
    /// ```
    pub fn closest_vector<S: AsRef<str>>(&self, target: &[S]) -> Result<ClosestVector> {
        self.closest_as_text(self.read_vectors(&[target])?)
    }

    pub(crate) fn closest_as_text(&self, target: Matrix) -> Result<ClosestVector> {
        let Closest { vector, coordinates, distance } = self.closest_to_row(target)?;
        let coordinates = coordinates.iter().map(|entry| entry.to_string_in(self.variable())).collect();
        Ok(ClosestVector { vector: self.texts(&vector), coordinates, distance })
    }

    /// Polynomials such that `coordinates * rows = vector`, or `None` if the vector is not in the lattice.
    ///
    /// It costs a reduction with its transform.
    pub fn coordinates<S: AsRef<str>>(&self, vector: &[S]) -> Result<Option<Vec<String>>> {
        let closest = self.closest_vector(vector)?;
        Ok(closest.distance.is_none().then_some(closest.coordinates))
    }

    /// Some vectors, which must lie in the space of this lattice.
    pub(super) fn read_vectors<S: AsRef<str>>(&self, vectors: &[impl AsRef<[S]>]) -> Result<Matrix> {
        let (source, scope) = (Source::new("vectors", rows_to_json(vectors).to_string()), self.scope());
        let vectors = TextMatrix::from_json(source.document(&scope.limits)?, &scope.limits)?;
        vectors.require_columns(self.width())?;
        vectors.value(&self.field(), scope, self.width())
    }
}

impl fmt::Debug for Lattice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Lattice({})", self.to_json())
    }
}
