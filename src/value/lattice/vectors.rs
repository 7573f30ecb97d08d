//! What a reduced basis gives at once: balls, membership, and shortest and closest vectors.

use dashu_ratio::RBig;

use super::{Lattice, Reduction};
use crate::algebra::matrix::PolyMatrix;
use crate::algebra::with_field;
use crate::control::{Limit, Result};
use crate::lattice::{Form, ball_dimension};
use crate::value::formula::Scope;
use crate::value::{Matrix, Polynomial, Rational, RationalFunction};

/// A vector of a lattice that is as close to a target as any.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Closest {
    /// The vector.
    pub vector: Vec<RationalFunction>,
    /// A polynomial for each row of the lattice, such that `coordinates * rows = vector`.
    pub coordinates: Vec<Polynomial>,
    /// The norm of the target less the vector, and `None` if the target is in the lattice.
    pub distance: Option<Rational>,
}

impl Lattice {
    /// A nonzero vector of the least norm, unless the lattice is zero. It costs a reduction.
    pub fn shortest(&self) -> Option<Vec<RationalFunction>> {
        let basis = self.reduce(Form::Reduced);
        (basis.height() > 0).then(|| basis.row(0))
    }

    /// A basis over k of the vectors of norm at most `radius`. It costs a reduction, and the size of the ball.
    ///
    /// A ball that is past the [limits](Lattice::with_limits), of a gigabyte by default, is an error.
    ///
    /// ```
    /// use polylat::{Field, Lattice, Matrix};
    ///
    /// let k = Field::prime(2)?;
    /// let lattice = Lattice::from(Matrix::from_rows(&k, [[1 / k.variable()]])?);
    /// assert_eq!(lattice.ball_basis(1)?.to_string(), "[[1/t], [1], [t]]");
    /// assert_eq!(lattice.ball_dimension(1_000_000_000_000), 1_000_000_000_002.into());
    /// assert!(lattice.ball_basis(1_000_000_000_000).is_err());
    /// # Ok::<(), polylat::Error>(())
    /// ```
    pub fn ball_basis(&self, radius: impl Into<Rational>) -> Result<Matrix> {
        Ok(self.reduce(Form::Reduced).multiples_within(&radius.into().0)?.matrix())
    }

    /// The multiples by powers of t of the rows, which are a reduced basis, that lie within the radius.
    pub(crate) fn multiples_within(&self, radius: &RBig) -> Result<Self> {
        admit_ball(radius, &self.lengths(), &self.rows(), &self.scope)?;
        Ok(with_field!(self.field.any(), k => self.sibling(self.open(k).ball(radius))))
    }

    /// The dimension over k of that ball, an integer of any size. It costs a reduction.
    pub fn ball_dimension(&self, radius: impl Into<Rational>) -> Rational {
        Rational(ball_dimension(&self.reduce(Form::Reduced).lengths(), &radius.into().0).into())
    }

    /// A closest vector to a target, which may have fractions and lie outside the span of the rows.
    ///
    /// A target of another length or field is an error. It costs a reduction with its transform, and so many rows
    /// that this cannot fit in memory are an error too.
    ///
    /// ```
    /// use polylat::{Field, Lattice};
    ///
    /// let k = Field::rationals();
    /// let (t, lattice) = (k.variable(), Lattice::from(k.parse_matrix("[[t, 1], [0, t^2]]")?));
    /// let member = lattice.closest([t.pow(2), t.pow(3) + &t])?;
    /// assert_eq!((member.distance, member.coordinates), (None, vec![t.clone(), t.clone()]));
    ///
    /// let near = lattice.closest([t.pow(2) + 1 / &t, t.clone().into()])?;
    /// assert_eq!(near.distance, Some((-1).into()));
    /// # Ok::<(), polylat::Error>(())
    /// ```
    pub fn closest(&self, target: impl IntoIterator<Item = impl Into<RationalFunction>>) -> Result<Closest> {
        self.closest_to_row(Matrix::from_rows(&self.field, [target])?)
    }

    pub(crate) fn closest_to_row(&self, target: Matrix) -> Result<Closest> {
        target.require_space(&self.field, self.width())?;
        Matrix::admit(self.height(), self.height())?;
        let Reduction { basis, transform } = self.reduction(Form::Reduced);
        let (vector, in_basis, distance) = with_field!(self.field.any(), k => {
            let (basis, target) = (basis.open(k), target.take(k).remove(0));
            let closest = basis.closest(&target);
            let in_basis = basis.coordinates(&closest.vector).expect("a closest vector lies in the lattice");
            let in_basis = Matrix::wrap(&self.field, PolyMatrix::new(vec![in_basis], basis.height()), k);
            (RationalFunction::list(&self.field, closest.vector), in_basis, closest.distance)
        });
        let coordinates = (in_basis * transform).rows()[0].iter().map(RationalFunction::numerator).collect();
        Ok(Closest { vector, coordinates, distance: distance.map(Rational) })
    }
}

/// Refuses a ball that is too large to write down, given the norms and the printed rows of a reduced basis.
pub(crate) fn admit_ball(radius: &RBig, norms: &[RBig], basis: &[Vec<String>], scope: &Scope) -> Result<()> {
    const BYTES_FOR_AN_ENTRY: f64 = 100.0;
    let (mut output, mut memory) = (0.0, 0.0);
    for (row, norm) in basis.iter().zip(norms) {
        let count =
            u64::try_from(ball_dimension(std::slice::from_ref(norm), radius)).unwrap_or(u64::MAX) as f64;
        let nonzero = row.iter().filter(|&entry| entry != "0").count() as f64;
        output += count * row.iter().map(|entry| entry.len() + "\"\",".len()).sum::<usize>() as f64;
        memory += count
            * (row.len() as f64 * BYTES_FOR_AN_ENTRY + nonzero * count / 2.0 * scope.coefficient_bytes());
    }
    scope.limits.check(Limit::Output, output, "the size of the ball")?;
    scope.limits.check(Limit::Memory, memory + output, "the memory for the ball")
}
