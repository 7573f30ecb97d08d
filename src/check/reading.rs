//! A problem and a claim in canonical form, as they were read.

use serde_json::{Value, json};

use super::{CurveClaim, WrittenClaim};
use crate::control::Result;
use crate::text::answer::{Answer, number, rational, rationals};
use crate::text::{CurveProblem, Module, Problem, TextMatrix, answer};
use crate::value::formula::Scope;

fn object<'k>(members: impl IntoIterator<Item = (&'k str, Option<Value>)>) -> Value {
    answer::of_some(members).into()
}

pub(super) fn of_problem(problem: &Problem, scope: &Scope) -> Result<Value> {
    Ok(object([
        ("field", Some(problem.field.value(scope)?.to_string().into())),
        ("variable", Some(scope.variables[0].as_str().into())),
        ("weights", problem.weights.as_deref().map(rationals)),
        ("rows", Some(problem.rows.printed(&problem.field, scope)?.into())),
        ("order", problem.module.orders().map(|orders| json!(orders))),
        ("kernel", (problem.module == Module::Kernel).then_some(true.into())),
    ]))
}

pub(super) fn of_lattice(problem: &Problem, scope: &Scope, claim: &WrittenClaim) -> Result<Answer> {
    let printed = |matrix: Option<&TextMatrix>| -> Result<Option<Value>> {
        matrix.map(|matrix| matrix.printed(&problem.field, scope).map(Value::from)).transpose()
    };
    let (ball, layout) = (claim.ball.as_ref(), claim.layout);
    let read_claim = object([
        ("form", Some(claim.form.name().into())),
        ("shifts", claim.shifts.as_deref().map(rationals)),
        ("ordered", layout.is_ordered.then_some(true.into())),
        ("zero_rows", layout.zero_rows().map(Value::from)),
        ("rank", claim.rank.map(Value::from)),
        ("minima", claim.minima.as_deref().map(rationals)),
        ("basis", printed(Some(&claim.basis))?),
        ("transform", printed(claim.transform.as_ref())?),
        ("radius", ball.map(|ball| rational(&ball.radius))),
        (
            "dimension",
            ball.and_then(|ball| ball.dimension.clone()).map(|dimension| number(&dimension.into())),
        ),
        ("ball", printed(ball.and_then(|ball| ball.vectors.as_ref()))?),
        ("trace", claim.trace.and_then(|trace| serde_json::from_str(trace.raw()).ok())),
    ]);
    Ok(answer::of([("problem", of_problem(problem, scope)?), ("claim", read_claim)]))
}

pub(super) fn of_curve(problem: &CurveProblem, claim: &CurveClaim) -> Result<Answer> {
    let divisor = problem.prepare()?;
    let curve = divisor.curve();
    let read_problem = json!({
        "field": problem.field.value(&problem.scope)?,
        "variables": problem.scope.variables,
        "curve": curve.equation(),
        "divisor": divisor.to_string(),
    });
    let printed = |list: &Option<TextMatrix>| -> Result<Option<Value>> {
        let texts =
            |list: &TextMatrix| list.evaluate(curve.scope(), |entry| Ok(curve.evaluate(entry)?.to_string()));
        list.as_ref().map(|list| Ok(texts(list)?.concat().into())).transpose()
    };
    let integer = |integer: &dashu_int::IBig| number(&integer.clone().into());
    let pairs = |pairs: &Vec<_>| pairs.iter().map(|(e, f)| json!([integer(e), integer(f)])).collect();
    let read_claim = object([
        ("genus", claim.genus.as_ref().map(integer)),
        ("constant_field_degree", claim.constant_field_degree.as_ref().map(integer)),
        ("infinite_places", claim.infinite_places.as_ref().map(pairs)),
        ("degree", claim.degree.as_ref().map(integer)),
        ("dimension", claim.dimension.as_ref().map(integer)),
        ("minima", claim.minima.as_deref().map(rationals)),
        ("reduced_basis", printed(&claim.reduced_basis)?),
        ("basis", printed(&claim.basis)?),
    ]);
    Ok(answer::of([("problem", read_problem), ("claim", read_claim)]))
}
