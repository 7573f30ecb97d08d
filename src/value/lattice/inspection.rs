//! The invariants of rows as they are given.

use crate::lattice;
use crate::value::Rational;

/// The invariants of a lattice's rows as given, zero rows aside, and of the lattice. Each is ready at no cost.
///
/// ```
/// use polylat::{Field, Lattice};
///
/// let inspection = Lattice::new(&Field::new("QQ")?, &[["2*t + 1", "1"], ["t^7 + 2", "2*t^6"]])?.inspect();
/// assert!(!inspection.is_reduced());
/// assert_eq!((inspection.defect(), inspection.volume()), (Some(1.into()), 7.into()));
/// # Ok::<(), polylat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inspection(pub(crate) lattice::Inspection);

impl Inspection {
    /// The orthogonal defect: the sum of the norms less that of the minima. `None` for dependent rows.
    pub fn defect(&self) -> Option<Rational> {
        self.0.defect.clone().map(Rational)
    }

    /// The paper's bound on the number of reduction steps, an integer. `None` for dependent rows.
    pub fn step_bound(&self) -> Option<Rational> {
        self.0.step_bound.clone().map(Rational)
    }

    /// Whether no combination of the rows is shorter than its longest term.
    pub fn is_reduced(&self) -> bool {
        self.0.reduced
    }

    /// Whether the rows are reduced for the norm rounded up.
    pub fn is_semi_reduced(&self) -> bool {
        self.0.semi_reduced
    }

    /// Whether the matrix is square and v -> v * rows keeps every norm.
    ///
    /// With equal weights this is membership in GL_n(A_inf), and with weights that increase within (-1, 0]
    /// in the orthonormal group O(m_1, ..., m_k, A_inf).
    pub fn is_isometry(&self) -> bool {
        self.0.isometry
    }

    /// Whether the rows are a reduced basis of the whole space, with norms that increase within (-1, 0].
    pub fn is_orthonormal(&self) -> bool {
        self.0.orthonormal
    }

    /// Whether the rows are orthonormal for the norm rounded up.
    pub fn is_semi_orthonormal(&self) -> bool {
        self.0.semi_orthonormal
    }

    /// The largest degree of a numerator or a denominator.
    pub fn height(&self) -> usize {
        self.0.height
    }

    /// The rank of the lattice.
    pub fn rank(&self) -> usize {
        self.0.minima.len()
    }

    /// The successive minima, increasing.
    pub fn minima(&self) -> Vec<Rational> {
        Rational::list(self.0.minima.clone())
    }

    /// The distinct norms of the lattice's vectors modulo 1, as increasing numbers in (-1, 0].
    pub fn signature(&self) -> Vec<Rational> {
        Rational::list(self.0.signature.clone())
    }

    /// The volume of the lattice: the sum of its minima.
    pub fn volume(&self) -> Rational {
        Rational(self.0.volume.clone())
    }

    /// The degree of the lattice's determinant, an integer: the sum of the minima rounded up.
    pub fn determinant_degree(&self) -> Rational {
        Rational(self.0.determinant_degree.clone())
    }
}
