//! Lattices in algebraic function fields: Sections 3 and 4.
//!
//! The paper assumes bases of the ideals I and I_inf. Here they come from the maximal orders, by Round 2, and all
//! else is linear algebra: no series, no Newton polygons, and no lattice reduction.

mod claim;
mod constants;
mod divisor;
mod equation;
pub mod evidence;
mod fractions;
mod function;
mod heights;
mod hermite;
mod ideal;
mod intersection;
mod judge;
mod model;
mod order;
mod place;
mod residue;
mod riemann_roch;
mod table;

use std::fmt::{self, Debug, Formatter};
use std::sync::Arc;

use num_bigint::BigUint;

pub use claim::{BasisKind, DivisorClaim, DivisorRefutation, Pole};
pub use divisor::Divisor;
use equation::Equation;
use fractions::{Fractions, degree};
pub use function::Function;
use function::polynomial_in_y;
pub use ideal::Ideal;
pub use judge::judge_divisor;
use order::Order;
pub use order::Side;
pub use place::Place;

use crate::{Element, Error, Field, Matrix, Polynomial, RationalFunction, Result};

/// The function field F = K\[y\]/(equation) of a curve, with its two maximal orders. Cloning is cheap.
///
/// The variable t of K = k(t) prints as `x`. Degrees and dimensions are over k, and the genus is over the full
/// constant field.
///
/// ```
/// use polylat_oracle::{Field, FunctionField, RationalFunction};
///
/// let gf13 = Field::prime(13)?;
/// let equation = [&[0, -1, 0, -1][..], &[], &[1]].map(|a| RationalFunction::from_integers(&gf13, a));
/// let curve = FunctionField::new(&gf13, &equation)?; // y^2 = x^3 + x
/// assert_eq!(curve.genus(), 1);
///
/// let divisor = curve.prime_divisor(&curve.infinity()?)?.times(3)?;
/// assert_eq!(format!("{:?}", divisor.basis()?), "[y, 1, x]");
/// assert_eq!(divisor.minima()?.iter().map(|r| r.to_string()).collect::<Vec<_>>(), ["-3/2", "0"]);
/// # Ok::<(), polylat_oracle::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct FunctionField(Arc<Parts>);

#[derive(PartialEq, Eq)]
struct Parts {
    finite: Arc<Order>,
    infinite: Arc<Order>,
    infinite_places: Vec<Place>,
    constant_field_degree: usize,
}

impl FunctionField {
    /// The function field of the polynomial in y with these coefficients, from degree 0 upward.
    ///
    /// It need not be monic. It is an error if it is free of y, inseparable in y, or reducible over K.
    pub fn new(field: &Field, coefficients: &[RationalFunction]) -> Result<FunctionField> {
        let equation = Arc::new(Equation::new(field, coefficients)?);
        let derivative = Function::from_terms(&equation, equation.derivative());
        if derivative.is_zero() {
            let separable_in_x = equation.coefficients.iter().any(|a| !a.derivative().is_zero());
            return Err(Error::InseparableCurve { separable_in_x });
        }
        let order =
            |side| Order::maximal(&equation, side).map(Arc::new).ok_or_else(|| derivative.reducible());
        let (finite, infinite) = (order(Side::Finite)?, order(Side::Infinite)?);
        let constant_field_degree = constants::constant_field_degree(&finite, &infinite)?;
        let infinite_places = Place::over(&infinite, &Polynomial::variable(field));
        Ok(FunctionField(Arc::new(Parts { finite, infinite, infinite_places, constant_field_degree })))
    }

    /// The constant field k.
    pub fn field(&self) -> &Field {
        self.equation().field()
    }

    /// The degree n of F over K.
    pub fn degree(&self) -> usize {
        self.equation().degree()
    }

    /// The degree c of the full constant field k_0 over k, which is the dimension of L(0).
    pub fn constant_field_degree(&self) -> usize {
        self.0.constant_field_degree
    }

    /// The genus g, over k_0.
    pub fn genus(&self) -> usize {
        let (c, characteristic) = (self.constant_field_degree() as i64, self.euler_characteristic());
        assert!(characteristic % c == 0 && characteristic <= c, "the genus is a natural number");
        (1 - characteristic / c) as usize
    }

    /// c (1 - g), by Hurwitz' formula: c (2g - 2) + 2n is the degree of the different.
    fn euler_characteristic(&self) -> i64 {
        let different = degree(&self.0.finite.discriminant) + degree(&self.0.infinite.discriminant);
        assert!(different.is_multiple_of(2), "the different has an even degree");
        self.degree() as i64 - different as i64 / 2
    }

    /// O_F or O_F,inf, the integral closure of A or of A_inf, as the unit ideal.
    pub fn maximal_order(&self, side: Side) -> Ideal {
        Ideal::unit(self.order(side))
    }

    /// The places over 1/t, by increasing pair (e, f).
    pub fn infinite_places(&self) -> &[Place] {
        &self.0.infinite_places
    }

    /// The places over a prime of A, by increasing pair (e, f). A polynomial that is not irreducible is an error.
    pub fn places_over(&self, prime: &Polynomial) -> Result<Vec<Place>> {
        self.field().check_same(prime.field())?;
        if !prime.is_irreducible() {
            return Err(Error::ReducibleModulus(prime.to_string_in("x")));
        }
        Ok(Place::over(&self.0.finite, &prime.monic()))
    }

    /// The class of the polynomial in y with these coefficients, from degree 0 upward and of any number.
    pub fn function(&self, coefficients: &[RationalFunction]) -> Result<Function> {
        let row = Matrix::new(self.field(), coefficients.len(), vec![coefficients.to_vec()])?;
        let Fractions { numerators, denominator } = Fractions::from_matrix(&row);
        let row = self.equation().remainder(numerators.into_rows().remove(0), denominator);
        Ok(Function { equation: self.equation().clone(), row })
    }

    /// An element of k, as a function.
    pub fn constant(&self, constant: &Element) -> Result<Function> {
        self.function(&[constant.clone().into()])
    }

    /// The function x, which the paper calls t.
    pub fn x(&self) -> Function {
        Function::from_terms(self.equation(), vec![Polynomial::variable(self.field())])
    }

    /// The function y.
    pub fn y(&self) -> Function {
        Function::power_of_y(self.equation(), 1)
    }

    fn equation(&self) -> &Arc<Equation> {
        &self.0.finite.equation
    }

    fn order(&self, side: Side) -> &Arc<Order> {
        if side == Side::Finite { &self.0.finite } else { &self.0.infinite }
    }
}

impl Debug for FunctionField {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{} over {}", equation_text(&self.equation().coefficients), self.field())
    }
}

/// A polynomial in y over k\[x\] as text.
pub(crate) fn equation_text(coefficients: &[Polynomial]) -> String {
    polynomial_in_y(&coefficients.iter().map(|a| a.clone().into()).collect::<Vec<_>>(), "x", "y")
}

/// A power in a monoid, by squaring.
fn power<T>(base: &T, exponent: &BigUint, one: T, multiply: impl Fn(&T, &T) -> T) -> T {
    (0..exponent.bits()).rev().fold(one, |result, bit| {
        let square = multiply(&result, &result);
        if exponent.bit(bit) { multiply(&square, base) } else { square }
    })
}
