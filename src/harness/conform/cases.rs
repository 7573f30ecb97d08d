//! The cases of a run: the corpus first, and then generated ones. Each is a function of its index.

use dashu_ratio::RBig;
use serde_json::{Value, json};

use super::Options;
use crate::control::{Result, Sort};
use crate::harness::generate;
use crate::harness::generate::{Choices, Constants, Variety, WeightKind};
use crate::text::{CurveProblem, Input, Settings, Source};
use crate::value::Divisor;

const LATTICES: &str = include_str!("../../../corpus/lattices.jsonl");
const CURVES: &str = include_str!("../../../corpus/curves.jsonl");
/// Curves of degree up to 4 in y, which other systems answer within a time-out.
const LARGEST_CURVE_SIZE: usize = 5;

pub(crate) struct Cases<'s> {
    options: &'s Options,
    fields: Vec<Constants>,
    corpus: Vec<Value>,
}

impl<'s> Cases<'s> {
    pub fn new(options: &'s Options) -> Result<Self> {
        let mut fields = Constants::read_all(&options.fields, &options.limits)?;
        let is_selected = |case: &Value| {
            let has_field = fields.is_empty() || fields.iter().any(|field| case["field"] == field.text);
            has_field && weight_kind(case) <= options.weights
        };
        let lines = if options.riemann_roch { CURVES } else { LATTICES }.lines();
        let cases = lines.map(|line| serde_json::from_str(line).expect("the corpus is JSON"));
        let mut corpus: Vec<Value> = cases.filter(is_selected).collect();
        corpus.arrange_by_key(|case| question(case).to_string().len());
        // However few cases are asked for, some should be new.
        corpus.truncate((options.cases / 2).try_into().unwrap_or(usize::MAX));
        if fields.is_empty() {
            fields = Constants::every_kind().to_vec();
        }
        Ok(Self { options, fields, corpus })
    }

    pub fn len(&self) -> u64 {
        self.options.shard.share_of(self.options.cases)
    }

    /// Each case's name, and its problem.
    pub(super) fn iter(&self) -> impl Iterator<Item = Result<(String, Value)>> {
        self.options.shard.indices(self.options.cases).map(|index| {
            if let Some(case) = usize::try_from(index).ok().and_then(|index| self.corpus.get(index)) {
                return Ok((
                    format!("corpus-{}", case["name"].as_str().unwrap_or_default()),
                    self.question(case),
                ));
            }
            let number = index - self.corpus.len() as u64;
            Ok((format!("seed-{}-case-{number}", self.options.seed), self.question(&self.generated(number)?)))
        })
    }

    fn question(&self, case: &Value) -> Value {
        let mut problem = question(case);
        if let Some(form) = self.options.form {
            problem["form"] = form.name().into();
        }
        problem
    }

    fn generated(&self, number: u64) -> Result<Value> {
        if self.options.riemann_roch { Ok(self.curve(number)) } else { self.lattice(number) }
    }

    fn lattice(&self, number: u64) -> Result<Value> {
        let Options { weights, seed, .. } = *self.options;
        let variety = Variety { fields: &self.fields, weights, huge_weights: false, size: Variety::LARGEST };
        let mut problem = variety.case(seed, number)?.problem();
        if !is_fair(&problem) {
            problem["weights"] = json!(["0"]);
            problem["rows"].as_array_mut().into_iter().flatten().for_each(|row| *row = json!(["0"]));
        }
        Ok(problem)
    }

    /// Draws until the equation is a curve, and writes that as a plain polynomial.
    fn curve(&self, number: u64) -> Value {
        let mut choices = Choices::seeded(self.options.seed, number);
        let size = LARGEST_CURVE_SIZE.min((number / 2 + 1).ilog2() as usize);
        loop {
            let mut problem = generate::draw_curve(&mut choices, &self.fields, size);
            if let Ok(divisor) = prepare(&problem) {
                problem["curve"] = divisor.curve().equation().into();
                problem["divisor"] = problem["divisor"].as_str().map(|text| text.replace("+ -", "- ")).into();
                return problem;
            }
        }
    }
}

/// Offers ever smaller problems, for as long as one of them still fails.
pub(super) fn shrink(problem: &Value, still_fails: &mut dyn FnMut(&Value) -> bool) {
    generate::shrink(problem, &mut |candidate| is_fair(candidate) && still_fails(candidate));
}

/// Whether an implementation must answer the problem: a curve and its divisor exist, a space has a dimension.
fn is_fair(problem: &Value) -> bool {
    if problem.get("curve").is_some() { prepare(problem).is_ok() } else { problem["weights"] != json!([]) }
}

fn prepare(problem: &Value) -> Result<Divisor> {
    let (source, settings) = (Source::new("the case", problem.to_string()), Settings::default());
    CurveProblem::read(Some(&Input::single(&source, &settings.limits)?), &settings)?.prepare()
}

/// The keys that the command gets, with no default left for it to know.
fn question(case: &Value) -> Value {
    if case.get("curve").is_some() {
        json!({"field": case["field"], "curve": case["curve"], "divisor": case["divisor"]})
    } else {
        json!({"field": case["field"], "variable": "t", "weights": case["weights"], "rows": case["rows"]})
    }
}

fn weight_kind(case: &Value) -> WeightKind {
    let weights = case["weights"].as_array().into_iter().flatten();
    let kind = |weight: RBig| match weight {
        _ if weight.is_zero() => WeightKind::Zero,
        _ if weight.is_int() => WeightKind::Integer,
        _ => WeightKind::Rational,
    };
    weights.filter_map(|weight| weight.as_str()?.parse().ok()).map(kind).max().unwrap_or(WeightKind::Zero)
}
