//! Claims about lattices, and the judge on the optimised arithmetic.

use super::Lattice;
use crate::algebra::with_field;
use crate::lattice::Form;
use crate::lattice::judge::{self, BallClaim, Refutation};
use crate::value::{Matrix, Rational};

/// What someone says about a lattice: a basis, and any more of what `polylat reduce` answers.
///
/// The order of the rows is free, and zero rows are ignored. [`Claim::check`] judges all that is stated.
///
/// ```
/// use polylat::{Claim, Engine, Field, Form, Lattice, Reason};
///
/// let lattice = Lattice::from(Field::prime(5)?.parse_matrix("[[t, 0], [t^2, t]]")?);
/// let mut claim = Claim::new(lattice.reduce(Form::Popov).matrix(), Form::Popov);
/// assert!(claim.check(&lattice, Engine::Oracle)?.is_accepted());
///
/// claim.minima = Some(vec![1.into(), 2.into()]);
/// assert_eq!(claim.check(&lattice, Engine::Oracle)?.reasons(), [Reason::WrongMinima]);
/// # Ok::<(), polylat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Claim {
    /// Rows that generate the lattice.
    pub basis: Matrix,
    /// The form that they have.
    pub form: Form,
    /// The rank of the lattice.
    pub rank: Option<usize>,
    /// The successive minima, in any order.
    pub minima: Option<Vec<Rational>>,
    /// A polynomial matrix with `transform * rows = basis`, which is unimodular if it is square.
    pub transform: Option<Matrix>,
    /// The radius that `dimension` and `ball` speak of.
    pub radius: Option<Rational>,
    /// The dimension over k of the vectors of norm at most `radius`.
    pub dimension: Option<Rational>,
    /// A basis over k of those vectors.
    pub ball: Option<Matrix>,
}

impl Claim {
    /// Says only that these rows are a basis of this form.
    pub fn new(basis: Matrix, form: Form) -> Self {
        Self {
            basis,
            form,
            rank: None,
            minima: None,
            transform: None,
            radius: None,
            dimension: None,
            ball: None,
        }
    }
}

impl Lattice {
    /// Every reason why a claim is false. It has been read from text, so its shapes and numbers make sense.
    pub(crate) fn refute(&self, claim: Claim) -> Vec<Refutation> {
        let Claim { basis, form, rank, minima, transform, radius, dimension, ball } = claim;
        let natural = |number: Rational| number.0.floor().try_into().expect("a dimension is not negative");
        let (minima, dimension) = (minima.map(Rational::numbers), dimension.map(natural));
        with_field!(self.field.any(), k => {
            let lattice = self.open(k);
            let in_space = |rows: Matrix| lattice.with_rows(rows.take(k));
            let ball = radius.map(|radius| BallClaim { radius: radius.0, dimension, vectors: ball.map(in_space) });
            let transform = transform.map(|rows| rows.take(k));
            let claim = judge::Claim { basis: in_space(basis), form, rank, minima, transform, ball };
            judge::judge(lattice, &claim, &|entry| entry.to_text(self.variable(), k))
        })
    }
}
