//! Matrices over k itself that the oracle would be slow to find. They reach it as text.

use polylat_oracle::evidence::Division;

use crate::check::oracle::evidence::Reader;
use crate::control::Result;
use crate::lattice::Form;
use crate::value::{Claim, Lattice, Matrix, RationalFunction};

/// The hints that a true claim needs, under their keys in a certificate.
pub(in crate::check) fn hints(lattice: &Lattice, claim: &Claim) -> Result<Vec<(&'static str, Matrix)>> {
    let mut hints = Vec::new();
    if claim.form == Form::Semi && (claim.minima.is_some() || claim.radius.is_some()) {
        hints.push(("reduced", lattice.with_rows(claim.basis.clone())?.reduce(Form::WeakPopov).matrix()));
    }
    if let Some(ball) = claim.ball.as_ref().map(nonzero_rows) {
        let vectors = lattice.with_rows(ball.clone())?;
        if vectors.share_a_leading_term()
            && let Some(combinations) = vectors.constant_echelon()
        {
            hints.extend([("ball_echelon", combinations.try_mul(&ball)?), ("ball_to_echelon", combinations)]);
        }
    }
    Ok(hints)
}

pub(in crate::check) fn nonzero_rows(matrix: &Matrix) -> Matrix {
    let rows = matrix.rows().iter().filter(|row| !row.iter().all(RationalFunction::is_zero));
    Matrix::new(matrix.field(), rows.cloned().collect(), matrix.width())
}

/// The division of a vector by a weak Popov basis.
pub(in crate::check) fn division(
    reader: &Reader,
    basis: &Lattice,
    vector: &[RationalFunction],
) -> Result<Division> {
    let remainder = basis.remainder(vector);
    let multiple = Matrix::new(remainder.field(), vec![vector.to_vec()], vector.len()).try_sub(&remainder)?;
    Ok(Division { multiple: reader.hint(&multiple)?, remainder: reader.hint(&remainder)? })
}
