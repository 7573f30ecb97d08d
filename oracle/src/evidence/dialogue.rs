//! Evidence that a prover gives on request. It needs no transform of degree n d.
//!
//! The protocols follow Lucas, Neiger, Pernet, Roche and Rosenkilde, "Verification protocols with sub-linear
//! communication for polynomial matrix operations". Over a finite field each answer is fixed before a point is drawn.

use std::borrow::Cow;

use num_rational::BigRational;

use super::constants::Constants;
use super::digits::{Arithmetic, Digits};
use super::fractions::with_constants;
use super::{Entry, Evidence, Fractions, Matrix, Result, Space, Unproved, require};

/// A matrix as a prover writes it. Each entry is a numerator and a denominator, with no words for the denominator 1.
///
/// A polynomial is its coefficients from degree 0 upward, a coefficient its coordinates on 1, a, a^2, ..., and a
/// coordinate as many words as p has, the lowest first.
#[derive(Clone, Debug)]
pub struct Limbs {
    pub rows: Vec<Vec<[Vec<u64>; 2]>>,
    pub width: usize,
}

/// A polynomial matrix that takes one family of rows to another.
pub enum Factor {
    /// rows = factor * basis.
    OfRows(Limbs),
    /// basis = factor * rows.
    OfBasis(Limbs),
    /// One of each, in this order.
    Both(Limbs, Limbs),
}

/// Whoever finds the evidence. All its matrices lie over GF(`prime`), or over k where that is `None`.
pub trait Prover {
    /// The polynomial matrix with vectors = quotient * basis. The basis is semi-reduced for the weights.
    fn quotient(
        &mut self,
        prime: Option<u64>,
        vectors_and_basis: [&Matrix; 2],
        weights: &[BigRational],
    ) -> Option<Limbs>;
    /// Whichever factor is cheaper, between some rows and such a basis of their lattice.
    fn factor(
        &mut self,
        prime: Option<u64>,
        rows_and_basis: [&Matrix; 2],
        weights: &[BigRational],
    ) -> Option<Factor>;
    /// For a polynomial matrix Q with more rows than columns, polynomial matrices X and W such that X * Q with W
    /// beside it is unimodular. `None` in the place of X is the identity. It may help that the columns of
    /// `relations` span the vectors v with v * Q = 0.
    fn completion(
        &mut self,
        prime: Option<u64>,
        matrix: &Matrix,
        relations: Option<&Matrix>,
    ) -> Option<(Option<Limbs>, Limbs)>;
    /// The product of two matrices, with entries in lowest terms.
    fn product(&mut self, prime: Option<u64>, factors: [&Matrix; 2]) -> Option<Limbs>;
}

pub struct Dialogue<'a> {
    pub fractions: &'a Fractions,
    pub prover: &'a mut dyn Prover,
}

/// The dialogue over one finite field.
struct Round<'a> {
    fractions: &'a Fractions,
    prime: Option<u64>,
    prover: &'a mut dyn Prover,
}

const NO_ANSWER: Unproved = Unproved::NotShown("anything, for the prover gave no answer");

impl Dialogue<'_> {
    fn hold(
        &mut self,
        matrices: &[&Matrix],
        order: u64,
        round: &dyn Fn(Round, &[Matrix]) -> Result<()>,
    ) -> Result<()> {
        self.fractions.over_finite_fields(matrices, order, &mut |fractions, prime, images| {
            round(Round { fractions, prime, prover: self.prover }, images)
        })
    }
}

