//! A curve, prepared once.

use std::fmt;
use std::sync::Arc;

use super::prepare::Prepared;
use super::{Divisor, Function, Place};
use crate::algebra::field::Field as Arithmetic;
use crate::algebra::{AnyField, with_field};
use crate::control::watch::{Stage, advance};
use crate::control::{Error, Limit, Result, Sort, quote};
use crate::curve::{Element, Fibre, FunctionField};
use crate::value::formula::{Expression, Functions, Scope};
use crate::value::{Erased, Field, RationalFunction};

/// About how many bytes a place takes, with its share of its prime.
const PLACE_BYTES: f64 = 1000.0;

/// The function field k(x, y) of a plane curve, with its maximal orders and its genus.
///
/// The equation is irreducible and separable in y. It may be singular, and need not be monic. A curve is prepared
/// once and serves any number of divisors, on any number of threads; clones share the work.
///
/// Functions, places and divisors belong to the curve that made them and to its clones. An operation on those of
/// two different curves panics.
///
/// ```
/// use polylat::{Curve, Field};
///
/// let curve = Curve::new(&Field::new("GF(13)")?, "y^2 = x^3 + x")?;
/// assert_eq!(curve.genus(), 1);
/// let basis = curve.divisor("3*Infinity")?.basis()?;
/// assert_eq!(basis, [curve.function("1")?, curve.x(), curve.y()]);
/// # Ok::<(), polylat::Error>(())
/// ```
#[derive(Clone)]
pub struct Curve(pub(super) Arc<Prepared>);

impl Curve {
    /// The pairs (e, f) of the places at infinity, sorted.
    pub(crate) fn infinite_pairs(&self) -> Vec<(usize, usize)> {
        let pair = |place: &Place| (place.ramification_index(), place.residue_degree());
        let mut pairs: Vec<_> = self.infinite_places().iter().map(pair).collect();
        pairs.arrange();
        pairs
    }

    pub(super) fn any(&self) -> &AnyField {
        self.0.field.any()
    }

    pub(super) fn open<F: Arithmetic>(&self, _: &F) -> &FunctionField<F> {
        self.0.function_field.open()
    }

    pub(crate) fn scope(&self) -> &Scope {
        &self.0.scope
    }

    fn holding(&self, datum: &Erased) -> Function {
        Function { curve: self.clone(), datum: datum.clone() }
    }

    pub(super) fn wrap<F: Arithmetic>(&self, function: Element<F>) -> Function {
        Function { curve: self.clone(), datum: Erased::new(function) }
    }

    pub(super) fn wrap_all<F: Arithmetic>(&self, functions: Vec<Element<F>>) -> Vec<Function> {
        functions.into_iter().map(|function| self.wrap(function)).collect()
    }

    pub(super) fn places_of(&self, fibre: &Arc<Fibre>) -> Vec<Place> {
        fibre.sites().map(|site| Place { curve: self.clone(), site }).collect()
    }

    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    #[track_caller]
    pub(super) fn assert_is(&self, other: &Self) {
        assert!(self.is(other), "the values belong to different curves: {self} and {other}");
    }

    /// The field of constants k.
    pub fn field(&self) -> &Field {
        &self.0.field
    }

    /// The polynomial that vanishes on the curve, as text.
    pub fn equation(&self) -> &str {
        &self.0.equation
    }

    /// The degree n of the equation in y.
    pub fn degree(&self) -> usize {
        self.0.degree
    }

    /// The genus, over the full constant field.
    pub fn genus(&self) -> usize {
        self.0.genus
    }

    /// The degree over k of the full constant field: the elements that are algebraic over k.
    pub fn constant_field_degree(&self) -> usize {
        self.0.constant_field_degree
    }

    /// A generator of the full constant field, and its minimal polynomial over k, written in x.
    ///
    /// ```
    /// let curve = polylat::Curve::new(&"QQ".parse()?, "y^2 + x^2")?;
    /// let (generator, polynomial) = curve.constant_field();
    /// assert_eq!((generator.to_string(), polynomial.to_string()), ("y/x".into(), "x^2 + 1".into()));
    /// # Ok::<(), polylat::Error>(())
    /// ```
    pub fn constant_field(&self) -> (Function, Function) {
        self.0.constants.each_ref().map(|datum| self.holding(datum)).into()
    }

    /// The function x.
    pub fn x(&self) -> Function {
        self.holding(&self.0.variables[0])
    }

    /// The function y.
    pub fn y(&self) -> Function {
        self.holding(&self.0.variables[1])
    }

    pub(crate) fn evaluate(&self, expression: &Expression) -> Result<Function> {
        with_field!(self.any(), k => {
            Ok(self.wrap(Functions::new(k, Some(&self.open(k).model), self.scope()).evaluate(expression)?))
        })
    }

