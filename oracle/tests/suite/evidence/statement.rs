//! Problems, claims and evidence, written as `key: value | key: value`. A later key replaces an earlier one, so a
//! near miss is a true statement with a few words added.

use std::collections::BTreeMap;

use polylat_oracle::evidence::{
    Ball, Certificate, Claim, Dialogue, Entry, Evidence, Fractions, Judge, Matrix, Module, Problem, Result,
    Space, Term, Unproved,
};
use polylat_oracle::{BigRational, Field, Form};

use super::prover::Scripted;
use crate::reader::{self, Expression};

/// Small and large primes in a word and beyond it, an extension of each, QQ and a number field.
pub const FIELDS: [&str; 8] = [
    "GF(2)",
    "GF(65521)",
    "GF(18446744073709551557)",
    "GF(170141183460469231731687303715884105727)",
    "GF(3)[a]/(a^3 - a - 1)",
    "GF(170141183460469231731687303715884105727)[a]/(a^2 + 1)",
    "QQ",
    "QQ[a]/(a^2 - a/3 - 1/2)",
];

/// The keys of the matrices that a `Certificate` holds.
const EVIDENCE: &str = "rows_to_basis basis_to_rows right_inverse image rows_to_image errors first_terms_inverse \
    basis_to_power leading_inverse transform_inverse basis_to_reduced reduced_to_basis ball_coordinates";

pub fn not_shown<T>(statement: &'static str) -> Result<T> {
    Err(Unproved::NotShown(statement))
}

/// The value of a formula, with nothing cancelled.
pub fn entry(fractions: &Fractions, formula: &Expression) -> Entry {
    match formula {
        Expression::Integer(n) => fractions.integer(n.clone()),
        Expression::Name(name) => {
            let [degree, power] = ["t", "a"].map(|own| usize::from(name == own));
            assert_eq!(degree + power, 1, "`{name}` has no value");
            fractions.terms(&[Term { is_negative: false, coefficient: 1, degree, power }])
        }
        Expression::Power(base, exponent) => {
            fractions.pow(&entry(fractions, base), (*exponent).into()).unwrap()
        }
        Expression::Binary(left, operator, right) => {
            let (left, right) = (entry(fractions, left), entry(fractions, right));
            let value = match operator {
                '+' => fractions.add(left, right),
                '-' => fractions.add(left, fractions.neg(right)),
                '*' => fractions.mul(&left, &right),
                _ => fractions.mul(&left, &fractions.inverse(right).unwrap()),
            };
            value.unwrap()
        }
    }
}

/// Rows between semicolons, or a shape such as `0x2` for a matrix of zeros.
pub fn matrix(fractions: &Fractions, text: &str) -> Matrix {
    if let Some((height, width)) = text.split_once('x') {
        let [height, width] = [height, width].map(|n| n.parse().unwrap());
        let row = || (0..width).map(|_| fractions.terms(&[])).collect();
        return fractions.matrix((0..height).map(|_| row()).collect(), width).unwrap();
    }
    let row = |row: &str| Vec::from_iter(row.split(',').map(|x| entry(fractions, &Expression::read(x))));
    let rows = Vec::from_iter(text.split(';').map(row));
    let width = rows[0].len();
    fractions.matrix(rows, width).unwrap()
}

pub struct Statement {
    pub field: Field,
    pub fractions: Fractions,
    values: BTreeMap<String, String>,
}

impl Statement {
    /// The field is GF(65521) unless the text names one. The value `-` removes a key.
    pub fn new(texts: &[&str]) -> Self {
        let pairs = texts.iter().flat_map(|text| text.split('|')).filter(|pair| !pair.is_empty());
        let pairs = pairs.map(|pair| pair.split_once(':').unwrap());
        let mut values =
            BTreeMap::from_iter(pairs.map(|(key, value)| (key.trim().into(), value.trim().into())));
        values.retain(|_, value: &mut String| value != "-");
        let field = reader::field(values.get("field").map_or("GF(65521)", String::as_str));
        Self { fractions: Fractions::new(&field), field, values }
    }

