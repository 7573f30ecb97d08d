//! Writes a certificate, as text: a tree of its many numbers would take ten times the memory.

use std::fmt::Write;

use serde_json::json;

use super::evidence;
use crate::check::WrittenClaim;
use crate::control::{Limit, Result};
use crate::text::answer::{number, rational, rationals};
use crate::text::{Module, Problem};
use crate::value::formula::Scope;
use crate::value::{Matrix, Polynomial};

/// The certificate of a claim, which is valid if the claim is true.
pub(crate) fn write(problem: &Problem, claim: &WrittenClaim, scope: &Scope) -> Result<String> {
    let lattice = problem.lattice(scope)?;
    let (field, said, layout) = (lattice.field(), claim.value(&lattice)?, claim.layout);
    let rows = if problem.module == Module::Span {
        lattice.matrix()
    } else {
        problem.rows.value(&field, scope, 0)?
    };
    let evidence = evidence::find(&rows, &problem.module, &lattice, &said)?;

    let stated_rows = said.basis.rows()[..said.basis.height() - layout.restored_rows].to_vec();
    let ball = claim.ball.as_ref();
    let problem_members = [
        ("field", Some(json!(field).to_string())),
        ("variable", Some(json!(scope.variables[0]).to_string())),
        ("weights", Some(rationals(&problem.weights()).to_string())),
        ("order", problem.module.orders().map(|orders| json!(orders).to_string())),
        ("kernel", (problem.module == Module::Kernel).then(|| "true".into())),
        ("rows", Some(matrix(&rows))),
    ];
    let claim_members = [
        ("form", Some(json!(claim.form.name()).to_string())),
        ("ordered", layout.is_ordered.then(|| "true".into())),
        ("zero_rows", layout.zero_rows().map(|word| json!(word).to_string())),
        ("rank", claim.rank.map(|rank| rank.to_string())),
        ("minima", claim.minima.as_deref().map(|minima| rationals(minima).to_string())),
        ("basis", Some(matrix(&Matrix::new(&field, stated_rows, said.basis.width())))),
        ("transform", said.transform.as_ref().map(matrix)),
        ("radius", ball.map(|ball| rational(&ball.radius).to_string())),
        (
            "dimension",
            ball.and_then(|ball| ball.dimension.clone()).map(|count| number(&count.into()).to_string()),
        ),
        ("ball", said.ball.as_ref().map(matrix)),
        (
            "trace",
            claim
                .trace
                .and_then(|trace| trace.raw().parse::<serde_json::Value>().ok())
                .map(|trace| trace.to_string()),
        ),
    ];
    let text = object(vec![
        ("problem", Some(object(problem_members.into()))),
        ("claim", Some(object(claim_members.into()))),
        ("evidence", Some(object(evidence.iter().map(|(key, value)| (*key, Some(matrix(value)))).collect()))),
    ]);
    scope.limits.check(Limit::Output, text.len() as f64, "the size of the certificate")?;
    Ok(text)
}

fn object(members: Vec<(&str, Option<String>)>) -> String {
    let members: Vec<_> =
        members.into_iter().filter_map(|(key, text)| Some(format!("\"{key}\":{}", text?))).collect();
    format!("{{{}}}", members.join(","))
}

fn list<T>(text: &mut String, items: &[T], item: &dyn Fn(&mut String, &T)) {
    text.push('[');
    for (index, value) in items.iter().enumerate() {
        text.push_str(if index > 0 { "," } else { "" });
        item(text, value);
    }
    text.push(']');
}

fn matrix(matrix: &Matrix) -> String {
    let mut text = String::new();
    list(&mut text, matrix.rows(), &|text, row| {
        list(text, row, &|text, entry| {
            if entry.is_polynomial() {
                return polynomial(text, &entry.numerator());
            }
            text.push_str("{\"numerator\":");
            polynomial(text, &entry.numerator());
            text.push_str(",\"denominator\":");
            polynomial(text, &entry.denominator());
            text.push('}');
        })
    });
    text
}

/// The coefficients are integers over a prime field, and strings over any other.
fn polynomial(text: &mut String, polynomial: &Polynomial) {
    if let Some(residues) = polynomial.residues() {
        return list(text, &residues, &|text, &residue| text.push_str(itoa::Buffer::new().format(residue)));
    }
    let is_prime_field =
        polynomial.field().generator_name().is_none() && polynomial.field().order().is_some();
    list(text, &polynomial.coefficients(), &|text, coefficient| {
        let written = if is_prime_field {
            write!(text, "{coefficient}")
        } else {
            write!(text, "{}", json!(coefficient.to_string()))
        };
        written.expect("a string takes any text");
    });
}
