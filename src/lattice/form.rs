//! The kinds of basis, and the ways to find one.

/// The kinds of basis that a lattice can be brought to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// No combination of the vectors is shorter than its longest term. Their norms are the successive minima.
    #[default]
    Reduced,
    /// Reduced for the norm rounded up. This gives the balls of integer radius, and the minima rounded up.
    Semi,
    /// The one canonical reduced basis: two lattices are equal exactly when their Popov forms are.
    Popov,
    /// Reduced, with the pivots in distinct columns. A row's pivot is the last column that attains its norm.
    WeakPopov,
}

impl Form {
    /// Every form.
    pub const ALL: &[Self] = &[Self::Reduced, Self::Semi, Self::WeakPopov, Self::Popov];

    /// The name that `--form` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Reduced => "reduced",
            Self::Semi => "semi",
            Self::WeakPopov => "weak-popov",
            Self::Popov => "popov",
        }
    }
}

/// How the optimised path finds a basis. A method that does not apply to the input leaves it to `Steps`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Whichever the cutoffs choose.
    #[default]
    Auto,
    /// The paper's Algorithm 3.
    Steps,
    /// A relation basis, for square triangular input.
    Relations,
    /// Lifting to a high order, and an approximant basis, for square nonsingular input over a finite field.
    Lifting,
    /// Images modulo primes, in characteristic zero.
    Modular,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[Self::Auto, Self::Steps, Self::Relations, Self::Lifting, Self::Modular];

    /// The name that `--method` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Steps => "steps",
            Self::Relations => "relations",
            Self::Lifting => "lifting",
            Self::Modular => "modular",
        }
    }
}