    pub fn text(&self, key: &str) -> Option<&str> {
        self.values.get(key).map(String::as_str)
    }

    pub fn get(&self, key: &str) -> Option<Matrix> {
        Some(matrix(&self.fractions, self.text(key)?))
    }

    pub fn matrix(&self, key: &str) -> Matrix {
        self.get(key).expect(key)
    }

    fn list<T: std::str::FromStr<Err: std::fmt::Debug>>(&self, key: &str) -> Option<Vec<T>> {
        Some(self.text(key)?.split_terminator(',').map(|item| item.trim().parse().unwrap()).collect())
    }

    pub fn problem(&self) -> Problem<'_> {
        let rows = self.matrix("rows");
        let (module, dimension) = match (self.text("kernel"), self.list("orders")) {
            (Some(_), _) => (Module::Kernel, rows.height()),
            (_, Some(orders)) => (Module::Approximants(orders), rows.height()),
            _ => (Module::Span, rows.width()),
        };
        let weights = self.list("weights").unwrap_or(vec![BigRational::default(); dimension]);
        Problem { space: Space { fractions: &self.fractions, weights }, rows, module }
    }

    pub fn claim(&self) -> Claim {
        let ball = self.text("radius").map(|radius| Ball {
            radius: reader::rational(radius),
            dimension: self.text("dimension").map(|n| n.parse().unwrap()),
            vectors: self.get("ball"),
            echelon: self.get("ball_to_echelon").map(|constants| [constants, self.matrix("ball_echelon")]),
        });
        let form = match self.text("form").unwrap_or("Reduced") {
            "Reduced" => Form::Reduced,
            "Semi" => Form::Semi,
            "WeakPopov" => Form::WeakPopov,
            "Popov" => Form::Popov,
            other => panic!("{other} is no form"),
        };
        Claim {
            basis: self.matrix("basis"),
            form,
            rank: self.text("rank").map(|n| n.parse().unwrap()),
            minima: self.list("minima"),
            transform: self.get("transform"),
            ball,
            reduced: self.get("reduced"),
        }
    }

    pub fn certificate(&self) -> Certificate<'_> {
        let matrices = EVIDENCE.split_whitespace().filter_map(|key| Some((key, self.get(key)?)));
        Certificate::new(&self.fractions, matrices.collect())
    }

    pub fn confirm(&self, evidence: &mut dyn Evidence) -> Result<()> {
        Judge { problem: &self.problem(), evidence }.confirm(&self.claim())
    }

    /// Puts a question to a judge who is in dialogue with this statement's prover.
    pub fn ask<T>(&self, question: impl FnOnce(&mut Judge) -> T) -> T {
        let evidence = &mut Dialogue { fractions: &self.fractions, prover: &mut Scripted::new(self) };
        question(&mut Judge { problem: &self.problem(), evidence })
    }
}

/// The base is confirmed, and each change to it has its own outcome.
#[track_caller]
pub fn assert_outcomes(base: &str, changes: &[(&str, Result<()>)], judge: impl Fn(&Statement) -> Result<()>) {
    assert_eq!(judge(&Statement::new(&[base])), Ok(()), "{base}");
    for (change, outcome) in changes {
        assert_eq!(judge(&Statement::new(&[base, change])), *outcome, "{base} | {change}");
    }
}

pub fn by_dialogue(statement: &Statement) -> Result<()> {
    statement.ask(|judge| judge.confirm(&statement.claim()))
}

/// What several conditions say when they fail.
pub const SHAPES: Result<()> = Err(Unproved::NotShown("that the shapes fit"));
pub const PRODUCT: Result<()> = Err(Unproved::NotShown("that a product is right"));
pub const RANK: Result<()> = Err(Unproved::NotShown("that some rows are independent"));
pub const DETERMINANT: Result<()> = Err(Unproved::NotShown("that a determinant has no other factor"));
pub const PIVOTS: Result<()> = Err(Unproved::NotShown("that the pivots are distinct"));
pub const NO_ANSWER: Result<()> = Err(Unproved::NotShown("anything, for the prover gave no answer"));
