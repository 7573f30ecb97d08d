//! A prepared curve behind one trait object, so that divisors, commands and checks are compiled once.

use std::any::Any;
use std::sync::Arc;

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::bivariate::Bivariate;
use super::constants::Constants;
use super::element::Element;
use super::equation::Fault;
use super::function_field::FunctionField;
use super::reader::{Reader, check_degree_in_y, check_size};
use super::span::{Comparison, compare_spaces, minimal_polynomial};
use super::{Cycle, Fibre, Site};
use crate::error::Result;
use crate::factor::factor;
use crate::field::{AnyField, Field, with_field};
use crate::lattice::Form;
use crate::poly::Poly;
use crate::syntax::{Expression, Scope};

/// A function. It means something only to the curve that made it.
#[derive(Clone)]
pub(crate) struct Handle(Arc<dyn Any + Send + Sync>);

/// What preparing a curve finds out.
pub(crate) struct Invariants {
    /// The curve's polynomial, as polylat prints it.
    pub equation: String,
    pub degree: usize,
    pub genus: usize,
    pub field_order: Option<UBig>,
    pub constant_field_degree: usize,
    /// A generator of the full constant field, and its minimal polynomial as a polynomial in x.
    pub constants: [Handle; 2],
    pub variables: [Handle; 2],
    pub infinity: Arc<Fibre>,
    /// The divisor of dx is this sum of places plus the divisor of this function.
    pub canonical: (Cycle, Handle),
}

/// The operations that depend on the type of the constant field. Functions are not zero where that would make no sense.
pub(crate) trait Arithmetic: Send + Sync {
    fn evaluate(&self, expression: &Expression) -> Result<Handle>;
    fn add(&self, a: &Handle, b: &Handle) -> Handle;
    fn neg(&self, a: &Handle) -> Handle;
    fn mul(&self, a: &Handle, b: &Handle) -> Handle;
    fn pow(&self, a: &Handle, exponent: i64) -> Handle;
    /// The product with a power of x.
    fn shifted(&self, a: &Handle, power: usize) -> Handle;
    fn equal(&self, a: &Handle, b: &Handle) -> bool;
    fn is_zero(&self, a: &Handle) -> bool;
    /// Whether it lies in k.
    fn is_scalar(&self, a: &Handle) -> bool;
    /// A bound on the number of poles, over the degree of the equation.
    fn height(&self, a: &Handle) -> usize;
    /// The texts, in the user's variables, of the products with the first `count` powers of x.
    fn texts(&self, a: &Handle, count: usize) -> Vec<String>;

    fn valuation(&self, a: &Handle, site: &Site) -> Option<i64>;
    /// The coordinates of the value and its minimal polynomial in x; `None` at a pole.
    fn value(&self, a: &Handle, site: &Site) -> Option<(Vec<Handle>, Handle)>;
    /// Finite primes among which are all those under a common zero.
    fn fibres_under_zeros(&self, functions: &[Handle]) -> Vec<Arc<Fibre>>;
    /// Finite primes among which are all those under a pole.
    fn fibres_under_poles(&self, a: &Handle) -> Vec<Arc<Fibre>>;
    /// The fibre of an irreducible polynomial in x or of 1/x, up to a constant.
    fn fibre_of(&self, prime: &Handle) -> Option<Arc<Fibre>>;
    /// Over a finite field, the fibre of the monic polynomial with this number among those of its degree, if that is irreducible.
    fn numbered_fibre(&self, degree: usize, number: u64) -> Option<Arc<Fibre>>;
    /// The prime, and another function if it takes two, whose common zeros are the place.
    fn generators(&self, site: &Site) -> Vec<Handle>;

    /// Bases of the finite and the infinite maximal order.
    fn integral_bases(&self) -> [Vec<Handle>; 2];
    /// A reduced or semi-reduced basis, by increasing norm, with the norms.
    fn reduce(&self, divisor: &Cycle, form: Form) -> (Vec<Handle>, Vec<RBig>);
    fn confirms(&self, divisor: &Cycle, basis: &[Handle], norms: &[RBig]) -> bool;
    /// Over k, or over k\[x\] under the norm of a divisor.
    fn compare(&self, right: &[Handle], claimed: &[Handle], divisor: Option<&Cycle>) -> Comparison;
}

/// The curve on which the two sides of an equation agree.
pub(crate) fn prepare(
    field: &AnyField,
    sides: &[Expression],
    scope: &Scope,
) -> Result<(Box<dyn Arithmetic>, Invariants)> {
    with_field!(field, field => Prepared::boxed(field, sides, scope))
}

struct Prepared<F: Field> {
    curve: FunctionField<F>,
    scope: Scope,
}

fn wrap<F: Field>(element: Element<F>) -> Handle {
    Handle(Arc::new(element))
}

