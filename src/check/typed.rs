//! Claims that are given as values.
//!
//! They are judged as they print. So the oracle reads them into its own arithmetic, and the verdict is that of
//! `polylat check` on the same claim in a file.

use serde_json::{Value, json};

use super::{Verdict, check_texts};
use crate::control::{Engine, Error, Limits, Result};
use crate::text::{Settings, answer};
use crate::value::{Claim, Divisor, Field, Function, Lattice, Matrix, Rational};

fn verdict(problem: &Value, claim: answer::Answer, engine: Engine) -> Result<Verdict> {
    let settings = Settings { limits: Limits::NONE, ..Settings::on(engine) };
    check_texts(&problem.to_string(), &Value::from(claim).to_string(), &settings)
}

impl Claim {
    /// Judges all that the claim states about a lattice. An error means that nothing was verified.
    ///
    /// Vectors of another field or length are an error, and so is a `ball` or a `dimension` without a `radius`. On
    /// the optimised path, a true claim costs about as much as a reduction.
    pub fn check(&self, lattice: &Lattice, engine: Engine) -> Result<Verdict> {
        let claim = self.printed(&lattice.field(), lattice.width(), lattice.variable())?;
        // Without rows, its width is not printed.
        let mut empty = self.transform.iter().filter(|transform| transform.height() == 0);
        empty.try_for_each(|transform| transform.require_space(&lattice.field(), lattice.height()))?;
        verdict(&json!(lattice), claim, engine)
    }

    /// Likewise for the lattice of [`Matrix::approximants`], which the judge finds for itself.
    pub fn check_approximants(
        &self,
        series: &Matrix,
        orders: &[usize],
        weights: impl IntoIterator<Item = impl Into<Rational>>,
        engine: Engine,
    ) -> Result<Verdict> {
        self.check_solutions(series, Some(orders), weights.into_iter().map(Into::into).collect(), engine)
    }

    /// Likewise for the lattice of [`Matrix::left_kernel`].
    pub fn check_kernel(
        &self,
        matrix: &Matrix,
        weights: impl IntoIterator<Item = impl Into<Rational>>,
        engine: Engine,
    ) -> Result<Verdict> {
        self.check_solutions(matrix, None, weights.into_iter().map(Into::into).collect(), engine)
    }

    fn check_solutions(
        &self,
        matrix: &Matrix,
        orders: Option<&[usize]>,
        weights: Vec<Rational>,
        engine: Engine,
    ) -> Result<Verdict> {
        matrix.admit_equations(orders, weights.len())?;
        let (field, variable) = (matrix.field(), matrix.field().variable_name());
        let (key, value) = orders.map_or(("kernel", json!(true)), |orders| ("order", json!(orders)));
        let rows = matrix.to_strings_in(variable);
        let problem =
            json!({"field": field, "variable": variable, "weights": weights, "rows": rows, key: value});
        verdict(&problem, self.printed(field, matrix.height(), variable)?, engine)
    }

    fn printed(&self, field: &Field, dimension: usize, variable: &str) -> Result<answer::Answer> {
        let Self { basis, form, rank, minima, transform, radius, dimension: ball_dimension, ball } = self;
        std::iter::once(basis).chain(ball).try_for_each(|vectors| vectors.require_space(field, dimension))?;
        transform.iter().try_for_each(|transform| field.require(transform.field()))?;
        let rows = |matrix: &Matrix| Value::from(matrix.to_strings_in(variable));
        Ok(answer::of_some([
            ("form", Some(form.name().into())),
            ("basis", Some(rows(basis))),
            ("rank", rank.map(Value::from)),
            ("minima", minima.as_ref().map(|minima| json!(minima))),
            ("transform", transform.as_ref().map(rows)),
            ("radius", radius.as_ref().map(|radius| json!(radius))),
            ("dimension", ball_dimension.as_ref().map(|dimension| json!(dimension))),
            ("ball", ball.as_ref().map(rows)),
        ]))
    }
}

/// What someone says about a divisor: any of what `polylat riemann-roch` answers. The default says nothing.
///
/// ```
/// use polylat::{Curve, DivisorClaim, Engine, Field, Reason};
///
/// let curve = Curve::new(&Field::prime(13)?, "y^2 = x^3 + x")?;
/// let divisor = curve.divisor("3*Infinity")?;
/// let mut claim = DivisorClaim::default();
/// claim.basis = Some(vec![curve.function("1")?, curve.x()]);
/// assert_eq!(claim.check(&divisor, Engine::Oracle)?.reasons(), [Reason::DoesNotGenerate]);
///
/// claim.basis = Some(divisor.riemann_roch()?.basis()?);
/// assert!(claim.check(&divisor, Engine::Oracle)?.is_accepted());
/// # Ok::<(), polylat::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DivisorClaim {
    /// A basis of L(D) over k.
    pub basis: Option<Vec<Function>>,
    /// A reduced basis of the divisor's lattice over k\[x\].
    pub reduced_basis: Option<Vec<Function>>,
    /// The successive minima, in any order.
    pub minima: Option<Vec<Rational>>,
    /// The dimension of L(D) over k.
    pub dimension: Option<usize>,
    /// The degree of the divisor.
    pub degree: Option<i64>,
    /// The genus of the curve.
    pub genus: Option<usize>,
    /// The degree over k of the full field of constants.
    pub constant_field_degree: Option<usize>,
    /// The ramification index and the residue degree of each place at infinity, in any order.
    pub infinite_places: Option<Vec<(usize, usize)>>,
}

impl DivisorClaim {
    /// Judges all that the claim states. An error means that nothing was verified.
    ///
    /// A function on another curve is an error, and so is a claim that says nothing.
    pub fn check(&self, divisor: &Divisor, engine: Engine) -> Result<Verdict> {
        let Self {
            basis,
            reduced_basis,
            minima,
            dimension,
            degree,
            genus,
            constant_field_degree,
            infinite_places,
        } = self;
        let curve = divisor.curve();
        if basis.iter().chain(reduced_basis).flatten().any(|function| !function.curve().is(curve)) {
            return Err(Error::input("a function of the claim is on another curve than the divisor"));
        }
        let problem = json!({
            "field": curve.field(),
            "variables": curve.scope().variables,
            "curve": curve.equation(),
            "divisor": divisor.to_string(),
        });
        let texts = |functions: &Vec<Function>| functions.iter().map(Function::to_string).collect();
        let claim = answer::of_some([
            ("basis", basis.as_ref().map(texts)),
            ("reduced_basis", reduced_basis.as_ref().map(texts)),
            ("minima", minima.as_ref().map(|minima| json!(minima))),
            ("dimension", dimension.map(Value::from)),
            ("degree", degree.map(Value::from)),
            ("genus", genus.map(Value::from)),
            ("constant_field_degree", constant_field_degree.map(Value::from)),
            ("infinite_places", infinite_places.as_ref().map(|pairs| json!(pairs))),
        ]);
        verdict(&problem, claim, engine)
    }
}
