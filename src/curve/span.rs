//! Linear relations between functions, over k and over k[x].

use dashu_ratio::RBig;

use super::element::Element;
use super::function_field::FunctionField;
use super::{Bivariate, Cycle};
use crate::algebra::field::Field;
use crate::algebra::matrix::PolyMatrix;
use crate::algebra::matrix::span::Span;
use crate::algebra::poly::Poly;
use crate::lattice::judge::{Claim, Refutation, judge};
use crate::lattice::{Form, Lattice};

/// How the span of some claimed functions differs from that of a right basis.
#[derive(Default)]
pub(crate) struct Comparison {
    /// The first claimed function outside the right span.
    pub outside: Option<usize>,
    /// The first right function outside the claimed span.
    pub missing: Option<usize>,
    /// A combination of the claimed functions that is zero, or for a lattice shorter than its longest term.
    pub shortening: Option<Shortening>,
}

pub(crate) struct Shortening {
    pub coefficients: Vec<String>,
    /// The norms of the combination and of its longest term, unless it is zero.
    pub norms: Option<[RBig; 2]>,
}

pub(super) fn common_denominator<F: Field>(functions: &[&Element<F>], field: &F) -> Poly<F> {
    functions.iter().fold(Poly::one(field), |common, function| common.lcm(&function.denominator, field))
}

/// The coefficients of the numerators over one denominator.
pub(super) fn flattened<F: Field>(functions: &[&Element<F>], field: &F) -> Vec<Vec<F::Elem>> {
    let common = common_denominator(functions, field);
    let numerators: Vec<_> = functions.iter().map(|function| function.over(&common, field)).collect();
    let mut lengths = vec![1];
    for numerator in &numerators {
        lengths.resize(lengths.len().max(numerator.len()), 0);
        lengths
            .iter_mut()
            .zip(numerator.coefficients())
            .for_each(|(length, c)| *length = c.len().max(*length));
    }
    let mut vectors = Vec::new();
    for numerator in numerators {
        let (mut vector, mut end) = (Vec::new(), 0);
        for (power, length) in lengths.iter().enumerate() {
            vector.extend_from_slice(numerator.coefficients().get(power).map_or(&[], Poly::coefficients));
            end += length;
            vector.resize(end, field.zero());
        }
        vectors.push(vector);
    }
    vectors
}

/// The span of some vectors, and the first relation between them, whose last coefficient is 1.
fn span<F: Field>(vectors: &[Vec<F::Elem>], width: usize, field: &F) -> (Span<F>, Option<Poly<F>>) {
    let (mut span, mut first) = (Span::new(field, width), None);
    for (index, vector) in vectors.iter().enumerate() {
        if let (Some(relation), None) = (span.relation_or_insert(vector), &first) {
            let mut coefficients = Poly::monomial(field.one(), index, field).into_coefficients();
            relation.into_iter().for_each(|(member, factor)| coefficients[member] = factor);
            first = Some(Poly::new(coefficients, field));
        }
    }
    (span, first)
}

/// The minimal polynomial of an element, from enough of its powers as vectors.
pub(super) fn minimal_polynomial<F: Field>(powers: &[Vec<F::Elem>], field: &F) -> Poly<F> {
    span(powers, powers[0].len(), field).1.expect("the powers outnumber the dimension")
}

/// Compares with L(D) the span over k of some functions, given by their coordinates on a reduced basis. Of each
/// function of that, L(D) holds so many multiples by powers of x. No claimed function is zero.
pub(crate) fn compare_spaces<F: Field>(counts: &[usize], claimed: &[&Element<F>], field: &F) -> Comparison {
    let mut right = Vec::new();
    for (index, &count) in counts.iter().enumerate() {
        let multiple = |power| Bivariate::monomial(Poly::monomial(field.one(), power, field), index);
        right.extend((0..count).map(|power| Element::whole(multiple(power), field)));
    }
    let vectors = flattened(&right.iter().chain(claimed.iter().copied()).collect::<Vec<_>>(), field);
    let width = vectors.first().map_or(0, Vec::len);
    let (right, claimed) = vectors.split_at(right.len());
    let first_outside =
        |span: &Span<F>, vectors: &[Vec<F::Elem>]| vectors.iter().position(|v| span.relation(v).is_none());
    let (claimed_span, relation) = span(claimed, width, field);
    let missing = first_outside(&claimed_span, right);
    let is_same = missing.is_none() && claimed_span.dimension() == right.len();
    let outside = if is_same { None } else { first_outside(&span(right, width, field).0, claimed) };
    let shortening = relation.map(|relation| {
        let text = |index| relation.slice(index, index + 1, field).to_text("", field);
        Shortening { coefficients: (0..claimed.len()).map(text).collect(), norms: None }
    });
    Comparison { outside, missing, shortening }
}

impl<F: Field> FunctionField<F> {
    /// Compares spans over k[x], and judges reducedness under the norm of the divisor.
    pub fn compare_lattices(
        &self,
        divisor: &Cycle,
        right: &[&Element<F>],
        claimed: &[&Element<F>],
        x: &str,
    ) -> Comparison {
        let (field, frame) = (&self.model.field, self.frame(divisor));
        // One denominator, for which the weights make up, spares a gcd for each entry.
        let common = common_denominator(&[right, claimed].concat(), field);
        let weights: Vec<RBig> =
            frame.weights.iter().map(|weight| weight - RBig::from(common.len() - 1)).collect();
        let [right, claimed] = [right, claimed].map(|functions| {
            let rows =
                functions.iter().map(|function| frame.coordinates(&function.over(&common, field), field));
            Lattice::from_polynomials(field, weights.clone(), PolyMatrix::new(rows.collect(), weights.len()))
        });
        let claim = Claim::new(claimed, Form::Reduced);
        let mut comparison = Comparison::default();
        for refutation in judge(&right, &claim, &|entry| entry.to_text(x, field)) {
            match refutation {
                Refutation::NotInLattice { row, .. } => comparison.outside = Some(row),
                Refutation::DoesNotGenerate { row, .. } => comparison.missing = Some(row),
                Refutation::NotReduced { coefficients, norm, longest_term, .. } => {
                    comparison.shortening =
                        Some(Shortening { coefficients, norms: norm.map(|norm| [norm, longest_term]) });
                }
                _ => unreachable!("nothing else was claimed"),
            }
        }
        comparison
    }
}
