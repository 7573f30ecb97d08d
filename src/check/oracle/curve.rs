//! Curves and divisors in the oracle.

use std::cell::RefCell;
use std::rc::Rc;

use dashu_int::IBig;
use polylat_oracle as oracle;
use polylat_oracle::{
    BigInt, DivisorClaim, DivisorRefutation, Function, FunctionField, Polynomial, RationalFunction,
};
use serde_json::json;

use super::budget::{Budget, Record};
use super::curve_values::Polynomials;
use super::{field, neutral, rational, refusal};
use crate::check::{BasisKind, CurveClaim, Witness};
use crate::control::{Error, ErrorKind, Result};
use crate::curve::Shortening;
use crate::text::answer::Solution;
use crate::text::{CurveProblem, DivisorTerm, KeptCurves, TermKind, TextMatrix, read_divisor, read_equation};
use crate::value::formula::{Algebra, Expression, Scope};

pub(crate) struct Divisor<'p> {
    divisor: oracle::Divisor,
    scope: &'p Scope,
}

/// What earlier lines of a batch found out about the cost of a curve, and of the last divisor on it.
#[derive(Default)]
struct Records {
    curve: Record<FunctionField>,
    last_divisor: RefCell<(String, Rc<Record<oracle::Divisor>>)>,
}

impl Records {
    fn divisor(&self, text: &str) -> Rc<Record<oracle::Divisor>> {
        let mut last = self.last_divisor.borrow_mut();
        if last.0 != text {
            *last = (text.to_owned(), Rc::default());
        }
        last.1.clone()
    }
}

impl<'p> Divisor<'p> {
    pub fn new(problem: &'p CurveProblem) -> Result<Self> {
        thread_local!(static KEPT: KeptCurves<FunctionField> = RefCell::default());
        let curve = KEPT.with(|kept| problem.kept(kept, || function_field(problem)));
        let divisor = curve.and_then(|curve| divisor(&curve, problem));
        Ok(Self { divisor: divisor.map_err(|error| reworded(error, problem))?, scope: &problem.scope })
    }

