//! Each method against planted answers, at sizes on both sides of the real cutoffs. The comparison with the oracle
//! is in the differential tests.

use dashu_ratio::RBig;

use super::judge::{Claim, Refutation, judge};
use super::{Form, Lattice, Method, Options};
use crate::field::tests::{effort, sample_fields};
use crate::field::{Field, Random, SeedableRng, with_field};
use crate::matrix::PolyMatrix;
use crate::matrix::tests::{below, random_matrix};
use crate::poly::Poly;
use crate::tuning::{Path, with_tiny_cutoffs};

/// A unit triangular matrix with random entries of this length.
fn unit_triangular<F: Field>(
    size: usize,
    length: usize,
    is_lower: bool,
    random: &mut Random,
    field: &F,
) -> PolyMatrix<F> {
    PolyMatrix::from_fn(size, size, |i, j| match i == j {
        true => Poly::one(field),
        false => Poly::random(if (i > j) == is_lower { length } else { 0 }, random, field),
    })
}

fn scrambled<F: Field>(
    basis: &PolyMatrix<F>,
    length: usize,
    random: &mut Random,
    field: &F,
) -> PolyMatrix<F> {
    let [lower, upper] =
        [true, false].map(|is_lower| unit_triangular(basis.height(), length, is_lower, random, field));
    lower.mul(&upper.mul(basis, field), field)
}

fn random_weights(count: usize, random: &mut Random) -> Vec<RBig> {
    let scale = [0, 1, 1, 1_000_000_000][below(4, random)];
    let weight =
        |_| RBig::from_parts((below(13, random) as i64 * scale - 5).into(), (1 + below(3, random)).into());
    (0..count).map(weight).collect()
}

/// Every method gives one Popov form, which scrambling keeps, and answers that the judge accepts.
fn check_methods<F: Field>(lattice: &Lattice<F>, random: &mut Random) {
    let (field, rows) = (lattice.field(), lattice.numerators());
    let popov = lattice.with_numerators(scrambled(rows, 2, random, field)).basis(Form::Popov);
    for method in Method::ALL {
        let form = [Form::Reduced, Form::Semi, Form::Popov][below(3, random)];
        let reduction = lattice.reduce(Options { form, transform: below(4, random) == 0, method });
        assert_eq!(
            reduction.basis.basis(Form::Popov).numerators(),
            popov.numerators(),
            "{method:?} on {lattice:?}"
        );
        if let Some(transform) = &reduction.transform {
            assert_eq!(&transform.mul(rows, field), reduction.basis.numerators());
        }
        let claim = Claim { minima: Some(popov.sorted_norms()), ..Claim::new(reduction.basis, form) };
        let reasons = judge(lattice, &claim);
        assert!(reasons.is_empty(), "{method:?}, {form:?}: {reasons:?}");
    }
    if popov.height() > 0 {
        let raised = |i, j| popov.numerators()[(i, j)].shifted(usize::from(i == 0), field);
        let sublattice = popov.with_numerators(PolyMatrix::from_fn(popov.height(), popov.width(), raised));
        let reasons = judge(lattice, &Claim::new(sublattice.clone(), Form::Reduced));
        assert!(matches!(reasons[..], [Refutation::DoesNotGenerate { .. }]), "{reasons:?}");
        let reasons = judge(&sublattice, &Claim::new(popov, Form::Popov));
        assert!(matches!(reasons[..], [Refutation::NotInLattice { .. }]), "{reasons:?}");
    }
}

fn random_lattice<F: Field>(random: &mut Random, longest: usize, field: &F) -> Lattice<F> {
    let (size, length) = (below(5, random), 1 + below(longest, random));
    let square = random_matrix([size, size], length, random, field);
    let rows = match below(5, random) {
        0 => random_matrix([below(5, random), size], length, random, field),
        1 => square.mul(&random_matrix([size, size / 2], 2, random, field), field),
        2 => scrambled(&square, length, random, field),
        3 => scrambled(&PolyMatrix::identity(size, field), length, random, field),
        _ => {
            let bound = below(size + 1, random);
            PolyMatrix::from_fn(size, size, |i, j| match (i == j, j < bound) {
                (true, false) => Poly::one(field),
                (_, true) if i >= j => square[(i, j)].clone(),
                _ => Poly::zero(),
            })
        }
    };
    Lattice::from_polynomials(field, random_weights(rows.width(), random), rows)
}

#[test]
fn methods_agree_on_every_field_and_reach_every_path() {
    let mut random = Random::seed_from_u64(3);
    for any in sample_fields() {
        with_field!(&any, field => for _ in 0..effort() {
            let longest = if field.digit_field().is_some() && field.degree() == 1 { 12 } else { 2 };
            check_methods(&random_lattice(&mut random, longest, field), &mut random);
            with_tiny_cutoffs(|| check_methods(&random_lattice(&mut random, longest.min(4), field), &mut random));
        });
    }
    assert_eq!(Path::take_reached(), Path::ALL);
}
