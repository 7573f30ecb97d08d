//! A curve, prepared once.

use std::fmt;
use std::sync::Arc;

use super::{Divisor, Function, Place};
use crate::api::Field;
use crate::curve::{Arithmetic, Fibre, Handle, Invariants, prepare};
use crate::error::{Error, Result, quote};
use crate::evaluate;
use crate::problem::CurveProblem;
use crate::syntax::{
    Expression, FieldDescription, Limit, Limits, Notation, Parser, Scope, Source, Text, WrittenCurve,
    read_equation,
};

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
pub struct Curve(Arc<Parts>);

struct Parts {
    arithmetic: Box<dyn Arithmetic>,
    invariants: Invariants,
    scope: Scope,
    description: String,
}

impl Curve {
    /// The curve of a polynomial or an equation in `x` and `y`.
    ///
    /// Other letters are taken where it is clear which is which, as in `w^2 = x^3 + 2`. So are the constructors and
    /// the printed curves of other systems, such as `EllipticCurve([1, 0])`; a field that they name must be this one.
    ///
    /// The cost is that of a resultant, and of the OM algorithm at infinity and under the singular points.
    ///
    /// # Errors
    /// The equation is reducible (the message names a factor), inseparable in y, or free of y.
    pub fn new(field: &Field, equation: &str) -> Result<Self> {
        Self::from_text(field, equation, None)
    }

    /// As [`Curve::new`], with other names for x and y.
    pub fn with_variables(field: &Field, equation: &str, variables: [&str; 2]) -> Result<Self> {
        Self::from_text(field, equation, Some(variables))
    }

    fn from_text(field: &Field, equation: &str, variables: Option<[&str; 2]>) -> Result<Self> {
        let (field, equation) =
            (Source::new("the field", field.0.as_str()), Source::new("the equation", equation));
        let names = variables.map(|names| names.map(|name| Source::new("the variables", name)));
        let (names, limits) =
            (names.as_ref().map(|names| names.each_ref().map(Source::text)), Limits::default());
        let curve = WrittenCurve::read(&equation.text(), &limits)?;
        let problem = CurveProblem::new(&field.text(), &curve, names, None, &limits)?;
        Self::read(&problem.field, &problem.equation, &problem.scope)
    }

    pub(crate) fn read(field: &FieldDescription, equation: &Text, scope: &Scope) -> Result<Self> {
        let field = evaluate::field(field, scope)?;
        let prepared =
            read_equation(equation.as_str(), scope).and_then(|sides| prepare(&field, &sides, scope));
        let (arithmetic, invariants) = prepared.map_err(|error| equation.locate(error))?;
        let description = format!("{} over {}", equation.as_str().trim(), field.description());
        Ok(Self(Arc::new(Parts { arithmetic, invariants, scope: scope.clone(), description })))
    }

    pub(crate) fn arithmetic(&self) -> &dyn Arithmetic {
        &*self.0.arithmetic
    }

    pub(crate) fn scope(&self) -> &Scope {
        &self.0.scope
    }

    pub(crate) fn invariants(&self) -> &Invariants {
        &self.0.invariants
    }

    pub(super) fn wrap(&self, handle: Handle) -> Function {
        Function { curve: self.clone(), handle }
    }

    pub(super) fn wrap_all(&self, handles: Vec<Handle>) -> Vec<Function> {
        handles.into_iter().map(|handle| self.wrap(handle)).collect()
    }

    pub(super) fn places_of(&self, fibre: &Arc<Fibre>) -> Vec<Place> {
        fibre.sites().map(|site| Place { curve: self.clone(), site }).collect()
    }

    pub(super) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    #[track_caller]
    pub(super) fn assert_is(&self, other: &Self) {
        assert!(self.is(other), "the values belong to different curves: {self} and {other}");
    }

    /// The degree n of the equation in y.
    pub fn degree(&self) -> usize {
        self.invariants().degree
    }

