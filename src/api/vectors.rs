//! What a reduced basis gives at once: balls, membership, and shortest and closest vectors.

use super::lattice::rows_to_json;
use super::{Lattice, Rational};
use crate::answer::Form;
use crate::error::Result;
use crate::lattice::ball_dimension;
use crate::syntax::{Matrix, Source};

/// A vector of a lattice that is as close to a target as any.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClosestVector {
    vector: Vec<String>,
    coordinates: Vec<String>,
    distance: Option<Rational>,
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

impl Lattice {
    /// A nonzero vector of the least norm, unless the lattice is zero. It costs a reduction.
    pub fn shortest_vector(&self) -> Option<Vec<String>> {
        let basis = self.reduce(Form::Reduced);
        (!basis.norms().is_empty()).then(|| basis.0.text_of_row(0))
    }

    /// A basis over k of the vectors of norm at most `radius`. It costs a reduction, and the size of the ball.
    ///
    /// A ball that would take more than a gigabyte is an error.
    ///
    /// ```
    /// use polylat::{Field, Lattice};
    ///
    /// let lattice = Lattice::new(&Field::new("GF(2)")?, &[["1/t"]])?;
    /// assert_eq!(lattice.ball(1)?, [["1/t"], ["1"], ["t"]]);
    /// assert_eq!(lattice.ball_dimension(1_000_000_000_000), 1_000_000_000_002.into());
    /// assert!(lattice.ball(1_000_000_000_000).is_err());
    /// # Ok::<(), polylat::Error>(())
    /// ```
    pub fn ball(&self, radius: impl Into<Rational>) -> Result<Vec<Vec<String>>> {
        Ok(self.0.reduce(Form::Reduced, false, Some(&radius.into().0))?.ball.unwrap_or_default())
    }

    /// The dimension over k of that ball, an integer of any size. It costs a reduction.
    pub fn ball_dimension(&self, radius: impl Into<Rational>) -> Rational {
        let minima: Vec<_> = self.minima().into_iter().map(|minimum| minimum.0).collect();
        Rational(ball_dimension(&minima, &radius.into().0).into())
    }

    /// A closest vector to a target, which may have fractions and lie outside the span of the rows.
    ///
    /// It costs a reduction with its transform.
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
        let closest = self.with_vectors(&[target], |target| self.0.closest(target))?;
        let distance = closest.distance.map(Rational);
        Ok(ClosestVector { vector: closest.vector, coordinates: closest.coordinates, distance })
    }

    /// Polynomials such that `coordinates * rows = vector`, or `None` if the vector is not in the lattice.
    ///
    /// It costs a reduction with its transform.
    pub fn coordinates<S: AsRef<str>>(&self, vector: &[S]) -> Result<Option<Vec<String>>> {
        let closest = self.closest_vector(vector)?;
        Ok(closest.distance.is_none().then_some(closest.coordinates))
    }

    /// Hands on some vectors, which must lie in the space of this lattice.
    pub(super) fn with_vectors<S: AsRef<str>, T>(
        &self,
        vectors: &[impl AsRef<[S]>],
        then: impl FnOnce(&Matrix) -> Result<T>,
    ) -> Result<T> {
        let (source, limits) =
            (Source::new("vectors", rows_to_json(vectors).to_string()), &self.0.scope().limits);
        let vectors = Matrix::from_json(source.document(limits)?, limits)?;
        vectors.require_columns(self.0.weights().len())?;
        then(&vectors)
    }
}
