//! Finds the evidence of a certificate, on the optimised path. Nothing rests on it.

use crate::check::evidence::{hints, nonzero_rows};
use crate::control::Result;
use crate::lattice::Form;
use crate::text::Module;
use crate::value::{Claim, Lattice, Matrix, Rational, RationalFunction};

type Evidence = Vec<(&'static str, Matrix)>;

/// The evidence for a true claim. For a false one, some of it is missing or wrong.
pub(super) fn find(rows: &Matrix, module: &Module, lattice: &Lattice, claim: &Claim) -> Result<Evidence> {
    let (basis, mut evidence) = (lattice.with_rows(nonzero_rows(&claim.basis))?, hints(lattice, claim)?);
    evidence.extend(match module {
        Module::Span => of_span(lattice, &basis, claim),
        Module::Kernel => of_kernel(rows, &basis.matrix()),
        Module::Approximants(orders) => of_approximants(rows, orders, &basis)?,
    });
    let ceilings = basis.shifts().iter().map(|weight| Rational(weight.ceil().into()));
    let measured = if claim.form == Form::Semi { basis.with_weights(ceilings)? } else { basis.clone() };
    let pivots = measured.pivots();
    if (0..pivots.len()).any(|row| pivots[..row].contains(&pivots[row])) {
        evidence.push(("leading_inverse", leading_matrix(&measured)?.right_inverse()));
    }
    let has_zero_rows = basis.height() < claim.basis.height();
    if let Some(transform) = claim.transform.as_ref().filter(|t| t.height() == t.width() && has_zero_rows) {
        evidence.push(("transform_inverse", transform.right_inverse()));
    }
    let hint = |key| {
        evidence.iter().find(|(own, _)| *own == key).map(|(_, matrix)| lattice.with_rows(matrix.clone()))
    };
    let (reduced, echelon) = (hint("reduced").transpose()?, hint("ball_echelon").transpose()?);
    let ball = claim.ball.as_ref().map(|ball| lattice.with_rows(nonzero_rows(ball))).transpose()?;
    let mut add =
        |key, rows: &Lattice, basis| evidence.extend(rows.coordinates_in(basis).map(|matrix| (key, matrix)));
    if let Some(reduced) = &reduced {
        add("basis_to_reduced", reduced, &basis);
        add("reduced_to_basis", &basis, reduced);
    }
    if let Some(vectors) = echelon.or(ball) {
        add("ball_coordinates", &vectors, reduced.as_ref().unwrap_or(&basis));
    }
    Ok(evidence)
}

fn of_span(lattice: &Lattice, basis: &Lattice, claim: &Claim) -> Evidence {
    let there = match &claim.transform {
        Some(transform) => {
            let pairs = transform.rows().iter().zip(claim.basis.rows());
            let kept = pairs.filter(|(_, row)| !row.iter().all(RationalFunction::is_zero));
            Some(Matrix::new(
                transform.field(),
                kept.map(|(row, _)| row.clone()).collect(),
                transform.width(),
            ))
        }
        None => lattice.transform_to(basis),
    };
    let factors = [("rows_to_basis", there), ("basis_to_rows", lattice.coordinates_in(basis))];
    factors.into_iter().filter_map(|(key, factor)| Some((key, factor?))).collect()
}

fn of_kernel(rows: &Matrix, basis: &Matrix) -> Evidence {
    let image = Lattice::from(rows).reduction(Form::WeakPopov);
    vec![
        ("right_inverse", basis.right_inverse()),
        ("image", image.basis.matrix()),
        ("rows_to_image", image.transform),
    ]
}

fn of_approximants(series: &Matrix, orders: &[usize], basis: &Lattice) -> Result<Evidence> {
    let (field, size, rows) = (basis.field(), basis.width(), basis.matrix());
    let errors = rows.try_mul(series)?;
    let term = |entry: &RationalFunction, order| {
        entry
            .numerator()
            .coefficient(order)
            .try_div(&entry.denominator().coefficient(0))
            .unwrap_or(field.zero())
    };
    let first_terms =
        Matrix::from_fn(&field, rows.height(), size + orders.len(), |i, j| match j.checked_sub(size) {
            None => term(&rows[(i, j)], 0),
            Some(column) => term(&errors[(i, column)], orders[column]),
        })?;
    let power = field.variable().try_pow(orders.iter().copied().max().unwrap_or(0))?;
    let powers = basis.with_rows(Matrix::identity(&field, size).scaled(power)?)?;
    let mut evidence = vec![("errors", errors), ("first_terms_inverse", first_terms.right_inverse())];
    evidence.extend(powers.coordinates_in(basis).map(|coordinates| ("basis_to_power", coordinates)));
    Ok(evidence)
}

fn leading_matrix(basis: &Lattice) -> Result<Matrix> {
    let (field, rows, norms) = (basis.field(), basis.matrix(), basis.lengths());
    Matrix::from_fn(&field, rows.height(), rows.width(), |i, j| match rows[(i, j)].degree() {
        Some(degree) if &basis.shifts()[j] + dashu_int::IBig::from(degree) == norms[i] => {
            rows[(i, j)].numerator().leading_coefficient()
        }
        _ => field.zero(),
    })
}