    /// The function with these coefficients of y^0, y^1 and so on: elements, or polynomials or rational functions in x.
    ///
    /// One over another field is an error.
    pub fn combination(
        &self,
        coefficients: impl IntoIterator<Item = impl Into<RationalFunction>>,
    ) -> Result<Function> {
        self.in_powers_of_y(coefficients.into_iter().map(Into::into).collect())
    }

    fn in_powers_of_y(&self, coefficients: Vec<RationalFunction>) -> Result<Function> {
        let mut sum = with_field!(self.any(), k => self.wrap(Element::constant(k.zero(), k)));
        for coefficient in coefficients.into_iter().rev() {
            self.field().require(coefficient.field())?;
            let scalar = with_field!(self.any(), k => self.wrap(Element::scalar(coefficient.take(), k)));
            sum = &(&sum * &self.y()) + &scalar;
        }
        Ok(sum)
    }

    /// A triangular basis over k\[x\] of the functions that have no finite pole.
    pub fn integral_basis(&self) -> Vec<Function> {
        with_field!(self.any(), k => self.wrap_all(self.open(k).integral_basis(false)))
    }

    /// A reduced triangular basis, over the local ring of 1/x, of the functions that have no pole at infinity.
    pub fn infinite_integral_basis(&self) -> Vec<Function> {
        with_field!(self.any(), k => self.wrap_all(self.open(k).integral_basis(true)))
    }

    /// The places over 1/x.
    pub fn infinite_places(&self) -> Vec<Place> {
        self.places_of(&self.0.infinity)
    }

    /// The places over a prime of k(x): an irreducible polynomial in x, or 1/x. Any other function is an error.
    pub fn places_over(&self, prime: &Function) -> Result<Vec<Place>> {
        self.assert_is(&prime.curve);
        let fibre = with_field!(self.any(), k => self.open(k).fibre_of(prime.open(k))).ok_or_else(|| {
            let x = &self.scope().variables[0];
            Error::input(format!("{} is no prime", quote(&prime.to_string())))
                .with_help(format!("a prime is an irreducible polynomial in {x}, or 1/{x}"))
        })?;
        Ok(self.places_of(&fibre))
    }

    /// All the places of one degree, over a field of q elements. It factors about q^degree polynomials.
    ///
    /// ```
    /// let hermitian = polylat::Curve::new(&"GF(9)".parse()?, "y^3 + y = x^4")?;
    /// assert_eq!(hermitian.places_of_degree(1)?.len(), 28);
    /// assert!(hermitian.places_of_degree(2)?.is_empty());
    /// # Ok::<(), polylat::Error>(())
    /// ```
    ///
    /// # Errors
    /// The field is infinite, or the places would not fit in memory.
    pub fn places_of_degree(&self, degree: usize) -> Result<Vec<Place>> {
        let Some(order) = &self.field().size() else {
            return Err(Error::input("the places of a given degree can be listed only over a finite field"));
        };
        let order = u64::try_from(order).map_or(f64::INFINITY, |order| order as f64);
        let bytes = order.powf(degree as f64) / degree.max(1) as f64 * PLACE_BYTES;
        self.scope().limits.check(Limit::Memory, bytes, "the memory for these places")?;
        let mut places = Vec::new();
        let mut keep =
            |found: Vec<Place>| places.extend(found.into_iter().filter(|place| place.degree() == degree));
        keep(self.infinite_places());
        for below in
            (1..=degree).filter(|below| degree.is_multiple_of(*below) && degree / below <= self.degree())
        {
            let count = order.powf(below as f64).round() as u64;
            let _stage = Stage::begin("listing places", count as usize);
            for number in 0..count {
                advance("listing places", 1);
                let fibre = with_field!(self.any(), k => self.open(k).numbered_fibre(below, number));
                fibre.iter().for_each(|fibre| keep(self.places_of(fibre)));
            }
        }
        places.arrange_by(&|a, b| a.site.cmp(&b.site));
        Ok(places)
    }

    /// The divisor 0.
    pub fn zero_divisor(&self) -> Divisor {
        Divisor::of_places(self, Vec::new())
    }

    /// The divisor of dx.
    pub fn canonical_divisor(&self) -> Divisor {
        let (cycle, derivative) = &self.0.canonical;
        Divisor { curve: self.clone(), cycle: cycle.clone(), factors: vec![(self.holding(derivative), 1)] }
    }
}

impl fmt::Display for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} over {}", self.0.written.as_deref().unwrap_or(self.equation()), self.field())
    }
}

impl fmt::Debug for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
