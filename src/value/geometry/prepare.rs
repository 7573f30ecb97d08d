//! From an equation to a prepared curve.

use std::sync::Arc;

use super::Curve;
use crate::algebra::field::Field as Arithmetic;
use crate::algebra::poly::Poly;
use crate::algebra::with_field;
use crate::control::{Error, Result};
use crate::curve::{Bivariate, Cycle, Element, Fibre, FunctionField};
use crate::value::formula::{Expression, Functions, Scope, check_degree_in_y};
use crate::value::{Erased, Field, Polynomial};

/// What the clones of a curve share.
pub(super) struct Prepared {
    pub field: Field,
    pub function_field: Erased,
    pub scope: Scope,
    /// The equation as the user wrote it, if that was text.
    pub written: Option<String>,
    /// The curve's polynomial, as polylat prints it.
    pub equation: String,
    pub degree: usize,
    pub genus: usize,
    pub constant_field_degree: usize,
    /// A generator of the full constant field, and its minimal polynomial as a polynomial in x.
    pub constants: [Erased; 2],
    pub variables: [Erased; 2],
    pub infinity: Arc<Fibre>,
    /// The divisor of dx is this sum of places plus the divisor of this function.
    pub canonical: (Cycle, Erased),
}

impl Curve {
    /// The curve on which a polynomial vanishes, given by its coefficients of y^0, y^1 and so on, which lie in k\[x\].
    ///
    /// The cost and the errors are those of [`Curve::new`]. A coefficient over another field is an error too, and so
    /// is a field whose generator is called `x` or `y`.
    ///
    /// ```
    /// use polylat::{Curve, Field};
    ///
    /// let k = Field::prime(13)?;
    /// let x = k.variable();
    /// let curve = Curve::from_polynomial(&k, &[-x.pow(3) - &x, k.polynomial(&[0]), k.polynomial(&[1])])?;
    /// assert_eq!((curve.genus(), curve.equation()), (1, "y^2 + 12*x^3 + 12*x"));
    /// # Ok::<(), polylat::Error>(())
    /// ```
    pub fn from_polynomial(field: &Field, coefficients: &[Polynomial]) -> Result<Self> {
        coefficients.iter().try_for_each(|coefficient| field.require(coefficient.field()))?;
        if let Some(name @ ("x" | "y")) = field.generator_name() {
            return Err(Error::input(format!("`{name}` is both a variable and the field's generator")));
        }
        let scope = field.scope(&["x", "y"]);
        let prepared = with_field!(field.any(), k => {
            prepare(field, &Bivariate::new(coefficients.iter().map(|c| c.open(k).clone()).collect()), scope, k)
        });
        Ok(Self(Arc::new(prepared?)))
    }

    /// The curve on which the sides of an equation agree.
    pub(crate) fn from_sides(
        field: &Field,
        sides: &[Expression],
        written: &str,
        scope: &Scope,
    ) -> Result<Self> {
        let prepared = with_field!(field.any(), k => {
            let mut functions = Functions::new(k, None, scope);
            let mut difference = functions.evaluate(&sides[0])?;
            for side in &sides[1..] {
                difference = difference.add(&functions.evaluate(side)?.neg(k), k);
            }
            prepare(field, &difference.numerator, scope.clone(), k)
        });
        Ok(Self(Arc::new(Prepared { written: Some(written.into()), ..prepared? })))
    }
}

fn prepare<F: Arithmetic>(field: &Field, equation: &Bivariate<F>, scope: Scope, k: &F) -> Result<Prepared> {
    let admit = |equation: &Bivariate<F>| {
        let size = equation.len();
        check_degree_in_y(size.saturating_sub(1) as f64, &scope)?;
        scope.check_size((2 * size * equation.width()) as f64, size, "the discriminant")
    };
    let names = [0, 1].map(|index| scope.variables[index].as_str());
    let (curve, constants, equation) = FunctionField::prepare(equation, names, &admit, k)?;
    let (model, constant_field_degree) = (&curve.model, constants.minimal_polynomial.len() - 1);
    let polynomial = |polynomial| Erased::new(Element::polynomial(polynomial, k));
    Ok(Prepared {
        field: field.clone(),
        written: None,
        equation: equation.to_text(names, k),
        degree: model.degree(),
        genus: (curve.canonical.degree() / (2 * constant_field_degree as i64) + 1) as usize,
        constant_field_degree,
        constants: [Erased::new(constants.generator), polynomial(constants.minimal_polynomial)],
        variables: [polynomial(Poly::variable(k)), Erased::new(model.y())],
        infinity: curve.infinity.clone(),
        canonical: (
            curve.canonical.clone(),
            Erased::new(Element::whole(model.equation.derivative_in_y(k), k)),
        ),
        function_field: Erased::new(curve),
        scope,
    })
}
