//! Damages evidence, as a faulty or a dishonest prover would.

use polylat_oracle::BigRational;
use polylat_oracle::evidence::{Factor, Limbs, Matrix, Prover};
use serde_json::{Value, json};

use crate::check::evidence::Honest;
use crate::harness::generate::Choices;

/// Gives the honest answer, or makes one up where there is none, and then damages some of them.
pub(super) struct Forger<'c> {
    pub honest: Honest,
    pub choices: &'c mut Choices<'static>,
}

fn identity(height: usize, width: usize) -> Limbs {
    let row = |i| (0..width).map(|j| [vec![u64::from(i == j)], Vec::new()]).collect();
    Limbs { rows: (0..height).map(row).collect(), width }
}

impl Forger<'_> {
    fn damaged(&mut self, mut limbs: Limbs) -> Limbs {
        let (height, width) = (limbs.rows.len(), limbs.width);
        let [row, column] = [height, width].map(|count| self.choices.up_to(count.saturating_sub(1)));
        let word = self.choices.word(u64::MAX) >> self.choices.up_to(63);
        match self.choices.up_to(13) {
            0 => return identity(height, width),
            1 => return identity(height + self.choices.up_to(1), self.choices.up_to(width + 1)),
            _ if height * width == 0 => {}
            2 => limbs.rows[row][column][0].push(word),
            3 => limbs.rows[row][column][1] = vec![word, 0, 1],
            4 => limbs.rows[row][column] = [Vec::new(), vec![0]],
            5 => limbs.rows[row].iter_mut().for_each(|entry| entry[0].clear()),
            6 => limbs.rows[row].iter_mut().for_each(|entry| entry[0].insert(0, 0)),
            7 => drop(limbs.rows.remove(row)),
            8 => drop(limbs.rows[row].pop()),
            _ => {}
        }
        limbs
    }
}

impl Prover for Forger<'_> {
    fn quotient(
        &mut self,
        prime: Option<u64>,
        [vectors, basis]: [&Matrix; 2],
        weights: &[BigRational],
    ) -> Option<Limbs> {
        let honest = self.honest.quotient(prime, [vectors, basis], weights);
        Some(self.damaged(honest.unwrap_or_else(|| identity(vectors.height(), basis.height()))))
    }

    /// A basis of a smaller lattice has a true factor in the other direction, if the rows are reduced.
    fn factor(
        &mut self,
        prime: Option<u64>,
        [rows, basis]: [&Matrix; 2],
        weights: &[BigRational],
    ) -> Option<Factor> {
        let honest = self.honest.factor(prime, [rows, basis], weights);
        Some(match honest.filter(|factor| !matches!(factor, Factor::Both(..)) && !self.choices.one_in(4)) {
            Some(Factor::OfRows(factor)) => Factor::OfRows(self.damaged(factor)),
            Some(Factor::OfBasis(factor)) => Factor::OfBasis(self.damaged(factor)),
            _ if self.choices.one_in(2) => Factor::OfBasis(self.quotient(prime, [basis, rows], weights)?),
            _ => Factor::Both(
                self.quotient(prime, [rows, basis], weights)?,
                self.quotient(prime, [basis, rows], weights)?,
            ),
        })
    }

    fn completion(
        &mut self,
        prime: Option<u64>,
        matrix: &Matrix,
        relations: Option<&Matrix>,
    ) -> Option<(Option<Limbs>, Limbs)> {
        let (height, width) = (matrix.height(), matrix.width());
        let (left, border) = match self.choices.up_to(5) {
            0 => (Some(identity(width, height)), identity(width, 0)),
            1 => (None, identity(height, height - width)),
            _ => self.honest.completion(prime, matrix, relations)?,
        };
        Some((left.map(|left| self.damaged(left)), self.damaged(border)))
    }

    fn product(&mut self, prime: Option<u64>, factors: [&Matrix; 2]) -> Option<Limbs> {
        self.honest.product(prime, factors).map(|product| self.damaged(product))
    }
}

/// Changes one part of the evidence of a certificate.
pub(super) fn damage_certificate(certificate: &mut Value, choices: &mut Choices) {
    let mut part = &mut certificate["evidence"];
    for _ in 0..=choices.up_to(3) {
        let count = part.as_array().map(Vec::len).or(part.as_object().map(|members| members.len()));
        let Some(index) = count.and_then(|count| count.checked_sub(1)).map(|last| choices.up_to(last)) else {
            break;
        };
        part = match part {
            Value::Object(members) => members.values_mut().nth(index).expect("it was counted"),
            items => &mut items[index],
        };
    }
    match (part, choices.up_to(3)) {
        (Value::Array(items), 0) => drop(items.pop()),
        (Value::Array(items), 1) => items.extend(items.first().cloned()),
        (Value::Array(items), 2) => items.reverse(),
        (part @ Value::Array(_), _) => *part = json!({"numerator": [1], "denominator": [0, 1]}),
        (part, digit) => *part = digit.into(),
    }
}
