//! What a line of a claim can state.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::control::{Error, Limits, Result, Sort, quote};
use crate::lattice::Form;
use crate::text::{Text, TextMatrix, read_rationals};

/// What a problem is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    Lattice,
    Curve,
}

/// Something whose value is a number, or a list of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    Rank,
    Minima,
    Radius,
    Dimension,
    Weights,
    /// The number of entries of a vector.
    Length,
    Genus,
    Degree,
    ConstantFieldDegree,
    InfinitePlaces,
    Characteristic,
}

/// What a matrix is said to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Basis,
    /// On a curve, a reduced basis of the divisor's lattice.
    ReducedBasis,
    Transform,
    Ball,
}

#[derive(Clone, Debug)]
pub(crate) enum Fact<'a> {
    Value(Quantity, Vec<Text<'a>>),
    /// The form that the key `form`, or a known call, names.
    Form(Form),
    /// The form that a title names. A basis of a stricter form has it too.
    AtLeast(Form),
    Role(Role),
    /// The basis is one of a Riemann-Roch space.
    RiemannRoch,
    /// The numbers of rows and of columns of the matrix as it is printed.
    Shape([usize; 2]),
    /// The number of items of a list.
    Count(usize),
    Shifts(Shifts<'a>),
    /// Whether the vectors are the columns.
    Columns(bool),
    /// The pivots move right, and zero rows come last.
    Ordered,
    /// Whether there is a row for each row of the problem, or no zero row.
    ZeroRows(bool),
    /// The call's second result is a transform. One that is shown is verified, whatever the call says.
    WithTransform,
    Kernel,
    /// The orders, if they are written out.
    Approximants(Option<Vec<Text<'a>>>),
    /// A field that a title names, which leaves open what its generator is.
    Field(Text<'a>),
    /// A field that a command makes, with the system's default modulus unless it gives one.
    DeclaredField(Text<'a>),
    /// The modulus of the field, or the equation of the curve.
    Relation(Text<'a>),
    /// The matrix that a call was applied to.
    Input(TextMatrix<'a>),
}

/// The argument `shifts` of a call.
#[derive(Clone, Debug)]
pub(crate) enum Shifts<'a> {
    LeftOut,
    /// A variable whose value the text does not show.
    Unknown,
    Given(Vec<Text<'a>>),
}

#[derive(Clone, Debug)]
pub(crate) struct Statement<'a> {
    pub fact: Fact<'a>,
    pub line: Text<'a>,
}

impl Statement<'_> {
    /// The numbers of a value.
    pub fn numbers(&self, limits: &Limits) -> Result<Vec<RBig>> {
        let texts = if let Fact::Value(_, texts) = &self.fact { &texts[..] } else { &[] };
        read_rationals(texts.iter().cloned().map(Ok), limits)
    }

    pub fn sorted(&self, limits: &Limits) -> Result<Vec<RBig>> {
        let mut numbers = self.numbers(limits)?;
        numbers.arrange();
        Ok(numbers)
    }

    pub fn integers(&self, limits: &Limits) -> Result<Vec<IBig>> {
        let integer = |number: RBig| number.is_int().then(|| number.floor());
        let integers: Option<_> = self.numbers(limits)?.into_iter().map(integer).collect();
        integers.ok_or_else(|| self.contradiction("this must be an integer"))
    }

    pub fn natural(&self, limits: &Limits) -> Result<UBig> {
        self.integers(limits)?.remove(0).try_into().map_err(|_| self.contradiction("this cannot be negative"))
    }

    /// Records the value that this states, unless the claim has given another.
    pub fn settle<T: PartialEq>(&self, stated: &mut Option<T>, value: T) -> Result<()> {
        if stated.as_ref().is_some_and(|stated| *stated != value) {
            return Err(self.contradiction("it also gives another value for that"));
        }
        *stated = Some(value);
        Ok(())
    }

    /// The error for a statement that does not fit the problem, the flags or the rest of the claim.
    pub fn contradiction(&self, why: impl std::fmt::Display) -> Error {
        self.line.error(format!("the claim says {}, but {why}", quote(self.line.as_str())))
    }

    /// The error for a statement that is not about a problem of this kind.
    pub fn foreign(&self, subject: Subject) -> Error {
        let kind = if subject == Subject::Lattice { "a lattice" } else { "a divisor on a curve" };
        refusal(&self.line, &format!("it is nothing that polylat verifies about {kind}"))
    }
}

/// The error for a line that states something which cannot be verified.
pub(super) fn refusal(line: &Text, why: &str) -> Error {
    line.error(format!("{} cannot be checked: {why}", quote(line.as_str())))
        .with_help("all that a claim states is verified: delete this line to have the rest checked")
}
