//! What the evidence says. None of it is believed.

use std::collections::BTreeMap;

use num_rational::BigRational;

use crate::Polynomial;

/// A function, on the powers of the generator theta of a [`Model`](super::Model).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quotient {
    /// The n coefficients of 1, theta, ..., theta^(n-1).
    pub numerator: Vec<Polynomial>,
    /// Their denominator.
    pub denominator: Polynomial,
}

/// What happens over one prime p of K.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FibreEvidence {
    /// A monic irreducible polynomial, and `None` for 1/t.
    pub prime: Option<Polynomial>,
    /// A basis of the maximal order at p: monic polynomials of the degrees 0 to n - 1, over powers of p.
    pub order: Vec<Quotient>,
    /// For each place, a function with a simple zero there that is a unit at the others; and the ramification index.
    pub places: Vec<(Quotient, usize)>,
}

/// A reduced basis of the lattice of a sum of places.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReducedBasis {
    /// The n functions.
    pub functions: Vec<Quotient>,
    /// Their norms, increasing.
    pub minima: Vec<BigRational>,
}

/// The evidence about a curve.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CurveEvidence {
    /// The polynomial s for which theta = s y has a monic equation f over k\[t\].
    pub stretch: Polynomial,
    /// The inverses of the derivatives of f by theta and by t. The second may be left out.
    pub inverse_derivatives: Vec<Quotient>,
    /// First the prime 1/t; then at least those under the singular points and under the terms of the divisor.
    pub fibres: Vec<FibreEvidence>,
    /// That of the divisor 0.
    pub basis: ReducedBasis,
    /// A generator of the full constant field, and its minimal polynomial over k.
    pub constant: (Quotient, Polynomial),
}

/// The evidence about a function in a term of a divisor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Argument {
    /// The function. Its denominator bounds its poles.
    pub value: Quotient,
    /// Its inverse, whose denominator bounds its zeros. Only common zeros need it, and not for all their functions.
    pub inverse: Option<Quotient>,
    /// By the index of a fibre, its valuations at the places there.
    pub valuations: BTreeMap<usize, Vec<i64>>,
}

/// The evidence about a divisor D, which is written as a sum of places C plus the divisor of a function h.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DivisorEvidence {
    /// For each term, its functions. Those of a point (a, b) are t - a and y - b.
    pub terms: Vec<Vec<Argument>>,
    /// For each fibre, the exponents of its places in the conductor of theta. Only the canonical divisor needs them.
    pub conductor: Vec<Vec<i64>>,
    /// That of C.
    pub basis: ReducedBasis,
    /// Its quotients by h, which are a reduced basis for D.
    pub quotients: Vec<Quotient>,
}

/// The evidence about a claimed function z.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Coordinates {
    /// Its coordinates over K on the reduced basis for D.
    pub coordinates: Quotient,
    /// A place that shows it to be outside the claimed space.
    pub pole: Option<PoleEvidence>,
}

/// A place where a function z has a lower valuation than D allows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PoleEvidence {
    /// The index of its fibre.
    pub fibre: usize,
    /// Its index in the fibre.
    pub place: usize,
    /// The valuations of z, and of h z, at all the places of the fibre.
    pub valuations: [Vec<i64>; 2],
}
