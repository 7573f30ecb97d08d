//! The optimised path's side of the dialogue with the oracle.

use polylat_oracle::BigRational;
use polylat_oracle::evidence::{self, Limbs, Prover};

use crate::check::oracle::neutral;
use crate::lattice::evidence::Factor;
use crate::value::{Field, Lattice, Matrix, RationalFunction};

/// Answers as well as it can.
pub(crate) struct Honest(Field);

impl Honest {
    pub fn new(lattice: &Lattice) -> Self {
        Self(lattice.field())
    }

    fn value(&self, prime: Option<u64>, matrix: &evidence::Matrix) -> Option<Matrix> {
        let field = prime.map_or(Some(self.0.clone()), |p| Field::prime(p).ok())?;
        let mut entries = matrix.entries().map(|entry| {
            let [above, below] = entry.limbs();
            RationalFunction::from_limbs(&field, [&above, &below])
        });
        let rows = (0..matrix.height()).map(|_| entries.by_ref().take(matrix.width()).collect()).collect();
        Some(Matrix::new(&field, rows, matrix.width()))
    }

    fn lattice(
        &self,
        prime: Option<u64>,
        rows: &evidence::Matrix,
        weights: &[BigRational],
    ) -> Option<Lattice> {
        let rows = self.value(prime, rows).filter(|rows| rows.width() == weights.len())?;
        let scope = rows.field().scope(&[]);
        Some(Lattice::in_scope(rows, weights.iter().map(neutral).collect(), &scope))
    }
}

fn limbs(matrix: Matrix) -> Limbs {
    let row = |row: &Vec<RationalFunction>| row.iter().map(RationalFunction::limbs).collect();
    Limbs { rows: matrix.rows().iter().map(row).collect(), width: matrix.width() }
}

impl Prover for Honest {
    fn quotient(
        &mut self,
        prime: Option<u64>,
        [vectors, basis]: [&evidence::Matrix; 2],
        weights: &[BigRational],
    ) -> Option<Limbs> {
        self.lattice(prime, vectors, weights)?
            .coordinates_in(&self.lattice(prime, basis, weights)?)
            .map(limbs)
    }

    fn factor(
        &mut self,
        prime: Option<u64>,
        [rows, basis]: [&evidence::Matrix; 2],
        weights: &[BigRational],
    ) -> Option<evidence::Factor> {
        Some(
            match self.lattice(prime, rows, weights)?.smaller_factor(&self.lattice(prime, basis, weights)?)? {
                Factor::OfRows(factor) => evidence::Factor::OfRows(limbs(factor)),
                Factor::OfBasis(factor) => evidence::Factor::OfBasis(limbs(factor)),
                Factor::Both(of_rows, of_basis) => evidence::Factor::Both(limbs(of_rows), limbs(of_basis)),
            },
        )
    }

    /// X is small if there are many more rows than columns, and W if there are few. The compression of the equations
    /// of a kernel completes its basis to a unimodular matrix.
    fn completion(
        &mut self,
        prime: Option<u64>,
        matrix: &evidence::Matrix,
        relations: Option<&evidence::Matrix>,
    ) -> Option<(Option<Limbs>, Limbs)> {
        if let Some(equations) = relations.filter(|_| matrix.height() < 2 * matrix.width()) {
            return Some((None, limbs(self.value(prime, equations)?.compression()?.transposed())));
        }
        let border = Limbs { rows: vec![Vec::new(); matrix.width()], width: 0 };
        Some((Some(limbs(self.value(prime, matrix)?.compression()?)), border))
    }

    fn product(&mut self, prime: Option<u64>, [left, right]: [&evidence::Matrix; 2]) -> Option<Limbs> {
        self.value(prime, left)?.try_mul(&self.value(prime, right)?).ok().map(limbs)
    }
}
