//! A divisor from its terms, and its reduced basis.
//!
//! The divisor is kept as a sum of places C plus the divisor of a function h, whose zeros need not be known: division by
//! h is an isometry from the lattice of C to that of D.

use num_rational::BigRational;

use super::curve::{Curve, Cycle};
use super::data::{Argument, DivisorEvidence, Quotient};
use super::model::{Ratio, Row};
use super::require;
use crate::{Error, Polynomial, Result};

/// The terms of which divisors are written, each as the method of [`FunctionField`](crate::FunctionField) defines it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TermKind {
    /// The common zeros of some functions.
    Zeros,
    /// The poles of one function.
    Poles,
    /// The divisor of one function.
    Principal,
    /// Common zeros that are one place, once.
    Place,
    /// The one place where t and y have two constant values.
    Point,
    /// The one place over 1/t.
    Infinity,
    /// The divisor of dt.
    Canonical,
}

/// One summand of a divisor.
#[derive(Clone, Debug)]
pub struct Term {
    /// How often it is taken.
    pub multiplier: i64,
    /// What it is.
    pub kind: TermKind,
    /// Its arguments.
    pub functions: Vec<Ratio>,
}

/// Functions over one denominator.
pub(super) struct Basis {
    numerators: Vec<Row>,
    denominator: Polynomial,
}

impl Basis {
    fn new(functions: &[Quotient]) -> Basis {
        let denominators = functions.iter().map(|b| b.denominator.clone());
        let denominator = denominators.reduce(|common, d| common.lcm(&d)).expect("n is positive");
        let numerator = |b: &Quotient| {
            let factor = denominator.exact_quotient(&b.denominator);
            b.numerator.iter().map(|a| a * &factor).collect()
        };
        Basis { numerators: functions.iter().map(numerator).collect(), denominator }
    }

    /// The function with these coordinates.
    pub fn combination(&self, curve: &Curve, coordinates: &Quotient) -> Quotient {
        let terms = coordinates.numerator.iter().zip(&self.numerators);
        let terms: Vec<_> = terms.map(|(c, b)| (std::slice::from_ref(c), &b[..])).collect();
        Quotient {
            numerator: curve.model.equation.sum(&terms, None),
            denominator: &self.denominator * &coordinates.denominator,
        }
    }
}

/// The lattice of a divisor, with a reduced basis.
pub struct Space<'c> {
    pub(super) curve: &'c Curve,
    pub(super) cycle: Cycle,
    /// That for D, and its product with h.
    pub(super) bases: [Basis; 2],
    pub(super) minima: Vec<BigRational>,
}

