//! The judge on the optimised arithmetic: it compares a claim with an answer that valuations have confirmed.

use dashu_int::IBig;
use serde_json::json;

use super::{BasisKind, CurveClaim};
use crate::check::Witness;
use crate::control::Result;
use crate::curve::Shortening;
use crate::text::TextMatrix;
use crate::value::{Divisor, Function, Place, RiemannRochSpace};

/// The witnesses against a claim, and what was computed to find them.
pub(super) struct Judged {
    pub witnesses: Vec<Witness>,
    pub space: RiemannRochSpace,
    pub lists: Vec<List>,
}

/// A claimed basis.
pub(super) struct List {
    pub kind: BasisKind,
    pub functions: Vec<Function>,
    /// Their coordinates on the reduced basis, if the judge needed them.
    pub coordinates: Option<Vec<Function>>,
    /// The index of a function outside the space, and a place that shows it.
    pub pole: Option<(usize, Place)>,
}

pub(super) fn judge(divisor: &Divisor, claim: &CurveClaim) -> Result<Judged> {
    let (curve, space) = (divisor.curve(), divisor.riemann_roch()?);
    space.confirm()?;
    let mut witnesses = Vec::new();
    let lists = claim.bases().map(|(kind, texts)| against_basis(&space, kind, texts, &mut witnesses));
    let lists = lists.collect::<Result<_>>()?;
    if claim.minima.as_deref().is_some_and(|minima| minima != space.norms()) {
        witnesses.push(Witness::wrong_minima(space.norms()));
    }
    let numbers = [
        ("genus", &claim.genus, curve.genus() as i64),
        ("constant_field_degree", &claim.constant_field_degree, curve.constant_field_degree() as i64),
        ("degree", &claim.degree, divisor.degree()),
        ("dimension", &claim.dimension, space.dimension() as i64),
    ];
    let wrong = numbers
        .into_iter()
        .filter(|(_, said, right)| said.as_ref().is_some_and(|said| *said != IBig::from(*right)));
    witnesses.extend(wrong.map(|(key, _, right)| Witness::wrong_value(key, right)));
    let pairs = curve.infinite_pairs();
    let right: Vec<(IBig, IBig)> = pairs.iter().map(|&(e, f)| (e.into(), f.into())).collect();
    if claim.infinite_places.as_deref().is_some_and(|said| said != right) {
        witnesses.push(Witness::wrong_value("infinite_places", json!(pairs)));
    }
    Ok(Judged { witnesses, space, lists })
}

fn against_basis(
    space: &RiemannRochSpace,
    kind: BasisKind,
    texts: &TextMatrix,
    witnesses: &mut Vec<Witness>,
) -> Result<List> {
    let curve = space.divisor().curve();
    let functions = texts.evaluate(curve.scope(), |expression| curve.evaluate(expression))?.concat();
    let count = functions.len();
    let (positions, claimed): (Vec<usize>, Vec<Function>) =
        functions.iter().cloned().enumerate().filter(|(_, function)| !function.is_zero()).unzip();
    let coordinates = (kind == BasisKind::Space).then(|| space.coordinates(&functions)).transpose()?;
    let (comparison, right) = match &coordinates {
        Some(all) => {
            space.compare_basis(&positions.iter().map(|&index| all[index].clone()).collect::<Vec<_>>())?
        }
        None => space.compare_reduced_basis(&claimed)?,
    };
    let mut pole = None;
    if let Some(index) = comparison.outside {
        let found = space.excess_pole(&claimed[index], kind == BasisKind::Reduced)?;
        let printed = found.as_ref().map(|(place, valuation, least)| (place.to_string(), *valuation, *least));
        witnesses.push(kind.outside(positions[index], claimed[index].to_string(), printed));
        pole = found.map(|(place, ..)| (positions[index], place));
    }
    witnesses.extend(comparison.missing.map(|index| kind.missing(right[index].to_string())));
    if let Some(shortening) = comparison.shortening {
        let mut coefficients = vec!["0".to_owned(); count];
        positions.iter().zip(shortening.coefficients).for_each(|(position, c)| coefficients[*position] = c);
        witnesses.push(kind.shortened(Shortening { coefficients, norms: shortening.norms }));
    }
    Ok(List { kind, functions, coordinates, pole })
}