impl Evidence for Dialogue<'_> {
    fn product(&mut self, matrices: [&Matrix; 3]) -> Result<()> {
        self.hold(&matrices, 0, &|round, m| round.fractions.test_product([&m[0], &m[1], &m[2]]))
    }

    fn polynomial(&mut self, matrix: &Matrix) -> Result<()> {
        if !matrix.has_denominators() {
            return Ok(());
        }
        let space = Space::unweighted(self.fractions, matrix.width());
        self.contains(&space, &self.fractions.identity(matrix.width()), matrix)
    }

    fn independent(&mut self, leading: &Matrix) -> Result<()> {
        self.hold(&[leading], 0, &|round, m| round.fractions.test_rank(&m[0], m[0].height()))
    }

    fn unimodular(&mut self, matrix: &Matrix) -> Result<()> {
        self.hold(&[matrix], 0, &|mut round, m| round.has_left_inverse(&m[0], None))
    }

    fn contains(&mut self, space: &Space, basis: &Matrix, vectors: &Matrix) -> Result<()> {
        self.hold(&[vectors, basis], 0, &|round, m| {
            let quotient = round.prover.quotient(round.prime, [&m[0], &m[1]], &space.weights);
            round.fractions.test_product([&round.polynomials(quotient.ok_or(NO_ANSWER)?)?, &m[1], &m[0]])
        })
    }

    /// One family is Q times the other, and a left inverse of Q leads back.
    fn same_lattice(
        &mut self,
        space: &Space,
        rows_and_basis: [&Matrix; 2],
        _: [&'static str; 2],
    ) -> Result<()> {
        self.hold(&rows_and_basis, 0, &|mut round, m| {
            let (factor, from, to) =
                match round.prover.factor(round.prime, [&m[0], &m[1]], &space.weights).ok_or(NO_ANSWER)? {
                    Factor::OfRows(factor) => (round.polynomials(factor)?, &m[1], &m[0]),
                    Factor::OfBasis(factor) => (round.polynomials(factor)?, &m[0], &m[1]),
                    Factor::Both(of_rows, of_basis) => {
                        round.fractions.test_product([&round.polynomials(of_rows)?, &m[1], &m[0]])?;
                        return round.fractions.test_product([&round.polynomials(of_basis)?, &m[0], &m[1]]);
                    }
                };
            round.fractions.test_product([&factor, from, to])?;
            round.has_left_inverse(&factor, None)
        })
    }

    /// The rows lie in the kernel and span it over k(t). A right inverse gives each of its vectors polynomial
    /// coordinates.
    fn kernel(&mut self, matrix: &Matrix, basis: &Matrix) -> Result<()> {
        self.hold(&[matrix, basis], 0, &|mut round, m| {
            let (matrix, basis) = (&m[0], &m[1]);
            round.fractions.test_product([
                basis,
                matrix,
                &round.fractions.zero(basis.height(), matrix.width()),
            ])?;
            round.fractions.test_rank(matrix, matrix.height().saturating_sub(basis.height()))?;
            round.has_left_inverse(&basis.transposed(), Some(matrix))
        })
    }

    /// The certificate of Giorgi and Neiger. Approximants are U times a basis. Their determinant is a power of t,
    /// so that of U is. And t does not divide it, as their constant terms are independent beside their first errors.
    fn approximants(&mut self, series: &Matrix, orders: &[usize], basis: &Matrix, degree: u64) -> Result<()> {
        let order = orders.iter().max().map_or(0, |&order| order as u64);
        self.hold(&[series, basis], order, &|round, m| {
            let (series, basis, fractions) = (&m[0], &m[1], round.fractions);
            let product = round.prover.product(round.prime, [basis, series]).ok_or(NO_ANSWER)?;
            let product = fractions.read(product)?.shaped(basis.height(), orders.len())?;
            fractions.test_product([basis, series, &product])?;
            fractions.test_determinant(None, [basis, &fractions.zero(basis.height(), 0)], degree)?;
            // The prover cancels what a basis was written with, such as the t of t^2/t.
            let identity = fractions.identity(basis.width());
            let plain = match basis.has_denominators() {
                true => round.polynomials_from([basis, &identity])?,
                false => basis.clone(),
            };
            fractions.test_rank(&fractions.first_terms(&plain, &product, orders)?, basis.height())
        })
    }
}