    /// The result of some work on the divisor, which reads `bytes` of text. `None` if that and the preparation of the
    /// divisor are past the budget.
    pub fn run_within<T>(
        budget: Budget,
        problem: &'p CurveProblem,
        bytes: usize,
        work: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<Option<T>> {
        // The claim is paid for after the preparation, so that every line on a curve offers that the same budget.
        let prepared = budget.after_reading(bytes).map(|_| Self::prepare_within(budget, problem));
        let prepared = prepared.transpose().map_err(|error| reworded(error, problem))?.flatten();
        let Some((divisor, left)) = prepared else { return Ok(None) };
        left.after_reading(bytes).map_or(Ok(None), |mut left| left.run(|| work(&divisor)))
    }

    /// The divisor, and what it leaves of the budget. A kept curve costs as much as a new one.
    fn prepare_within(budget: Budget, problem: &'p CurveProblem) -> Result<Option<(Self, Budget)>> {
        thread_local!(static KEPT: KeptCurves<Rc<Records>> = RefCell::default());
        let records = KEPT.with(|kept| problem.kept(kept, || Ok(Rc::default())))?;
        let Some(mut budget) = budget.after_reading(problem.equation.as_str().len()) else { return Ok(None) };
        let Some(curve) = budget.run_recorded(&records.curve, || function_field(problem))? else {
            return Ok(None);
        };
        let text = problem.divisor.as_str();
        let Some(mut budget) = budget.after_reading(text.len()) else { return Ok(None) };
        let divisor = budget.run_recorded(&records.divisor(text), || divisor(&curve, problem))?;
        Ok(divisor.map(|divisor| (Self { divisor, scope: &problem.scope }, budget)))
    }

    fn text(&self, function: &Function) -> String {
        function.to_string_in(&self.scope.variables[0], &self.scope.variables[1])
    }

    pub fn solve(&self) -> Result<Solution> {
        let (divisor, curve) = (&self.divisor, self.divisor.curve());
        let texts = |functions: oracle::Result<Vec<Function>>| {
            Ok(functions.map_err(refusal)?.iter().map(|function| self.text(function)).collect())
        };
        Ok(Solution {
            genus: curve.genus(),
            constant_field_degree: curve.constant_field_degree(),
            infinite_places: curve
                .infinite_places()
                .iter()
                .map(|place| (place.ramification_index(), place.residue_degree()))
                .collect(),
            degree: divisor.degree(),
            basis: texts(divisor.basis())?,
            minima: divisor.minima().map_err(refusal)?.iter().map(neutral).collect(),
            reduced_basis: texts(divisor.reduced_basis())?,
        })
    }

    pub fn judge(&self, claim: &CurveClaim) -> Result<Vec<Witness>> {
        let functions = |texts: &TextMatrix| {
            Ok(texts.evaluate(self.scope, |expression| function(self.divisor.curve(), expression))?.concat())
        };
        let mut said = numbers(claim);
        said.basis = claim.basis.as_ref().map(functions).transpose()?;
        said.reduced_basis = claim.reduced_basis.as_ref().map(functions).transpose()?;
        oracle::judge_divisor(&self.divisor, &said)
            .map_err(refusal)?
            .iter()
            .map(|refutation| self.witness(refutation))
            .collect()
    }

    fn witness(&self, refutation: &DivisorRefutation) -> Result<Witness> {
        let [x, y] = [0, 1].map(|index| &self.scope.variables[index]);
        let kind = |basis: &oracle::BasisKind| {
            if *basis == oracle::BasisKind::Reduced { BasisKind::Reduced } else { BasisKind::Space }
        };
        Ok(match refutation {
            DivisorRefutation::NotInLattice { basis, index, function, pole, .. } => {
                let pole =
                    pole.as_ref().map(|pole| (pole.place.to_string_in(x, y), pole.valuation, pole.least));
                kind(basis).outside(*index, self.text(function), pole)
            }
            DivisorRefutation::DoesNotGenerate { basis, function, .. } => {
                kind(basis).missing(self.text(function))
            }
            DivisorRefutation::NotReduced { basis, coefficients, norm, longest_term, .. } => kind(basis)
                .shortened(Shortening {
                    coefficients: coefficients.iter().map(|c| c.to_string_in(x)).collect(),
                    norms: norm.as_ref().map(|norm| [norm, longest_term].map(neutral)),
                }),
            _ => against_number(refutation)?,
        })
    }
}

/// A claim without its bases.
pub(super) fn numbers(claim: &CurveClaim) -> DivisorClaim {
    let integer = |number: &IBig| -> BigInt { rational(&number.clone().into()).to_integer() };
    let mut said = DivisorClaim::default();
    said.minima = claim.minima.as_ref().map(|minima| minima.iter().map(rational).collect());
    said.genus = claim.genus.as_ref().map(integer);
    said.constant_field_degree = claim.constant_field_degree.as_ref().map(integer);
    said.infinite_places = claim
        .infinite_places
        .as_ref()
        .map(|pairs| pairs.iter().map(|(e, f)| (integer(e), integer(f))).collect());
    said.degree = claim.degree.as_ref().map(integer);
    said.dimension = claim.dimension.as_ref().map(integer);
    said
}

/// The witness of a reason that is against no basis.
pub(super) fn against_number(refutation: &DivisorRefutation) -> Result<Witness> {
    Ok(match refutation {
        DivisorRefutation::WrongMinima { right, .. } => {
            Witness::wrong_minima(&right.iter().map(neutral).collect::<Vec<_>>())
        }
        DivisorRefutation::WrongNumber { key, right, .. } => Witness::wrong_value(key, *right),
        DivisorRefutation::WrongInfinitePlaces { right, .. } => {
            Witness::wrong_value("infinite_places", json!(right))
        }
        _ => return Err(Error::bug(format!("the oracle's reason {} has no words", refutation.code()))),
    })
}

/// Bad input gets the optimised path's words, which name factors and places; and the two must agree that it is bad.
fn reworded(error: Error, problem: &CurveProblem) -> Error {
    match (error.kind() == ErrorKind::Input).then(|| problem.prepare()) {
        None => error,
        Some(Err(worded)) => worded,
        Some(Ok(_)) => Error::bug(format!("only the oracle refuses this problem: {error}")),
    }
}

fn function_field(problem: &CurveProblem) -> Result<FunctionField> {
    let field = field(&problem.field, &problem.scope)?;
    FunctionField::new(&field, &equation(problem, &field)?)
        .map_err(|error| problem.equation.locate(refusal(error)))
}

/// The coefficients of the curve's polynomial, from y^0 up.
pub(super) fn equation(problem: &CurveProblem, field: &oracle::Field) -> Result<Vec<RationalFunction>> {
    let mut algebra = Polynomials { field, curve: None };
    let difference = read_equation(problem.equation.as_str(), &problem.scope).and_then(|sides| {
        let mut difference = sides[0].evaluate(&mut algebra)?;
        for side in &sides[1..] {
            let value = side.evaluate(&mut algebra)?;
            let negated = algebra.neg(value);
            difference = algebra.add(difference, negated)?;
        }
        Ok(difference)
    });
    difference.map_err(|error| problem.equation.locate(error))
}

fn function(curve: &FunctionField, expression: &Expression) -> Result<Function> {
    curve
        .function(&expression.evaluate(&mut Polynomials { field: curve.field(), curve: Some(curve) })?)
        .map_err(refusal)
}

fn divisor(curve: &FunctionField, problem: &CurveProblem) -> Result<oracle::Divisor> {
    let add = |sum: oracle::Divisor, written: DivisorTerm| {
        let multiple = term(curve, &written).and_then(|term| term.times(written.multiplier).map_err(refusal));
        Ok(&sum + &multiple.map_err(|error| error.at(written.span))?)
    };
    read_divisor(problem.divisor.as_str(), &problem.scope)
        .and_then(|terms| terms.into_iter().try_fold(curve.zero_divisor(), add))
        .map_err(|error| problem.divisor.locate(error))
}

fn term(curve: &FunctionField, term: &DivisorTerm) -> Result<oracle::Divisor> {
    let functions: Vec<Function> =
        term.arguments.iter().map(|argument| function(curve, argument)).collect::<Result<_>>()?;
    let constant = |function: &Function| {
        let coefficients = function.coefficients();
        let polynomial =
            coefficients[0].as_polynomial().filter(|polynomial| polynomial.degree().unwrap_or(0) == 0);
        let value = polynomial
            .filter(|_| coefficients[1..].iter().all(|c| c.is_zero()))
            .map(|polynomial: &Polynomial| polynomial.coefficient(0));
        value.ok_or_else(TermKind::point_not_constant)
    };
    let once = |place: oracle::Result<oracle::Place>| curve.prime_divisor(&place?);
    let divisor = match term.kind {
        TermKind::Zeros => curve.zeros(&functions),
        TermKind::Poles => curve.poles(&functions[0]),
        TermKind::Principal => curve.principal_divisor(&functions[0]),
        TermKind::Canonical => Ok(curve.canonical_divisor()),
        TermKind::Place => once(curve.place(&functions)),
        TermKind::Point => once(curve.point(&constant(&functions[0])?, &constant(&functions[1])?)),
        TermKind::Infinity => once(curve.infinity()),
    };
    divisor.map_err(refusal)
}