impl Curve {
    /// The lattice of the sum of some terms, if the evidence holds a reduced basis of it.
    pub fn space(&self, terms: &[Term], evidence: &DivisorEvidence) -> Result<Space<'_>> {
        Error::check_size("terms", terms.len(), evidence.terms.len())?;
        let (model, mut cycle, mut h) = (&self.model, self.zero(), self.model.one());
        for (term, arguments) in terms.iter().zip(&evidence.terms) {
            let (places, function) = self.term(term, arguments, &evidence.conductor)?;
            for (sum, multiplicity) in cycle.iter_mut().flatten().zip(places.iter().flatten()) {
                let total = i64::try_from(*sum + multiplicity * i128::from(term.multiplier));
                *sum = total.map_err(|_| Error::TooLarge("a multiplicity"))?.into();
            }
            if let Some(function) = function.filter(|function| !function.is_constant()) {
                let base =
                    if term.multiplier < 0 { function.inverse().expect("0 is constant") } else { function };
                h = model.multiply(&h, &model.pow(&base, term.multiplier.unsigned_abs()));
            }
        }
        self.confirm_basis(&cycle, &evidence.basis)?;
        let (quotients, functions) = (&evidence.quotients, &evidence.basis.functions);
        Error::check_size("quotients", functions.len(), quotients.len())?;
        for (quotient, b) in quotients.iter().zip(functions) {
            let product = model.multiply(&model.ratio(quotient)?, &h);
            require(model.are_equal(&product, &model.ratio(b)?), "a quotient of the reduced basis is wrong")?;
        }
        let bases = [Basis::new(quotients), Basis::new(functions)];
        Ok(Space { curve: self, cycle, bases, minima: evidence.basis.minima.clone() })
    }

    /// A term as a sum of places, plus the divisor of a function.
    fn term(
        &self,
        term: &Term,
        arguments: &[Argument],
        conductor: &[Vec<i64>],
    ) -> Result<(Cycle, Option<Ratio>)> {
        let functions = self.functions(term, arguments)?;
        let has_divisor = !functions.iter().all(Ratio::is_zero);
        let places = match (term.kind, arguments) {
            (TermKind::Canonical, []) => {
                let [derivative, _] = self.model.derivatives();
                return Ok((self.canonical(conductor)?, Some(derivative)));
            }
            (TermKind::Infinity, []) => {
                let mut places = self.zero();
                places[0].fill(1);
                places
            }
            _ if !has_divisor => return Err(Error::Undefined("the function 0 has no divisor")),
            (TermKind::Principal, [_]) => return Ok((self.zero(), functions.into_iter().next())),
            (TermKind::Zeros, [z]) => return Ok((self.poles(z)?, functions.into_iter().next())),
            (TermKind::Poles, [z]) => self.poles(z)?,
            (TermKind::Zeros | TermKind::Place, _) => self.common_zeros(&functions, arguments)?,
            (TermKind::Point, [_, _]) => {
                let mut places = self.common_zeros(&functions, arguments)?;
                places.iter_mut().flatten().for_each(|multiplicity| *multiplicity = multiplicity.signum());
                places
            }
            _ => return Err(Error::Undefined("a term has the wrong number of functions")),
        };
        let is_sum = matches!(term.kind, TermKind::Zeros | TermKind::Poles);
        require(is_sum || places.iter().flatten().sum::<i128>() == 1, "a term is not one place, once")?;
        Ok((places, None))
    }

    /// The functions of a term as the evidence writes them, if they are the same.
    fn functions(&self, term: &Term, arguments: &[Argument]) -> Result<Vec<Ratio>> {
        let (model, mut functions) = (&self.model, term.functions.clone());
        if term.kind == TermKind::Point {
            require(functions.iter().all(Ratio::is_constant), "a coordinate of a point is not constant")?;
            let field = model.field();
            let variables =
                [vec![Polynomial::variable(field)], vec![Polynomial::zero(field), Polynomial::one(field)]];
            for (function, variable) in functions.iter_mut().zip(variables) {
                *function = model.add(&model.polynomial(variable), &function.negated());
            }
        }
        Error::check_size("functions in a term", functions.len(), arguments.len())?;
        let written = |(function, argument): (&Ratio, &Argument)| {
            let value = model.ratio(&argument.value)?;
            require(model.are_equal(function, &value), "a function of a term is wrong").map(|()| value)
        };
        functions.iter().zip(arguments).map(written).collect()
    }

    /// The indices of the fibre at infinity, and of all those whose prime divides each of some polynomials.
    fn fibres_under(&self, loci: &[&Polynomial]) -> Result<Vec<usize>> {
        require(self.lists_common_primes(loci), "a prime under a term is not listed")?;
        let divides_all = |p: &Polynomial| loci.iter().all(|a| a.modulo(p).is_zero());
        Ok((0..self.fibres.len())
            .filter(|&index| self.fibres[index].prime().is_none_or(divides_all))
            .collect())
    }

    fn valuations(&self, argument: &Argument, index: usize) -> Result<Vec<i128>> {
        let stated = argument.valuations.get(&index).ok_or(Error::Undefined("a valuation is missing"))?;
        self.fibres[index].valuations(&argument.value, stated)
    }

    fn poles(&self, argument: &Argument) -> Result<Cycle> {
        let mut places = self.zero();
        for index in self.fibres_under(&[&argument.value.denominator])? {
            places[index] = self.valuations(argument, index)?.into_iter().map(|v| (-v).max(0)).collect();
        }
        Ok(places)
    }

    fn common_zeros(&self, functions: &[Ratio], arguments: &[Argument]) -> Result<Cycle> {
        let nonzero = || functions.iter().zip(arguments).filter(|(function, _)| !function.is_zero());
        let loci =
            nonzero().filter_map(|(z, argument)| Some(self.model.zero_locus(z, argument.inverse.as_ref()?)));
        let mut places = self.zero();
        for index in self.fibres_under(&loci.collect::<Result<Vec<_>>>()?)? {
            let least = &mut places[index];
            least.fill(i128::MAX);
            for (_, argument) in nonzero() {
                if least.iter().any(|&multiplicity| multiplicity > 0) {
                    let valuations = self.valuations(argument, index)?;
                    least.iter_mut().zip(valuations).for_each(|(least, v)| *least = v.clamp(0, *least));
                }
            }
        }
        Ok(places)
    }

    /// The divisor of dt, less that of f'(theta). The different is the derivative of the local generator's equation
    /// over its conductor. At infinity that derivative is f'(theta)/t^(C (n-1)), and dt has a double pole.
    fn canonical(&self, conductor: &[Vec<i64>]) -> Result<Cycle> {
        Error::check_size("conductors", self.fibres.len(), conductor.len())?;
        let exponents = self.fibres.iter().zip(conductor).map(|(fibre, stated)| fibre.conductor(stated));
        let mut places: Cycle = exponents.collect::<Result<_>>()?;
        places.iter_mut().flatten().for_each(|multiplicity| *multiplicity = -*multiplicity);
        let order = self.weight() * (self.model.equation.degree() as i128 - 1) - 2;
        places[0].iter_mut().zip(self.fibres[0].ramification()).for_each(|(m, e)| *m += order * e);
        Ok(places)
    }
}