impl Round<'_> {
    fn polynomials(&self, limbs: Limbs) -> Result<Matrix> {
        let matrix = self.fractions.read(limbs)?;
        require(!matrix.has_denominators(), "that a factor is polynomial")?;
        Ok(matrix)
    }

    /// A product that has no denominators.
    fn polynomials_from(self, [left, right]: [&Matrix; 2]) -> Result<Matrix> {
        let product = self.prover.product(self.prime, [left, right]).ok_or(NO_ANSWER)?;
        let product = self.polynomials(product)?;
        self.fractions.test_product([left, right, &product])?;
        Ok(product)
    }

    /// If X * Q with W beside it is unimodular, the first rows of its inverse times X are a left inverse of Q.
    fn has_left_inverse(&mut self, matrix: &Matrix, relations: Option<&Matrix>) -> Result<()> {
        if matrix.height() <= matrix.width() {
            return self.fractions.test_determinant(
                None,
                [matrix, &self.fractions.zero(matrix.height(), 0)],
                0,
            );
        }
        let (left, border) = self.prover.completion(self.prime, matrix, relations).ok_or(NO_ANSWER)?;
        let left = left.map(|left| self.polynomials(left)).transpose()?;
        self.fractions.test_determinant(left.as_ref(), [matrix, &self.polynomials(border)?], 0)
    }
}

impl Fractions {
    /// The values at 0 of a basis, beside those of its product with a series, each column over t to its order.
    pub(super) fn first_terms(&self, basis: &Matrix, product: &Matrix, orders: &[usize]) -> Result<Matrix> {
        let errors = product.try_map(&|entry, column| self.at_zero(entry, orders[column]));
        let terms = basis.try_map(&|entry, _| self.at_zero(entry, 0)).zip(errors);
        let (constants, errors) = terms.ok_or(Unproved::NotShown("that the rows are approximants"))?;
        constants.beside(&errors)
    }

    fn read(&self, limbs: Limbs) -> Result<Matrix> {
        let entry = |[above, below]: [Vec<u64>; 2]| {
            let [above, denominator] =
                [&above, &below].map(|words| with_constants!(self, k => k.read(words)));
            require(below.is_empty() || denominator.len() > 0, "that no denominator is 0")?;
            Ok(Entry::new(above, (!below.is_empty()).then_some(denominator)))
        };
        let rows = limbs.rows.into_iter().map(|row| row.into_iter().map(entry).collect());
        self.matrix(rows.collect::<Result<_>>()?, limbs.width)
    }
}

impl<A: Arithmetic> Constants<A> {
    fn read(&self, words: &[u64]) -> Digits {
        let limbs = self.field.characteristic().bits().div_ceil(64) as usize;
        let digit = |limbs: &[u64]| {
            if let [word] = limbs { self.digits.word(*word) } else { self.digits.number(limbs) }
        };
        let mut digits: Vec<_> = words.chunks(limbs).map(digit).collect();
        digits.resize(digits.len().next_multiple_of(self.degree()), self.digits.word(0));
        self.polynomial(digits)
    }
}

impl Entry {
    /// The numerator and the denominator of an entry over a finite field, as in [`Limbs`].
    pub fn limbs(&self) -> [Cow<'_, [u64]>; 2] {
        let words = |digit: &crate::Element| {
            let mut words =
                digit.to_rational().expect("a digit is a number").numer().magnitude().to_u64_digits();
            words.resize(digit.field().characteristic().bits().div_ceil(64) as usize, 0);
            words
        };
        [Some(&self.numerator), self.denominator.as_ref()].map(|polynomial| match polynomial {
            Some(Digits::Words(words)) => Cow::Borrowed(&words[..]),
            Some(Digits::Elements(digits)) => digits.iter().flat_map(words).collect(),
            None => Cow::default(),
        })
    }
}
