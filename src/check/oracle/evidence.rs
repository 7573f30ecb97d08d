//! Problems and claims in the arithmetic with which the oracle checks evidence.

use polylat_oracle::evidence::{self, Entry, Fractions, Matrix, Space, Unproved};

use super::lattice::form;
use super::{Budget, field, natural, rational};
use crate::check::WrittenClaim;
use crate::control::{Error, Limits, Result};
use crate::text::answer::Row;
use crate::text::{Module, Notation, Parser, Problem, TextMatrix};
use crate::value;
use crate::value::formula::{Algebra, Name, Scope, Term};

/// Reads the texts that go with one problem.
pub(crate) struct Reader<'p> {
    pub fractions: Fractions,
    problem: &'p Problem<'p>,
    scope: &'p Scope,
}

/// The hint or the evidence of a key, if there is any.
pub(crate) type Hints<'h> = &'h mut dyn FnMut(&'static str) -> Result<Option<Matrix>>;

impl<'p> Reader<'p> {
    /// The oracle tests the prime and the modulus itself.
    pub fn new(problem: &'p Problem, scope: &'p Scope) -> Result<Self> {
        let mut budget = Budget::FOR_A_FIELD;
        let field =
            budget.run(|| field(&problem.field, scope))?.ok_or_else(|| unproved(Unproved::TooCostly))?;
        Ok(Self { fractions: Fractions::new(&field), problem, scope })
    }

    pub fn problem(&self) -> Result<evidence::Problem<'_>> {
        let module = match &self.problem.module {
            Module::Span => evidence::Module::Span,
            Module::Kernel => evidence::Module::Kernel,
            Module::Approximants(orders) => evidence::Module::Approximants(orders.clone()),
        };
        let space = Space {
            fractions: &self.fractions,
            weights: self.problem.weights().iter().map(rational).collect(),
        };
        Ok(evidence::Problem { space, rows: self.matrix(&self.problem.rows)?, module })
    }

    pub fn claim(&self, claim: &WrittenClaim, hints: Hints) -> Result<evidence::Claim> {
        let optional = |rows: &Option<TextMatrix>| rows.as_ref().map(|rows| self.matrix(rows)).transpose();
        let ball = match &claim.ball {
            Some(ball) => Some(evidence::Ball {
                radius: rational(&ball.radius),
                dimension: ball.dimension.as_ref().map(natural),
                vectors: optional(&ball.vectors)?,
                echelon: match ball.vectors.as_ref().map(|_| hints("ball_to_echelon")).transpose()?.flatten()
                {
                    Some(combinations) => hints("ball_echelon")?.map(|echelon| [combinations, echelon]),
                    None => None,
                },
            }),
            None => None,
        };
        Ok(evidence::Claim {
            basis: self.matrix(&claim.basis)?,
            form: form(claim.form),
            rank: claim.rank,
            minima: claim.minima.as_ref().map(|minima| minima.iter().map(rational).collect()),
            transform: optional(&claim.transform)?,
            reduced: if claim.needs_reduced_basis() { hints("reduced")? } else { None },
            ball,
        })
    }

    pub fn matrix(&self, rows: &TextMatrix) -> Result<Matrix> {
        let mut formulas = self.formulas();
        let values = rows.evaluate(self.scope, |entry| entry.evaluate(&mut formulas))?;
        self.fractions.matrix(values, rows.column_count().unwrap_or(0)).map_err(unproved)
    }

    /// A matrix of the optimised path, which reaches the oracle as text.
    pub fn hint(&self, matrix: &value::Matrix) -> Result<Matrix> {
        self.printed(&matrix.to_strings_in(&self.scope.variables[0]))
    }

    /// A matrix that the optimised path has printed.
    pub fn printed(&self, rows: &[Row]) -> Result<Matrix> {
        let (scope, mut formulas) = (Scope { limits: Limits::NONE, ..self.scope.clone() }, self.formulas());
        let mut parser = Parser::new(&scope, Notation::Plain);
        let mut row =
            |row: &Row| row.iter().map(|text| parser.parse(text)?.evaluate(&mut formulas)).collect();
        let values = rows.iter().map(&mut row).collect::<Result<_>>()?;
        self.fractions.matrix(values, rows.first().map_or(0, Vec::len)).map_err(unproved)
    }

    fn formulas(&self) -> Formulas<'_> {
        Formulas { fractions: &self.fractions, terms: Vec::new() }
    }
}

/// Evidence that fails is a limit if the oracle could not afford it, and otherwise a fault of whoever made it.
pub(crate) fn unproved(why: Unproved) -> Error {
    match why {
        Unproved::TooCostly => Error::limit("the oracle cannot afford to check this evidence"),
        Unproved::NoRandomness => Error::limit("the operating system gives no random numbers"),
        Unproved::NotShown(what) => Error::bug(format!("the evidence does not show {what}")),
        Unproved::WrongMatrix(key) => Error::bug(format!("the evidence `{key}` is missing or wrong")),
    }
}

struct Formulas<'f> {
    fractions: &'f Fractions,
    /// Kept from one sum to the next.
    terms: Vec<evidence::Term>,
}

fn term(Term { negative, coefficient, name, exponent }: Term) -> evidence::Term {
    let [degree, power] =
        if name == Name::Generator { [0, exponent as usize] } else { [exponent as usize, 0] };
    evidence::Term { is_negative: negative, coefficient, degree, power }
}

impl Algebra for Formulas<'_> {
    type Value = Entry;

    fn term(&mut self, written: Term) -> Result<Entry> {
        Ok(self.fractions.terms(&[term(written)]))
    }

    fn integer(&mut self, digits: &str) -> Result<Entry> {
        Ok(self.fractions.integer(digits.parse().map_err(|_| Error::input("expected digits"))?))
    }

    fn neg(&mut self, value: Entry) -> Entry {
        self.fractions.neg(value)
    }

    fn add(&mut self, left: Entry, right: Entry) -> Result<Entry> {
        self.fractions.add(left, right).map_err(unproved)
    }

    fn add_terms(&mut self, sum: Entry, terms: &[Term]) -> Result<Entry> {
        self.terms.clear();
        self.terms.extend(terms.iter().copied().map(term));
        self.add(sum, self.fractions.terms(&self.terms))
    }

    fn mul(&mut self, left: Entry, right: Entry) -> Result<Entry> {
        self.fractions.mul(&left, &right).map_err(unproved)
    }

    fn pow(&mut self, base: Entry, exponent: u64) -> Result<Entry> {
        self.fractions.pow(&base, exponent).map_err(unproved)
    }

    fn inverse(&mut self, value: Entry) -> Result<Option<Entry>> {
        Ok(self.fractions.inverse(value))
    }
}
