//! Volume, determinant and orthogonal defect (Section 1.4), and the bound on the number of steps.
//!
//! The paper takes a basis of the space. Fewer independent rows are a basis of their own span, and are measured there.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::Lattice;
use super::space::class;
use crate::Polynomial;
use crate::algebra::bareiss_step;

impl Lattice {
    /// The rank: the dimension of the span over K.
    pub fn rank(&self) -> usize {
        let rank = self.minima().len();
        assert_eq!(
            rank,
            self.orthogonalised_lengths().len(),
            "reduction over A and elimination over K agree"
        );
        rank
    }

    /// The volume vol(B) of Definition 1.29: the sum of the norms of the nonzero rows.
    pub fn volume_of_rows(&self) -> BigRational {
        self.lengths().iter().sum()
    }

    /// The volume vol(L) of Definition 1.29: that of a reduced basis.
    pub fn volume(&self) -> BigRational {
        self.minima().iter().sum()
    }

    /// The degree |d(L)| of the determinant of Definition 1.30, by Theorem 1.34 (`reducecriteria`): the sum of the
    /// rounded minima. For a square basis, it must be the degree of the determinant of the transition matrix to the
    /// orthonormal basis of the vectors t^-ceil(w_j) e_j.
    pub fn determinant_degree(&self) -> BigInt {
        let sum_of_ceilings =
            |numbers: &[BigRational]| numbers.iter().map(|r| r.ceil().to_integer()).sum::<BigInt>();
        let degree = sum_of_ceilings(&self.minima());
        if let Some(of_rows) = self.rows.determinant().ok().and_then(|determinant| determinant.degree()) {
            assert_eq!(degree, of_rows + sum_of_ceilings(self.space.weights()), "Theorem 1.34");
        }
        degree
    }

    /// The orthogonal defect OD(B) of Definition 1.32, and `None` if the nonzero rows are dependent.
    ///
    /// It must be the sum of the norms less the sum of the minima.
    pub fn defect(&self) -> Option<BigRational> {
        let defect = self.defect_by_determinant()?;
        assert_eq!(defect, self.volume_of_rows() - self.volume(), "Theorem 1.34");
        Some(defect)
    }

    /// The bound of Lemma 2.8 (`loopnumber`) on the number of reduction steps, and `None` if the nonzero rows are
    /// dependent.
    pub fn step_bound(&self) -> Option<BigInt> {
        let lengths = self.orthogonalised_lengths();
        let classes = BigInt::from(lengths.iter().map(class).collect::<BTreeSet<_>>().len());
        Some(&classes * self.defect()?.floor().to_integer() + (classes - 1) * lengths.len())
    }

    /// OD(B) = vol(B) - vol(E) - |d(B)|, with no reduction.
    ///
    /// The orthogonalised rows are a reduced basis of the span E with the determinant of B, so their volume is
    /// vol(E) + |d(B)|.
    pub(super) fn defect_by_determinant(&self) -> Option<BigRational> {
        let orthogonalised = self.orthogonalised_lengths();
        if orthogonalised.len() < self.lengths().len() {
            return None;
        }
        let defect = self.volume_of_rows() - orthogonalised.iter().sum::<BigRational>();
        assert!(defect >= BigRational::default(), "Hadamard's inequality, Lemma 1.31");
        Some(defect)
    }

    /// The lengths of a reduced basis of the span over K, by the analogue of Gram and Schmidt's method.
    ///
    /// Each row in turn clears its pivot column in the rows after it. That keeps the determinant and leaves
    /// distinct pivots. The elimination is Bareiss', which holds each row multiplied by the last minor.
    pub(super) fn orthogonalised_lengths(&self) -> Vec<BigRational> {
        let (cleared, g) = self.rows.clear_denominators();
        let (space, mut rows) = (self.space.after_multiplying_by(&g), cleared.into_rows());
        let (mut lengths, mut minor) = (Vec::new(), Polynomial::one(self.field()));
        while !rows.is_empty() {
            let row = rows.remove(0);
            let (Some(length), Some(pivot)) = (space.length(&row), space.pivot(&row)) else { continue };
            lengths.push(length - BigInt::from(minor.degree().expect("a pivot is not zero")));
            for later in &mut rows {
                bareiss_step(later, &row, pivot, &minor);
            }
            minor = row[pivot].clone();
        }
        lengths
    }
}
