//! A prover that gives the answers which a statement dictates, and finds the others by the oracle's definitions.

use polylat_oracle::evidence::{self, Factor, Fractions, Limbs, Prover};
use polylat_oracle::{BigRational, BigUint, Field, Lattice, Matrix, Polynomial, RationalFunction};

use super::statement::{Statement, matrix};

/// It reads the keys `quotient`, `of_rows`, `of_basis`, `left` and `border`, and `first_product` and
/// `second_product` for the two requests of approximants. The value `none` refuses an answer.
pub struct Scripted<'s> {
    statement: &'s Statement,
    /// The prime of the last request for a product.
    last_product: Option<Option<u64>>,
}

/// A matrix of the definitions, as statements write it.
pub fn text(matrix: &Matrix) -> String {
    if matrix.row_count() == 0 || matrix.column_count() == 0 {
        return format!("{}x{}", matrix.row_count(), matrix.column_count());
    }
    let row = |row: &Vec<RationalFunction>| Vec::from_iter(row.iter().map(ToString::to_string)).join(",");
    Vec::from_iter(matrix.rows().iter().map(row)).join(";")
}

/// A matrix over a finite field, in the arithmetic of the definitions.
pub fn value(field: &Field, matrix: &evidence::Matrix) -> Matrix {
    let (base, limbs) = (field.base().unwrap_or(field), field.characteristic().bits().div_ceil(64) as usize);
    let digit = |words: &[u64]| base.integer(words.iter().rfold(BigUint::ZERO, |n, word| (n << 64) + word));
    let constant = |words: &[u64]| match field.base() {
        Some(_) => field.class_of(&Polynomial::new(base, words.chunks(limbs).map(digit).collect()).unwrap()),
        None => Ok(digit(words)),
    };
    let polynomial = |words: &[u64]| {
        let coefficients = words.chunks(limbs * field.degree()).map(|words| constant(words).unwrap());
        Polynomial::new(field, coefficients.collect()).unwrap()
    };
    let mut entries = matrix.entries().map(|entry| match entry.limbs() {
        [above, below] if below.is_empty() => polynomial(&above).into(),
        [above, below] => RationalFunction::new(polynomial(&above), polynomial(&below)).unwrap(),
    });
    let rows = (0..matrix.height()).map(|_| entries.by_ref().take(matrix.width()).collect()).collect();
    Matrix::new(field, matrix.width(), rows).unwrap()
}

/// A polynomial matrix with vectors = quotient * rows, if there is one.
pub fn quotient(vectors: &Matrix, rows: &Matrix) -> Option<Matrix> {
    let lattice = Lattice::unweighted(rows.clone());
    let coordinates = vectors.rows().iter().map(|vector| lattice.coordinates(vector).unwrap());
    Some(Matrix::new(rows.field(), rows.row_count(), coordinates.collect::<Option<_>>()?).unwrap().into())
}

impl<'s> Scripted<'s> {
    pub fn new(statement: &'s Statement) -> Self {
        Self { statement, last_product: None }
    }

    fn answer(
        &self,
        key: &str,
        prime: Option<u64>,
        [x, y]: [&evidence::Matrix; 2],
        honest: fn(&Matrix, &Matrix) -> Option<Matrix>,
    ) -> Option<Limbs> {
        let field = prime.map_or(self.statement.field.clone(), |p| Field::prime(p).unwrap());
        let answer = match self.statement.text(key) {
            Some("none") => return None,
            Some("1/0") => return Some(Limbs { rows: vec![vec![[vec![1], vec![0]]]], width: 1 }),
            Some(dictated) => dictated.to_owned(),
            None => text(&honest(&value(&field, x), &value(&field, y))?),
        };
        let answer = matrix(&Fractions::new(&field), &answer);
        let mut entries = answer.entries().map(|entry| entry.limbs().map(Vec::from));
        let rows = (0..answer.height()).map(|_| entries.by_ref().take(answer.width()).collect()).collect();
        Some(Limbs { rows, width: answer.width() })
    }
}

impl Prover for Scripted<'_> {
    fn quotient(
        &mut self,
        prime: Option<u64>,
        pair: [&evidence::Matrix; 2],
        _: &[BigRational],
    ) -> Option<Limbs> {
        self.answer("quotient", prime, pair, quotient)
    }

    fn factor(
        &mut self,
        prime: Option<u64>,
        [rows, basis]: [&evidence::Matrix; 2],
        _: &[BigRational],
    ) -> Option<Factor> {
        let of_rows = || self.answer("of_rows", prime, [rows, basis], quotient);
        let of_basis = || self.answer("of_basis", prime, [basis, rows], quotient);
        Some(match ["of_rows", "of_basis"].map(|key| self.statement.text(key).is_some()) {
            [_, false] => Factor::OfRows(of_rows()?),
            [false, true] => Factor::OfBasis(of_basis()?),
            [true, true] => Factor::Both(of_rows()?, of_basis()?),
        })
    }

    /// The honest X is a left inverse, which needs no border.
    fn completion(
        &mut self,
        prime: Option<u64>,
        tall: &evidence::Matrix,
        _: Option<&evidence::Matrix>,
    ) -> Option<(Option<Limbs>, Limbs)> {
        let left = match self.statement.text("left") {
            Some("identity") => None,
            _ => Some(self.answer("left", prime, [tall; 2], |tall, _| {
                quotient(&Matrix::identity(tall.field(), tall.column_count()), tall)
            })?),
        };
        let border = self.answer("border", prime, [tall; 2], |tall, _| {
            Matrix::new(tall.field(), 0, vec![Vec::new(); tall.column_count()]).ok()
        });
        Some((left, border?))
    }

    fn product(&mut self, prime: Option<u64>, factors: [&evidence::Matrix; 2]) -> Option<Limbs> {
        let is_second = self.last_product.replace(prime) == Some(prime);
        let key = if is_second { "second_product" } else { "first_product" };
        self.answer(key, prime, factors, |left, right| left.multiply(right).ok())
    }
}
