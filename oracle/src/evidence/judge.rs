//! What a claim about a lattice means, in terms of the few facts that evidence can show.

use std::collections::HashSet;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::{Matrix, Result, Space, Unproved, require};
use crate::Form;
use crate::lattice::sorted;

/// How a matrix defines a lattice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Module {
    /// The combinations of its rows.
    Span,
    /// The polynomial vectors v with v * matrix = 0.
    Kernel,
    /// Those for which each column of v * matrix is a power series of at least this order.
    Approximants(Vec<usize>),
}

pub struct Problem<'f> {
    pub space: Space<'f>,
    pub rows: Matrix,
    pub module: Module,
}

/// As [`crate::Claim`], with the hints that its statements need.
pub struct Claim {
    pub basis: Matrix,
    pub form: Form,
    pub rank: Option<usize>,
    pub minima: Option<Vec<BigRational>>,
    pub transform: Option<Matrix>,
    pub ball: Option<Ball>,
    /// A hint: a weak Popov basis. A semi-reduced basis needs one for its minima and its balls.
    pub reduced: Option<Matrix>,
}

pub struct Ball {
    pub radius: BigRational,
    pub dimension: Option<BigUint>,
    pub vectors: Option<Matrix>,
    /// A hint, needed if two of the nonzero vectors have one leading term: a constant matrix, and its product with
    /// those vectors, in which no two rows do.
    pub echelon: Option<[Matrix; 2]>,
}

/// A source of proofs. Its matrices have no zero row where they are called a basis.
pub trait Evidence {
    /// `left * right = product`.
    fn product(&mut self, matrices: [&Matrix; 3]) -> Result<()>;
    /// All the entries are polynomials.
    fn polynomial(&mut self, matrix: &Matrix) -> Result<()>;
    /// The rows of a matrix of constants are independent.
    fn independent(&mut self, leading: &Matrix) -> Result<()>;
    /// A square polynomial matrix is unimodular.
    fn unimodular(&mut self, matrix: &Matrix) -> Result<()>;
    /// The vectors are polynomial combinations of a semi-reduced basis.
    fn contains(&mut self, space: &Space, basis: &Matrix, vectors: &Matrix) -> Result<()>;
    /// Some rows and a semi-reduced basis generate each other. `keys` name the two factors in a certificate.
    fn same_lattice(
        &mut self,
        space: &Space,
        rows_and_basis: [&Matrix; 2],
        keys: [&'static str; 2],
    ) -> Result<()>;
    /// Independent polynomial rows generate the kernel of a matrix.
    fn kernel(&mut self, matrix: &Matrix, basis: &Matrix) -> Result<()>;
    /// A square polynomial matrix, whose determinant should have this degree, generates the approximants.
    fn approximants(&mut self, series: &Matrix, orders: &[usize], basis: &Matrix, degree: u64) -> Result<()>;
}

/// A weak Popov basis that has been shown to generate some lattice.
#[derive(Clone)]
pub struct Basis<'f> {
    pub(super) space: Space<'f>,
    pub(super) rows: Matrix,
}

impl Basis<'_> {
    /// The successive minima, increasing (Proposition 1.10).
    pub fn minima(&self) -> Vec<BigRational> {
        minima(&self.space, &self.rows)
    }

    /// The dimension of a ball.
    pub fn dimension(&self, radius: &BigRational) -> BigUint {
        dimension(&self.minima(), radius)
    }
}

fn minima(space: &Space, reduced: &Matrix) -> Vec<BigRational> {
    sorted(space.norms(reduced).into_iter().flatten())
}

/// The number of the vectors t^j b within the radius, for b in a reduced basis.
fn dimension(minima: &[BigRational], radius: &BigRational) -> BigUint {
    let count = |minimum: &BigRational| {
        BigUint::try_from((radius - minimum).floor().to_integer() + 1u8).unwrap_or_default()
    };
    minima.iter().map(count).sum()
}

pub struct Judge<'a> {
    pub problem: &'a Problem<'a>,
    pub evidence: &'a mut dyn Evidence,
}

impl<'a> Judge<'a> {
    /// Succeeds only if all that the claim states is true.
    pub fn confirm(&mut self, claim: &Claim) -> Result<()> {
        let (space, written) = (&self.problem.space, self.vectors(&claim.basis)?);
        let mut basis = written.without_zero_rows();
        self.has_form(&basis, claim.form)?;
        self.generates(&basis)?;
        require(claim.rank.is_none_or(|rank| rank == basis.height()), "the rank")?;
        if let Some(transform) = &claim.transform {
            self.is_transform(transform, &written)?;
        }
        if claim.form == Form::Semi && (claim.minima.is_some() || claim.ball.is_some()) {
            let reduced = claim.reduced.as_ref().ok_or(Unproved::NotShown("a reduced basis"))?;
            basis = self.basis_of(space, &basis, reduced)?.rows;
        }
        let minima = minima(space, &basis);
        require(claim.minima.clone().is_none_or(|claimed| sorted(claimed) == minima), "the minima")?;
        claim.ball.iter().try_for_each(|ball| self.is_ball(ball, &basis, dimension(&minima, &ball.radius)))
    }

