//! Any norm on K^n, given by a reduced basis as Algorithm 3 takes it, and the equivalence of norms (Section 2.4).

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Form, Lattice, NormedSpace};
use crate::{Error, Matrix, RationalFunction, Result};

/// A member of the norm space Norm(K^n) of Definition 2.15 (`latticespacedef`).
///
/// Each has an orthonormal basis, and is determined by such a basis and its lengths.
///
/// ```
/// use polylat_oracle::{Field, Form, Matrix, Norm};
///
/// // The norm for which (1, t) and (0, 1) are orthonormal, both of length 0.
/// let qq = Field::rationals();
/// let norm = Norm::new(Matrix::from_integers(&qq, &[&[&[1], &[0, 1]], &[&[], &[1]]])?, vec![Default::default(); 2])?;
/// assert_eq!(norm.reduce(&Matrix::identity(&qq, 2), Form::Reduced)?.to_string(), "[[0, 1], [1, t]]");
/// # Ok::<(), polylat_oracle::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Norm {
    basis: Matrix,
    inverse: Matrix,
    coordinates: NormedSpace,
}

impl Norm {
    /// The norm for which the rows of a square invertible matrix are reduced, and have these lengths. They need
    /// not be in order, or lie in (-1, 0].
    pub fn new(basis: Matrix, lengths: Vec<BigRational>) -> Result<Norm> {
        Error::check_size("lengths, one for each row", basis.row_count(), lengths.len())?;
        Ok(Norm { inverse: basis.inverse()?, coordinates: NormedSpace::new(basis.field(), lengths), basis })
    }

    /// The norm of a vector, and `None` for 0.
    pub fn of(&self, x: &[RationalFunction]) -> Result<Option<BigRational>> {
        self.coordinates.norm(&self.inverse.combine_rows(x)?)
    }

    /// The coordinates of some rows in the defining basis. They generate a lattice that is isometric to that of
    /// the rows (Lemma 1.9, `cbisiso`), so they answer every question about it.
    pub fn coordinates(&self, rows: &Matrix) -> Result<Lattice> {
        self.coordinates.lattice(rows.multiply(&self.inverse)?)
    }

    /// Algorithm 3 (`Algo2`) as the paper states it: a basis, in the given form, of the lattice of the rows. The
    /// Popov form is that of the coordinates.
    pub fn reduce(&self, rows: &Matrix, form: Form) -> Result<Matrix> {
        self.coordinates(rows)?.reduce(form).multiply(&self.basis)
    }

    /// An orthonormal basis (Definition 1.21). A length beyond 100,000 is an error.
    pub fn orthonormal_basis(&self) -> Result<Matrix> {
        self.coordinates.orthonormal_basis()?.multiply(&self.basis)
    }

    /// The norm rounded up: the one integer-valued norm that is equivalent to this (Lemma 2.17, `optimalbasis`).
    pub fn rounded(&self) -> Norm {
        Norm { coordinates: self.coordinates.rounded(), ..self.clone() }
    }

    /// The matrix T of an isometry x -> x T onto K^n under another norm, if there is one (Corollary 1.20,
    /// `classification`). It is an error if it needs a power of t beyond 100,000.
    pub fn isometry_to(&self, other: &Norm) -> Result<Option<Matrix>> {
        let Some(isometry) = self.coordinates.isometry_to(&other.coordinates)? else { return Ok(None) };
        Ok(Some(self.inverse.multiply(&isometry.matrix()?)?.multiply(&other.basis)?))
    }

    /// Whether two norms on one space are equivalent (Definition 2.16, `equrel`): equal once rounded up.
    ///
    /// It is decided by the definition and by Theorem 2.20 (`sameval`), which must agree.
    pub fn is_equivalent(&self, other: &Norm) -> Result<bool> {
        let (ours, transition) = (self.coordinates.rounded(), other.rounded().coordinates(&self.basis)?);
        let by_definition = transition.is_isometry_from(&ours);
        assert_eq!(by_definition, is_invertible_at_infinity(&ours, &transition), "Theorem 2.20");
        Ok(by_definition)
    }
}

impl From<&NormedSpace> for Norm {
    fn from(space: &NormedSpace) -> Norm {
        let identity = Matrix::identity(space.field(), space.dimension());
        Norm { basis: identity.clone(), inverse: identity, coordinates: space.clone() }
    }
}

/// Whether the matrix with the entries t^(w'_j - w_i) T_ij lies in GL_n(A_inf), for the integer weights w of
/// `source`, and the rows T and integer weights w' of `transition`.
fn is_invertible_at_infinity(source: &NormedSpace, transition: &Lattice) -> bool {
    let integral = transition.lengths().iter().zip(source.weights()).all(|(length, w)| length <= w);
    let degree = transition
        .rows
        .determinant()
        .ok()
        .and_then(|d| d.degree())
        .expect("a transition matrix is invertible");
    let sum = |space: &NormedSpace| space.weights().iter().sum::<BigRational>();
    integral && sum(&transition.space) + BigInt::from(degree) == sum(source)
}
