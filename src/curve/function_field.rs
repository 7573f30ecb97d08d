//! A prepared curve: its places, valuations and values.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::bivariate::Bivariate;
use super::element::Element;
use super::equation::{Fault, discriminant, singular_locus};
use super::ideal::Ideal;
use super::local::Decomposition;
use super::model::Model;
use super::span::minimal_polynomial;
use super::{Cycle, Fibre, Site};
use crate::algebra::factor::{factor, sort_key};
use crate::algebra::field::Field;
use crate::algebra::poly::Poly;
use crate::control::Sort;
use crate::control::watch::{Stage, advance};

/// So many decompositions are kept for later divisors.
const MOST_KEPT_FIBRES: usize = 4096;

pub(crate) struct FunctionField<F: Field> {
    pub model: Model<F>,
    pub infinity: Arc<Fibre>,
    pub(super) maximal_order: Ideal<F>,
    /// The divisor of dx / f'(θ).
    pub canonical: Cycle,
    fibres: Mutex<HashMap<Poly<F>, Arc<Fibre>>>,
}

/// A function near a prime p, in the chart of that prime: `p^exponent * numerator / unit`.
struct Germ<F: Field> {
    numerator: Bivariate<F>,
    unit: Poly<F>,
    exponent: i64,
}

impl Fibre {
    fn new<F: Field>(decomposition: Decomposition<F>, is_finite: bool) -> Arc<Self> {
        let Decomposition { prime, branches, .. } = &decomposition;
        let shapes = branches.iter().map(|branch| (branch.ramification(), branch.residue_degree())).collect();
        let key = is_finite.then(|| sort_key(&prime.polynomial, prime.field()));
        Arc::new(Self { key, shapes, decomposition: Box::new(decomposition) })
    }

    pub(super) fn local<F: Field>(&self) -> &Decomposition<F> {
        self.decomposition.downcast_ref().expect("the place lies on this curve")
    }
}

impl<F: Field> FunctionField<F> {
    /// For an equation without content. One that is reducible may pass: its constants show that (see `constants`).
    pub(super) fn new(equation: &Bivariate<F>, field: &F) -> Result<Self, Fault<F>> {
        let locus = singular_locus(equation, &discriminant(equation, field)?, field);
        let leading = factor(equation.leading(), field);
        let model = Model::new(equation, &leading, field);
        let reducible = |factor: &Bivariate<F>| Fault::Reducible(model.factor_in_y(factor));

        let at_infinity = Arc::new(model.in_other_chart(&model.equation).0);
        let infinity = Decomposition::new(&at_infinity, Poly::variable(field), field);
        let infinity =
            Fibre::new(infinity.map_err(|factor| reducible(&model.in_other_chart(&factor).0))?, false);

        let mut fibres = HashMap::new();
        let (mut singular, mut maximal_order) = (Vec::new(), Ideal::of_equation(model.degree(), field));
        let primes = [leading, factor(&locus, field)].concat();
        let _stage = Stage::begin("resolving singularities", primes.len());
        for (prime, _) in primes {
            advance("resolving singularities", 1);
            if fibres.contains_key(&prime) {
                continue;
            }
            let local = Decomposition::new(&model.equation, prime.clone(), field)
                .map_err(|factor| reducible(&factor))?;
            let fibre = Fibre::new(local, true);
            if fibre.local::<F>().conductor().iter().any(|exponent| *exponent > 0) {
                maximal_order.set_orders(fibre.local(), &vec![0; fibre.shapes.len()]);
                singular.push(fibre.clone());
            }
            fibres.insert(prime, fibre);
        }

        // The different is f'(θ) over the conductor. At infinity f_∞'(θ_∞) takes its place, and dx has a double pole.
        let order = (model.weight * (model.degree() - 1)) as i64 - 2;
        let mut terms: Vec<_> =
            infinity.sites().map(|site| (site.clone(), order * site.ramification() as i64)).collect();
        for fibre in singular.iter().chain([&infinity]) {
            terms.extend(
                fibre.sites().zip(fibre.local::<F>().conductor().into_iter().map(|exponent| -exponent)),
            );
        }
        Ok(Self { model, infinity, maximal_order, canonical: Cycle::new(terms), fibres: Mutex::new(fibres) })
    }