    /// A weak Popov basis of the problem's lattice, if that is what the hint is.
    pub fn basis(&mut self, hint: &Matrix) -> Result<Basis<'a>> {
        let rows = self.vectors(hint)?;
        self.has_form(&rows, Form::WeakPopov)?;
        self.generates(&rows)?;
        Ok(Basis { space: self.problem.space.clone(), rows })
    }

    /// Likewise of the lattice of other rows.
    pub(super) fn basis_of(&mut self, space: &Space<'a>, rows: &Matrix, hint: &Matrix) -> Result<Basis<'a>> {
        let hint = hint.shaped(hint.height(), space.weights.len())?;
        require(space.is_weak_popov(&hint), "that the pivots are distinct")?;
        self.evidence.same_lattice(space, [rows, &hint], ["basis_to_reduced", "reduced_to_basis"])?;
        Ok(Basis { space: space.clone(), rows: hint })
    }

    /// A matrix, if its rows lie in the problem's space.
    pub fn vectors(&self, matrix: &Matrix) -> Result<Matrix> {
        matrix.shaped(matrix.height(), self.problem.space.weights.len())
    }

    pub(super) fn has_form(&mut self, basis: &Matrix, form: Form) -> Result<()> {
        let space = if form == Form::Semi { &self.problem.space.rounded() } else { &self.problem.space };
        match form {
            Form::Popov => require(space.is_popov(basis), "the Popov form"),
            Form::WeakPopov => require(space.is_weak_popov(basis), "that the pivots are distinct"),
            Form::Reduced | Form::Semi if space.is_weak_popov(basis) => Ok(()),
            Form::Reduced | Form::Semi => self.evidence.independent(&space.leading_matrix(basis)),
        }
    }

    /// The basis is semi-reduced, and so its rows are independent.
    pub(super) fn generates(&mut self, basis: &Matrix) -> Result<()> {
        let Problem { space, rows, module } = self.problem;
        if *module == Module::Span {
            let rows = self.vectors(rows)?;
            return self.evidence.same_lattice(space, [&rows, basis], ["rows_to_basis", "basis_to_rows"]);
        }
        let rows = rows.shaped(basis.width(), rows.width())?;
        self.evidence.polynomial(basis)?;
        let Module::Approximants(orders) = module else { return self.evidence.kernel(&rows, basis) };
        let rounded = space.rounded();
        let volume: BigRational = minima(&rounded, basis).iter().sum();
        let degree: BigInt = (volume - rounded.weights.iter().sum::<BigRational>()).to_integer();
        require(basis.height() == basis.width(), "that the basis has full rank")?;
        let rows = rows.shaped(rows.height(), orders.len())?;
        self.evidence.approximants(&rows, orders, basis, degree.try_into().unwrap_or(0))
    }

    /// The basis is as it was written, and generates the lattice.
    fn is_transform(&mut self, transform: &Matrix, basis: &Matrix) -> Result<()> {
        require(self.problem.module == Module::Span, "that the lattice has rows to transform")?;
        let rows = self.vectors(&self.problem.rows)?;
        let transform = transform.shaped(basis.height(), rows.height())?;
        self.evidence.polynomial(&transform)?;
        self.evidence.product([&transform, &rows, basis])?;
        // With no zero row, a square transform joins two bases of one lattice, and is unimodular for that reason.
        if basis.height() == rows.height() && basis.without_zero_rows().height() < basis.height() {
            self.evidence.unimodular(&transform)?;
        }
        Ok(())
    }

    /// Rows with distinct leading terms are independent over k. If as many as the dimension lie in the ball, they
    /// span it; and if they are combinations of no more vectors than that, those are a basis of it too.
    fn is_ball(&mut self, ball: &Ball, reduced: &Matrix, dimension: BigUint) -> Result<()> {
        require(ball.dimension.as_ref().is_none_or(|claimed| *claimed == dimension), "the dimension")?;
        let Some(vectors) = &ball.vectors else { return Ok(()) };
        let (space, mut vectors) = (&self.problem.space, self.vectors(vectors)?.without_zero_rows());
        let count = vectors.height();
        require(dimension == count.into(), "that the ball has that many vectors")?;
        if let Some([combinations, echelon]) = &ball.echelon {
            let combinations = combinations.shaped(count, count)?;
            let is_constant = |entry: &super::Entry| space.fractions.degree(entry) <= Some(0);
            let are_constant = !combinations.has_denominators() && combinations.entries().all(is_constant);
            require(are_constant, "that the combinations of the ball are constant")?;
            let echelon = echelon.shaped(count, vectors.width())?;
            self.evidence.product([&combinations, &vectors, &echelon])?;
            vectors = echelon;
        }
        let terms = space.leading_terms(&vectors).into_iter().flatten();
        let distinct: HashSet<_> = terms.filter(|(norm, _)| *norm <= ball.radius).collect();
        require(distinct.len() == count, "that the vectors are independent and within the radius")?;
        self.evidence.contains(space, reduced, &vectors)
    }
}