fn wrap_all<F: Field>(elements: Vec<Element<F>>) -> Vec<Handle> {
    elements.into_iter().map(wrap).collect()
}

fn open<F: Field>(handle: &Handle) -> &Element<F> {
    handle.0.downcast_ref().expect("the function lies on this curve")
}

fn open_all<F: Field>(handles: &[Handle]) -> Vec<&Element<F>> {
    handles.iter().map(open).collect()
}

fn names(scope: &Scope) -> [&str; 2] {
    [&scope.variables[0], &scope.variables[1]]
}

fn irreducible<F: Field>(
    equation: &Bivariate<F>,
    field: &F,
) -> Result<(FunctionField<F>, Constants<F>), Fault<F>> {
    let curve = FunctionField::new(equation, field)?;
    let constants = curve.constants()?;
    Ok((curve, constants))
}

impl<F: Field> Prepared<F> {
    fn boxed(field: &F, sides: &[Expression], scope: &Scope) -> Result<(Box<dyn Arithmetic>, Invariants)> {
        let mut reader = Reader::new(field, None, scope);
        let mut difference = reader.evaluate(&sides[0])?;
        for side in &sides[1..] {
            difference = difference.add(&reader.evaluate(side)?.neg(field), field);
        }
        let admit = |equation: &Bivariate<F>| {
            let size = equation.len();
            check_degree_in_y(size.saturating_sub(1) as f64, scope)?;
            check_size((2 * size * equation.width()) as f64, size, scope, "the discriminant")
        };
        admit(&difference.numerator)?;
        let equation = difference.numerator.primitive(field);
        let (curve, constants) = match irreducible(&equation, field) {
            Ok(prepared) => prepared,
            Err(Fault::Inseparable) => {
                // Exchanging the variables is advice only if it leads to a curve.
                let exchanged = equation.transposed(field);
                admit(&exchanged)?;
                let content = exchanged.content(&Poly::zero(), field);
                let factor = match content.len() {
                    1 => irreducible(&exchanged, field).err(),
                    _ => Some(Fault::Reducible(Bivariate::monomial(content, 0))),
                };
                let fault = match factor {
                    Some(Fault::Reducible(factor)) => {
                        Fault::Reducible(factor.transposed(field).primitive(field))
                    }
                    _ => Fault::Inseparable,
                };
                return Err(fault.to_error(names(scope), field));
            }
            Err(fault) => return Err(fault.to_error(names(scope), field)),
        };
        let invariants = invariants(&curve, equation.to_text(names(scope), field), constants);
        Ok((Box::new(Self { curve, scope: scope.clone() }), invariants))
    }

    fn field(&self) -> &F {
        &self.curve.model.field
    }

    fn fibre_if_prime(&self, polynomial: &Poly<F>) -> Option<Arc<Fibre>> {
        let (prime, _) = factor(polynomial, self.field()).pop()?;
        (prime.len() == polynomial.len()).then(|| self.curve.fibre(prime))
    }
}

fn invariants<F: Field>(curve: &FunctionField<F>, equation: String, constants: Constants<F>) -> Invariants {
    let (model, field) = (&curve.model, &curve.model.field);
    let constant_field_degree = constants.minimal_polynomial.len() - 1;
    let polynomial = |polynomial| wrap(Element::polynomial(polynomial, field));
    Invariants {
        equation,
        degree: model.degree(),
        genus: (curve.canonical.degree() / (2 * constant_field_degree as i64) + 1) as usize,
        field_order: field.order(),
        constant_field_degree,
        constants: [wrap(constants.generator), polynomial(constants.minimal_polynomial)],
        variables: [polynomial(Poly::variable(field)), wrap(model.y())],
        infinity: curve.infinity.clone(),
        canonical: (
            curve.canonical.clone(),
            wrap(Element::whole(model.equation.derivative_in_y(field), field)),
        ),
    }
}

impl<F: Field> Arithmetic for Prepared<F> {
    fn evaluate(&self, expression: &Expression) -> Result<Handle> {
        Reader::new(self.field(), Some(&self.curve.model), &self.scope).evaluate(expression).map(wrap)
    }

    fn add(&self, a: &Handle, b: &Handle) -> Handle {
        wrap(open(a).add(open(b), self.field()))
    }

    fn neg(&self, a: &Handle) -> Handle {
        wrap(open(a).neg(self.field()))
    }

    fn mul(&self, a: &Handle, b: &Handle) -> Handle {
        wrap(self.curve.model.mul(open(a), open(b)))
    }

    fn pow(&self, a: &Handle, exponent: i64) -> Handle {
        let (field, equation) = (self.field(), Some(&*self.curve.model.equation));
        let inverse = (exponent < 0).then(|| open(a).inverse(equation, field));
        wrap(inverse.as_ref().unwrap_or(open(a)).pow(exponent.unsigned_abs(), equation, field))
    }