    /// The genus, over the full constant field.
    pub fn genus(&self) -> usize {
        self.invariants().genus
    }

    /// The degree over k of the full constant field: the elements that are algebraic over k.
    pub fn constant_field_degree(&self) -> usize {
        self.invariants().constant_field_degree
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
        self.invariants().constants.clone().map(|handle| self.wrap(handle)).into()
    }

    /// The function x.
    pub fn x(&self) -> Function {
        self.wrap(self.invariants().variables[0].clone())
    }

    /// The function y.
    pub fn y(&self) -> Function {
        self.wrap(self.invariants().variables[1].clone())
    }

    /// The value of an expression such as `(y + 1)/(x^2 - y)`.
    pub fn function(&self, expression: &str) -> Result<Function> {
        self.read_function(&Source::new("the function", expression).text())
    }

    pub(crate) fn read_function(&self, text: &Text) -> Result<Function> {
        let mut parser = Parser::new(self.scope(), Notation::Plain);
        parser
            .parse(text.as_str())
            .and_then(|parsed| self.evaluate(parsed))
            .map_err(|error| text.locate(error))
    }

    pub(crate) fn evaluate(&self, expression: &Expression) -> Result<Function> {
        Ok(self.wrap(self.arithmetic().evaluate(expression)?))
    }

    /// A triangular basis over k\[x\] of the functions that have no finite pole.
    pub fn integral_basis(&self) -> Vec<Function> {
        let [finite, _] = self.arithmetic().integral_bases();
        self.wrap_all(finite)
    }

    /// A reduced triangular basis, over the local ring of 1/x, of the functions that have no pole at infinity.
    pub fn infinite_integral_basis(&self) -> Vec<Function> {
        let [_, infinite] = self.arithmetic().integral_bases();
        self.wrap_all(infinite)
    }

    /// The places over 1/x.
    pub fn infinite_places(&self) -> Vec<Place> {
        self.places_of(&self.invariants().infinity)
    }

    /// The places over a prime of k(x): an irreducible polynomial in x, or 1/x. Any other function is an error.
    pub fn places_over(&self, prime: &Function) -> Result<Vec<Place>> {
        self.assert_is(&prime.curve);
        let fibre = self.arithmetic().fibre_of(&prime.handle).ok_or_else(|| {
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
        let Some(order) = &self.invariants().field_order else {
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
            let fibres = (0..order.powf(below as f64).round() as u64)
                .filter_map(|number| self.arithmetic().numbered_fibre(below, number));
            fibres.for_each(|fibre| keep(self.places_of(&fibre)));
        }
        places.sort_by(|a, b| a.site.cmp(&b.site));
        Ok(places)
    }

    /// A place from its text, such as `Point(0, 1)`, `Infinity` or `Place(x^2 + 1, y - x)`.
    pub fn place(&self, text: &str) -> Result<Place> {
        let source = Source::new("the place", text);
        match self.read_divisor(&source.text())?.support().as_slice() {
            [(place, 1)] => Ok(place.clone()),
            _ => Err(source.text().error("this divisor is not one place, once")),
        }
    }

    /// A divisor from its text, such as `3*Infinity - Point(0, 0)`, `Canonical + poles(y)` or `0`.
    pub fn divisor(&self, text: &str) -> Result<Divisor> {
        self.read_divisor(&Source::new("the divisor", text).text())
    }

    /// The divisor 0.
    pub fn zero_divisor(&self) -> Divisor {
        Divisor::of_places(self, Vec::new())
    }

    /// The divisor of dx.
    pub fn canonical_divisor(&self) -> Divisor {
        let (cycle, derivative) = self.invariants().canonical.clone();
        Divisor { curve: self.clone(), cycle, factors: vec![(self.wrap(derivative), 1)] }
    }
}

impl fmt::Display for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.description)
    }
}

impl fmt::Debug for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