    /// The places over a monic irreducible polynomial.
    pub fn fibre(&self, prime: Poly<F>) -> Arc<Fibre> {
        let kept = || self.fibres.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(fibre) = kept().get(&prime) {
            return fibre.clone();
        }
        let local = Decomposition::new(&self.model.equation, prime.clone(), &self.model.field);
        let fibre = Fibre::new(local.expect("the equation is irreducible"), true);
        let mut kept = kept();
        if kept.len() >= MOST_KEPT_FIBRES {
            kept.clear();
        }
        kept.insert(prime, fibre.clone());
        fibre
    }

    /// Those over the factors of a polynomial.
    pub fn fibres_over(&self, polynomial: &Poly<F>) -> Vec<Arc<Fibre>> {
        factor(polynomial, &self.model.field).into_iter().map(|(prime, _)| self.fibre(prime)).collect()
    }

    /// A polynomial that vanishes under each finite common zero of some functions, which are not zero.
    pub fn zero_locus(&self, mut functions: Vec<&Element<F>>) -> Poly<F> {
        let Model { field, equation, .. } = &self.model;
        functions.arrange_by_key(|function| function.numerator.len());
        let mut locus = Poly::zero();
        for Element { numerator, .. } in functions {
            if let [polynomial] = numerator.coefficients() {
                locus = locus.gcd(polynomial, field);
            } else if !(1..=equation.len()).contains(&locus.len()) {
                locus = locus
                    .gcd(&equation.resultant(numerator, field).expect("the equation is irreducible"), field);
            }
        }
        locus
    }

    fn germ(&self, function: &Element<F>, fibre: &Fibre) -> Germ<F> {
        let (field, Element { numerator, denominator }) = (&self.model.field, function);
        if fibre.is_infinite() {
            let (numerator, order) = self.model.in_other_chart(numerator);
            let exponent = denominator.len() as i64 - 1 - order as i64;
            return Germ { numerator, unit: denominator.reversed(denominator.len(), field), exponent };
        }
        let prime = &fibre.local::<F>().prime;
        let coefficients = numerator.coefficients().iter().filter(|c| !c.is_zero());
        let content = coefficients.map(|c| prime.split(c).0).min().expect("zero has no germ");
        let (exponent, unit) = prime.split(denominator);
        Germ {
            numerator: numerator.divided(&prime.power(content), field),
            unit,
            exponent: content as i64 - exponent as i64,
        }
    }

    /// `None` for zero.
    pub fn valuation(&self, function: &Element<F>, site: &Site) -> Option<i64> {
        let germ = (!function.is_zero()).then(|| self.germ(function, &site.fibre))?;
        let Decomposition { prime, branches, .. } = site.fibre.local::<F>();
        Some(
            branches[site.index].valuation(&germ.numerator, prime)
                + germ.exponent * site.ramification() as i64,
        )
    }

    /// The coordinates of the value in the place's residue field, and its minimal polynomial; `None` at a pole.
    pub fn residue(&self, function: &Element<F>, site: &Site) -> Option<(Vec<F::Elem>, Poly<F>)> {
        let (field, value, local) = (&self.model.field, self.value(function, site)?, site.fibre.local::<F>());
        let residues = local.branches[site.index].residue_field(&local.prime);
        let coordinates =
            |a: &Poly<F>| (0..site.degree()).map(|i| a.coefficient(i, field)).collect::<Vec<_>>();
        let powers = std::iter::successors(Some(residues.one()), |power| Some(residues.mul(power, &value)));
        let powers: Vec<_> = powers.take(site.degree() + 1).map(|power| coordinates(&power)).collect();
        Some((coordinates(&value), minimal_polynomial(&powers, field)))
    }

    fn value(&self, function: &Element<F>, site: &Site) -> Option<Poly<F>> {
        match self.valuation(function, site) {
            Some(..0) => return None,
            None | Some(1..) => return Some(Poly::zero()),
            Some(0) => {}
        }
        let Germ { numerator, unit, exponent } = self.germ(function, &site.fibre);
        let Decomposition { prime, branches, .. } = site.fibre.local::<F>();
        let denominator =
            Bivariate::monomial(unit.mul(&prime.power(-exponent as usize), &self.model.field), 0);
        let branch = &branches[site.index];
        Some(
            branch
                .residue_field(prime)
                .div(&branch.residue(&numerator, prime), &branch.residue(&denominator, prime)),
        )
    }
}
