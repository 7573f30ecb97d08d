//! Claims about a lattice, and why one is false. Rows and columns count from 0, zero rows included.

use dashu_int::UBig;
use dashu_ratio::RBig;

use crate::algebra::field::Field;
use crate::lattice::{Form, Lattice, Vector};

/// What someone says about a lattice. The order of the rows is free, and zero rows are ignored.
pub(crate) struct Claim<F: Field> {
    /// In the space of the lattice: see `Lattice::with_rows`.
    pub(crate) basis: Lattice<F>,
    pub(crate) form: Form,
    pub(crate) rank: Option<usize>,
    pub(crate) minima: Option<Vec<RBig>>,
    pub(crate) transform: Option<Vec<Vector<F>>>,
    pub(crate) ball: Option<BallClaim<F>>,
}

impl<F: Field> Claim<F> {
    /// Says only that the rows are a basis of this form.
    pub(crate) fn new(basis: Lattice<F>, form: Form) -> Self {
        Self { basis, form, rank: None, minima: None, transform: None, ball: None }
    }
}

pub(crate) struct BallClaim<F: Field> {
    pub(crate) radius: RBig,
    pub(crate) dimension: Option<UBig>,
    pub(crate) vectors: Option<Lattice<F>>,
}

/// One reason why a claim is false, with its witness. Entries are described as the caller of the judge wishes.
#[derive(Debug)]
pub(crate) enum Refutation {
    /// A claimed row that is not in the lattice.
    NotInLattice {
        row: usize,
        vector: Vec<String>,
    },
    /// A row of the lattice that the claimed ones do not generate.
    DoesNotGenerate {
        row: usize,
        vector: Vec<String>,
    },
    /// A combination of the claimed rows that is shorter than its longest term, or zero.
    NotReduced {
        coefficients: Vec<String>,
        vector: Vec<String>,
        norm: Option<RBig>,
        longest_term: RBig,
    },
    /// Two rows have their pivot in one column.
    NotWeakPopov {
        rows: [usize; 2],
        column: usize,
    },
    /// With the Popov form of the lattice.
    NotPopov {
        fault: PopovFault,
        right: Vec<Vec<String>>,
    },
    WrongMinima {
        right: Vec<RBig>,
    },
    WrongTransform(TransformFault),
    WrongRank {
        right: usize,
    },
    WrongDimension {
        right: UBig,
    },
    WrongBall(BallFault),
}

#[derive(Debug)]
pub(crate) enum PopovFault {
    /// Two rows have their pivot in one column.
    SharedPivot { rows: [usize; 2], column: usize },
    /// A pivot's leading coefficient is not 1.
    NotMonic { row: usize, column: usize },
    /// An entry has no lower degree than the pivot of its column.
    NotDominated { row: usize, column: usize, pivot_row: usize },
}

#[derive(Debug)]
pub(crate) enum TransformFault {
    /// With the right shape.
    Shape {
        rows: usize,
        columns: usize,
    },
    NotPolynomial {
        row: usize,
        column: usize,
    },
    /// An entry of transform * rows that is not that of the claimed basis.
    Product {
        row: usize,
        column: usize,
        product: String,
    },
    /// The degree of the determinant; `None` if that is zero.
    NotUnimodular {
        determinant_degree: Option<i64>,
    },
}

#[derive(Debug)]
pub(crate) enum BallFault {
    TooLong {
        row: usize,
        norm: RBig,
    },
    NotInLattice {
        row: usize,
    },
    /// A coefficient for each vector, not all zero, whose combination is zero.
    Dependent {
        coefficients: Vec<String>,
    },
    TooFew {
        right: UBig,
    },
}