    fn shifted(&self, a: &Handle, power: usize) -> Handle {
        wrap(open(a).shifted(power, self.field()))
    }

    fn equal(&self, a: &Handle, b: &Handle) -> bool {
        open::<F>(a) == open(b)
    }

    fn is_zero(&self, a: &Handle) -> bool {
        open::<F>(a).is_zero()
    }

    fn is_scalar(&self, a: &Handle) -> bool {
        open::<F>(a).numerator.len() <= 1 && self.height(a) == 0
    }

    fn height(&self, a: &Handle) -> usize {
        self.curve.model.height(open(a))
    }

    fn texts(&self, a: &Handle, count: usize) -> Vec<String> {
        self.curve.model.in_y(open(a)).multiples_text(count, names(&self.scope), self.field())
    }

    fn valuation(&self, a: &Handle, site: &Site) -> Option<i64> {
        self.curve.valuation(open(a), site)
    }

    fn value(&self, a: &Handle, site: &Site) -> Option<(Vec<Handle>, Handle)> {
        let (field, value, local) = (self.field(), self.curve.value(open(a), site)?, site.fibre.local::<F>());
        let residue_field = local.branches[site.index].residue_field(&local.prime);
        let coordinates =
            |a: &Poly<F>| (0..site.degree()).map(|i| a.coefficient(i, field)).collect::<Vec<_>>();
        let powers =
            std::iter::successors(Some(residue_field.one()), |power| Some(residue_field.mul(power, &value)));
        let powers: Vec<_> = powers.take(site.degree() + 1).map(|power| coordinates(&power)).collect();
        let constants = coordinates(&value).into_iter().map(|c| wrap(Element::constant(c, field))).collect();
        Some((constants, wrap(Element::polynomial(minimal_polynomial(&powers, field), field))))
    }

    fn fibres_under_zeros(&self, functions: &[Handle]) -> Vec<Arc<Fibre>> {
        self.curve.fibres_over(&self.curve.zero_locus(open_all(functions)))
    }

    fn fibres_under_poles(&self, a: &Handle) -> Vec<Arc<Fibre>> {
        self.curve.fibres_over(&open(a).denominator)
    }

    fn fibre_of(&self, prime: &Handle) -> Option<Arc<Fibre>> {
        let Element { numerator, denominator } = open::<F>(prime);
        let [polynomial] = numerator.coefficients() else { return None };
        if polynomial.len() == 1 && *denominator == Poly::variable(self.field()) {
            return Some(self.curve.infinity.clone());
        }
        self.fibre_if_prime(polynomial).filter(|_| denominator.len() == 1)
    }

    fn numbered_fibre(&self, degree: usize, mut number: u64) -> Option<Arc<Fibre>> {
        let field = self.field();
        let (p, generator) =
            (u64::try_from(field.characteristic()).ok()?, field.generator().unwrap_or(field.one()));
        let mut coefficients = vec![field.zero(); degree];
        for c in &mut coefficients {
            for _ in 0..field.degree() {
                *c = field.add(&field.mul(c, &generator), &field.word(number % p));
                number /= p;
            }
        }
        coefficients.push(field.one());
        self.fibre_if_prime(&Poly::new(coefficients, field))
    }

    fn generators(&self, site: &Site) -> Vec<Handle> {
        wrap_all(
            [self.curve.prime(&site.fibre)].into_iter().chain(self.curve.second_generator(site)).collect(),
        )
    }

    fn integral_bases(&self) -> [Vec<Handle>; 2] {
        let FunctionField { maximal_order, infinity, .. } = &self.curve;
        let finite = maximal_order
            .numerators(self.field())
            .into_iter()
            .map(|row| maximal_order.element(&row, self.field()));
        [finite.collect(), self.curve.local_basis(infinity, &vec![0; infinity.shapes.len()])].map(wrap_all)
    }

    fn reduce(&self, divisor: &Cycle, form: Form) -> (Vec<Handle>, Vec<RBig>) {
        let (basis, norms) = self.curve.reduce(divisor, form);
        (wrap_all(basis), norms)
    }

    fn confirms(&self, divisor: &Cycle, basis: &[Handle], norms: &[RBig]) -> bool {
        self.curve.confirms(divisor, &open_all(basis), norms)
    }

    fn compare(&self, right: &[Handle], claimed: &[Handle], divisor: Option<&Cycle>) -> Comparison {
        let (right, claimed) = (open_all(right), open_all(claimed));
        match divisor {
            Some(divisor) => self.curve.compare_lattices(divisor, &right, &claimed, &self.scope.variables[0]),
            None => compare_spaces(&right, &claimed, self.field()),
        }
    }
}
