//! What someone says about a divisor, and why it may be false.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Function, Place};
use crate::Polynomial;

/// Statements about a divisor D and its curve. Start from the default, which says nothing, and set fields.
///
/// The order of every list is free, and functions that are 0 are ignored.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DivisorClaim {
    /// A basis of L(D) over k.
    pub basis: Option<Vec<Function>>,
    /// A reduced basis of the lattice (I, ||.||_D) over k\[t\].
    pub reduced_basis: Option<Vec<Function>>,
    /// The successive minima of D.
    pub minima: Option<Vec<BigRational>>,
    /// The genus, over the full constant field.
    pub genus: Option<BigInt>,
    /// The degree of the full constant field over k.
    pub constant_field_degree: Option<BigInt>,
    /// The pair (e, f) of each infinite place.
    pub infinite_places: Option<Vec<(BigInt, BigInt)>>,
    /// The degree of D over k.
    pub degree: Option<BigInt>,
    /// The dimension of L(D) over k.
    pub dimension: Option<BigInt>,
}

/// Which of the two claimed bases is at fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BasisKind {
    /// The basis of L(D) over k.
    RiemannRoch,
    /// The reduced basis of I over k\[t\].
    Reduced,
}

/// A place where a function has a lower valuation than a divisor allows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pole {
    /// The place P.
    pub place: Place,
    /// The valuation of the function there.
    pub valuation: i64,
    /// The least valuation that is allowed: -v_P(D).
    pub least: i64,
}

/// One reason why a [`DivisorClaim`] is false, with its witness. Indices count from 0, zero functions included.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DivisorRefutation {
    /// A claimed function does not lie in L(D), or in I.
    #[non_exhaustive]
    NotInLattice {
        /// The basis that holds it.
        basis: BasisKind,
        /// Its index there.
        index: usize,
        /// The function.
        function: Function,
        /// A place that shows it, unless all of them lie over primes of a high degree.
        pole: Option<Box<Pole>>,
    },
    /// A function of L(D), or of I, is no combination of the claimed ones over k, or over k\[t\].
    #[non_exhaustive]
    DoesNotGenerate {
        /// The basis that misses it.
        basis: BasisKind,
        /// The function.
        function: Function,
    },
    /// A combination of the claimed functions is shorter than its longest term. For a basis of L(D), the
    /// coefficients are constants and the combination is 0.
    #[non_exhaustive]
    NotReduced {
        /// The basis that is combined.
        basis: BasisKind,
        /// The coefficient of each claimed function.
        coefficients: Vec<Polynomial>,
        /// The combination.
        function: Function,
        /// Its norm, and `None` if it is zero.
        norm: Option<BigRational>,
        /// The norm of its longest term.
        longest_term: BigRational,
    },
    /// The claimed minima are not those of D.
    #[non_exhaustive]
    WrongMinima {
        /// The successive minima, increasing.
        right: Vec<BigRational>,
    },
    /// A claimed number is wrong.
    #[non_exhaustive]
    WrongNumber {
        /// The name of its field in the claim, which is also its key in `polylat check`.
        key: &'static str,
        /// The number.
        right: i64,
    },
    /// The claimed pairs are not those of the infinite places.
    #[non_exhaustive]
    WrongInfinitePlaces {
        /// The pairs (e, f), increasing.
        right: Vec<(usize, usize)>,
    },
}

impl DivisorRefutation {
    /// The code under which `polylat check` lists the reason.
    pub fn code(&self) -> &'static str {
        match self {
            Self::NotInLattice { .. } => "not-in-lattice",
            Self::DoesNotGenerate { .. } => "does-not-generate",
            Self::NotReduced { .. } => "not-reduced",
            Self::WrongMinima { .. } => "wrong-minima",
            Self::WrongNumber { .. } | Self::WrongInfinitePlaces { .. } => "wrong-value",
        }
    }
}
