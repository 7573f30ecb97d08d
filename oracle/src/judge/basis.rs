//! Judging a claimed basis.

use num_rational::BigRational;

use super::Refutation;
use crate::algebra::scale_vector;
use crate::lattice::sorted;
use crate::{Form, Lattice, RationalFunction};

/// The first row of `vectors` that does not lie in `lattice`, with its index.
pub(super) fn row_outside(vectors: &Lattice, lattice: &Lattice) -> Option<(usize, Vec<RationalFunction>)> {
    let row = lattice.first_outside(vectors.rows())?;
    // By Theorem 1.12, a lattice has other minima than any lattice that it contains properly.
    let with_row =
        lattice.rows().stack(&vectors.rows().select_rows([row])).expect("the rows lie in one space");
    assert_ne!(lattice.with_rows(with_row).minima(), lattice.minima(), "the witness enlarges the lattice");
    Some((row, vectors.rows().rows()[row].clone()))
}

/// A combination that shows the claimed rows not to be reduced, or for [`Form::Semi`] not to be semi-reduced.
pub(super) fn not_reduced(claimed: &Lattice, form: Form) -> Option<Refutation> {
    let measured = under_norm_of(form, claimed);
    let coefficients = measured.shortening_combination()?;
    let vector = claimed.combination(&coefficients);
    let terms =
        coefficients.iter().zip(claimed.rows().rows()).map(|(a, b)| scale_vector(&a.clone().into(), b));
    let terms: Vec<Vec<RationalFunction>> = terms.collect();
    let longest =
        |of: &Lattice| -> Option<BigRational> { terms.iter().filter_map(|x| of.space().length(x)).max() };
    assert!(measured.space().length(&vector) < longest(&measured), "the witness breaks Definition 1.7");
    let (norm, longest_term) =
        (claimed.space().length(&vector), longest(claimed).expect("a term is not zero"));
    Some(Refutation::NotReduced { coefficients, vector, norm, longest_term })
}

/// An entry that keeps the claimed rows from the Popov form, whichever lattice they generate.
pub(super) fn not_popov(claimed: &Lattice, lattice: &Lattice) -> Option<Refutation> {
    let fault = claimed.popov_fault()?;
    assert_ne!(
        by_pivot(claimed),
        claimed.reduce(Form::Popov).into_rows(),
        "the rows are not their own Popov form"
    );
    Some(Refutation::NotPopov { fault, right: lattice.reduce(Form::Popov) })
}

/// Confirms a basis against which no reason was found, by a second characterisation of its form.
pub(super) fn confirm(claimed: &Lattice, lattice: &Lattice, form: Form) {
    let (lengths, minima) = (under_norm_of(form, claimed).lengths(), under_norm_of(form, lattice).minima());
    assert_eq!(sorted(lengths), minima, "a reduced basis attains the minima (Proposition 1.10)");
    if form == Form::Popov {
        assert_eq!(by_pivot(claimed), lattice.reduce(Form::Popov).into_rows(), "the Popov form is unique");
    }
}

/// The same rows, under the norm for which a basis of this form is reduced.
fn under_norm_of(form: Form, lattice: &Lattice) -> Lattice {
    if form == Form::Semi { lattice.rounded() } else { lattice.clone() }
}

/// The nonzero rows, by increasing pivot column.
fn by_pivot(lattice: &Lattice) -> Vec<Vec<RationalFunction>> {
    let mut rows = lattice.rows().rows().to_vec();
    rows.retain(|row| lattice.space().pivot(row).is_some());
    rows.sort_by_key(|row| lattice.space().pivot(row));
    rows
}
