//! Each method against planted answers, at sizes on both sides of the real cutoffs. The comparison with the oracle
//! is in the differential tests.

use std::collections::BTreeSet;

use dashu_ratio::RBig;

use super::judge::{Claim, Refutation};
use super::reduce::Reduction;
use super::reduce::choice::settle;
use super::reduce::cutoffs::{lifting_cutoff, relations_cutoff};
use super::{Form, Lattice, Method, Options};
use crate::algebra::field::primes::large_prime_fields;
use crate::algebra::field::{Field, Random, Rationals, SeedableRng, WordPrime};
use crate::algebra::matrix::PolyMatrix;
use crate::algebra::matrix::tests::{below, random_matrix};
use crate::algebra::poly::Poly;
use crate::algebra::tests::{effort, sample_fields};
use crate::algebra::{AnyField, with_field};
use crate::control::tuning::{Path, with_tiny_cutoffs};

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
    for &method in Method::ALL {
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
        with_field!(&any, field => for _ in 0..2 * effort() {
            let longest = if field.digit_field().is_some() && field.degree() == 1 { 12 } else { 2 };
            check_methods(&random_lattice(&mut random, longest, field), &mut random);
            with_tiny_cutoffs(|| check_methods(&random_lattice(&mut random, longest.min(4), field), &mut random));
        });
    }
    assert_eq!(Path::take_reached(), Path::ALL);
}

/// The cutoffs only choose, so a real one is cheap to cross even where its method would be slow to run.
fn cross_cutoffs<F: Field>(size: usize, field: &F) {
    let (mut random, zeros) = (Random::seed_from_u64(4), vec![0; size]);
    let mut dense = |length: usize| {
        let leading = Poly::monomial(field.one(), length - 1, field);
        let entry = Poly::random(length - 1, &mut random, field).add(&leading, field);
        PolyMatrix::from_fn(size, size, |_, _| entry.clone())
    };
    let least = lifting_cutoff(size, field).expect("the field has transforms");
    let chosen = [least - 1, least].map(|length| choose(&dense(length), &zeros, field));
    assert_eq!(chosen, [Method::Steps, Method::Lifting], "{size} rows over {field:?}");
    let one_long_row = dense(2 * least).select_rows([0]).stack(dense(2).select_rows(1..size));
    assert_eq!(choose(&one_long_row, &zeros, field), Method::Steps);

    let least = relations_cutoff(size, 1.0, field).expect("the field has transforms");
    for (length, method) in [(least - 1, Method::Steps), (least + least / 10, Method::Relations)] {
        let units = PolyMatrix::identity(size, field).split_columns(1).1;
        let ideal = dense(length).select_columns(&[0]).beside(units);
        assert_eq!(choose(&ideal, &zeros, field), method, "{size} rows over {field:?}");
        let skewed: Vec<i64> = (0..size).map(|column| (column * length / size) as i64).collect();
        assert_eq!(choose(&ideal, &skewed, field), Method::Steps);
    }
}

#[test]
fn each_real_cutoff_changes_the_method() {
    for p in [65521, (1 << 31) - 1, (1 << 60) - 93] {
        [2, 9].into_iter().for_each(|size| cross_cutoffs(size, &WordPrime::new(p)));
    }
    cross_cutoffs(2, &WordPrime::new(2));
    for order in [3u32, 9, 4, 1 << 8, 1 << 17] {
        with_field!(&AnyField::of_order(&order.into(), "a").unwrap(), field => cross_cutoffs(4, field));
    }
}

#[test]
fn a_matrix_that_needs_few_steps_gets_them_at_any_degree() {
    let (field, mut random) = (&WordPrime::new(65521), Random::seed_from_u64(7));
    let length = 2 * lifting_cutoff(3, field).unwrap();
    let reduced = PolyMatrix::from_fn(3, 3, |_, _| Poly::random(length, &mut random, field));
    for (scrambling, method) in [(0, Method::Steps), (3, Method::Steps), (length / 8, Method::Lifting)] {
        assert_eq!(choose(&scrambled(&reduced, scrambling, &mut random, field), &[0, 1, 2], field), method);
    }
}

#[test]
fn no_method_is_chosen_whose_transforms_would_be_mostly_padding() {
    let (field, mut random) = (&WordPrime::new((1 << 60) - 93), Random::seed_from_u64(10));
    let (size, zeros) = (36, [0; 36]);
    let far_apart: Vec<i64> = (0..36).map(|column| column << 40).collect();
    let long = Poly::random(140_000, &mut random, field);
    let blocks =
        PolyMatrix::from_fn(size, size, |i, j| if i / 2 == j / 2 { long.clone() } else { Poly::zero() });
    assert_eq!(choose(&blocks, &zeros, field), Method::Steps);
    let column = PolyMatrix::from_fn(size, 1, |_, _| long.slice(0, 50_000, field));
    let ideal = column.beside(PolyMatrix::identity(size, field).split_columns(1).1);
    assert_eq!(
        [&zeros[..], &far_apart].map(|shifts| choose(&ideal, shifts, field)),
        [Method::Relations, Method::Steps]
    );
    // Lifting would reduce for zeros, as this matrix is already.
    let dense = PolyMatrix::from_fn(size, size, |_, _| Poly::random(450, &mut random, field));
    assert_eq!(choose(&dense, &far_apart, field), Method::Steps);
}

/// Lifts a matrix, holds the result against steps, and tells whether one column was enough.
fn is_lifted_by_one_column(rows: PolyMatrix<WordPrime>, shifts: &[i64], field: &WordPrime) -> Option<bool> {
    let lattice = Lattice::from_polynomials(field, shifts.iter().copied().map(RBig::from).collect(), rows);
    Path::take_reached();
    let semi = lattice.reduce(Options { form: Form::Semi, method: Method::Lifting, transform: false }).basis;
    let reached = Path::take_reached();
    let [lifted, by_steps] = [&semi, &lattice].map(|lattice| {
        lattice.reduce(Options { form: Form::Popov, method: Method::Steps, transform: false }).basis
    });
    assert!(lifted.numerators() == by_steps.numerators(), "{lattice:?}");
    let Reduction { basis, transform } =
        lattice.reduce(Options { form: Form::Popov, method: Method::Lifting, transform: true });
    assert!(basis.numerators() == by_steps.numerators(), "{lattice:?}");
    assert!(
        transform.is_some_and(|transform| transform.mul(lattice.numerators(), field) == *basis.numerators())
    );
    let is_lifted = reached.contains(&Path::Lifting);
    assert!(!is_lifted || Path::take_reached().contains(&Path::SeriesTransform));
    assert!(!is_lifted || !reached.contains(&Path::Step), "steps had work left on {lattice:?}");
    is_lifted.then(|| reached.contains(&Path::LiftingOneColumn))
}

#[test]
fn lifting_takes_all_columns_only_where_one_cannot_be_proved_enough() {
    let (field, mut random) = (&WordPrime::new((1 << 31) - 1), Random::seed_from_u64(8));
    let planted = PolyMatrix::from_fn(3, 3, |_, _| Poly::random(40, &mut random, field));
    let (rows, linear) = (scrambled(&planted, 20, &mut random, field), Poly::new(vec![3, 1], field));
    let unimodular = scrambled(&PolyMatrix::identity(3, field), 20, &mut random, field);
    let zeros = PolyMatrix::zero(3, 3);
    let twice = unimodular.clone().beside(zeros.clone()).stack(zeros.beside(rows.clone()));
    // In a power of t, the lowest rows stand still for long stretches before they are exact.
    let spread = |entry: &Poly<WordPrime>| {
        let coefficients = entry.slice(0, 4, field).into_coefficients().into_iter();
        Poly::new(coefficients.flat_map(|c| std::iter::once(c).chain([0; 49])).collect(), field)
    };
    for (name, rows, shifts, expected) in [
        ("generic", rows.clone(), &[0; 3][..], true),
        ("skewed", rows.clone(), &[0, 150, 70], true),
        ("unimodular", unimodular, &[0; 3], true),
        ("in a power of t", planted.map(spread), &[0; 3], true),
        ("with a common factor", rows.map(|entry| entry.mul(&linear, field)), &[0; 3], false),
        ("with two chains at infinity", twice, &[0; 6], false),
    ] {
        assert_eq!(is_lifted_by_one_column(rows, shifts, field), Some(expected), "{name}");
    }
}

/// The inverse of a unimodular matrix has the highest degree that the bound allows, wherever that falls in a block.
#[test]
fn lifting_passes_the_whole_inverse_of_a_unimodular_matrix() {
    let (field, mut random) = (&WordPrime::new((1 << 31) - 1), Random::seed_from_u64(10));
    for length in 2..19 {
        let rows = scrambled(&PolyMatrix::identity(3, field), length, &mut random, field);
        assert_eq!(is_lifted_by_one_column(rows, &[0; 3], field), Some(true), "length {length}");
    }
}

/// The series of 1 / (1 + t^d) has d - 1 zeros in a row, which is as long as a false denominator can look exact.
#[test]
fn lifting_is_not_misled_by_the_longest_runs_of_zeros() {
    let field = &WordPrime::new(65521);
    for degree in 2..70 {
        let sparse = Poly::monomial(1, degree, field).add(&Poly::one(field), field);
        for size in [1, 2] {
            let rows = PolyMatrix::identity(size, field).map(|entry| entry.mul(&sparse, field));
            let lifted = with_tiny_cutoffs(|| is_lifted_by_one_column(rows, &vec![0; size], field));
            assert_eq!(lifted, Some(size == 1), "degree {degree}");
        }
    }
}

/// Over small fields the one column is often unlucky, and many matrices have repeated invariant factors.
#[test]
fn lifting_proves_nothing_false_over_small_fields() {
    let mut random = Random::seed_from_u64(9);
    let outcomes = (0..150 * effort() as usize).map(|trial| {
        let (field, size) = (&WordPrime::new([2, 3, 5][trial % 3]), 1 + below(4, &mut random));
        let planted = random_matrix([size, size], 1 + below(5, &mut random), &mut random, field);
        let rows = scrambled(&planted, below(4, &mut random), &mut random, field);
        let shifts: Vec<i64> = (0..size).map(|_| below(1 + trial % 3, &mut random) as i64).collect();
        with_tiny_cutoffs(|| is_lifted_by_one_column(rows, &shifts, field))
    });
    assert_eq!(outcomes.collect::<BTreeSet<_>>().len(), 3, "each way of ending occurs");
}

/// Sizes at which the methods recurse and multiply by transforms under the real cutoffs.
#[test]
fn methods_for_large_degrees_succeed_without_falling_back() {
    let (field, mut random) = (&WordPrime::new((1 << 31) - 1), Random::seed_from_u64(5));
    let planted = PolyMatrix::from_fn(3, 3, |_, _| Poly::random(120, &mut random, field));
    let rows = scrambled(&planted, 60, &mut random, field);
    let first_column = PolyMatrix::from_fn(3, 1, |_, _| Poly::random(600, &mut random, field));
    let ideal = first_column.beside(PolyMatrix::identity(3, field).select_columns(&[1, 2]));
    let singular_at_zero = rows.map(|entry| entry.shifted(1, field));
    for (rows, method, path) in [
        (rows, Method::Lifting, Path::Lifting),
        (singular_at_zero, Method::Lifting, Path::Lifting),
        (ideal, Method::Auto, Path::Relations),
    ] {
        let lattice = Lattice::from_polynomials(field, vec![RBig::ZERO; 3], rows);
        Path::take_reached();
        let semi = lattice.reduce(Options { form: Form::Semi, method, transform: false }).basis;
        let reached = Path::take_reached();
        assert!(reached.contains(&path) && !reached.contains(&Path::Step), "{method:?}: {reached:?}");
        let by_steps = lattice.reduce(Options { form: Form::Popov, method: Method::Steps, transform: false });
        assert_eq!(semi.basis(Form::Popov).numerators(), by_steps.basis.numerators());
        assert!(judge(&lattice, &Claim::new(semi, Form::Semi)).is_empty());
        assert!(!Path::take_reached().contains(&Path::MutualDivision), "a certificate suffices");
    }
}

/// Modulo the first prime the pivot's degree falls; and a denominator of the answer is the second.
#[test]
fn unlucky_primes_do_not_change_the_modular_answer() {
    let primes: Vec<RBig> = large_prime_fields().take(2).map(|field| RBig::from(field.p())).collect();
    let entry =
        |coefficients: &[&RBig]| Poly::new(coefficients.iter().copied().cloned().collect(), &Rationals);
    let (one, zero) = (&RBig::ONE, &RBig::ZERO);
    for rows in [
        vec![
            vec![entry(&[one, &primes[0]]), entry(&[one])],
            vec![entry(&[one]), entry(&[one, one, &primes[1]])],
        ],
        vec![vec![entry(&[zero, one]), entry(&[])], vec![entry(&[&primes[0], one]), entry(&[])]],
        vec![vec![entry(&[one, &primes[0]]), entry(&[zero, zero, one])]],
    ] {
        let lattice = Lattice::from_polynomials(&Rationals, vec![RBig::ZERO; 2], PolyMatrix::new(rows, 2));
        let [modular, steps] = [Method::Modular, Method::Steps]
            .map(|method| lattice.reduce(Options { form: Form::Popov, method, transform: false }).basis);
        assert_eq!(modular.numerators(), steps.numerators());
    }
}

/// With a huge weight on the first column, the other rows of a reduced basis are relations among its entries. The
/// least such have degree 60 / 3; a careless order of steps lets them grow to about 60.
#[test]
fn degrees_do_not_swell_in_columns_of_low_weight() {
    let (field, mut random) = (&WordPrime::new((1 << 60) - 93), Random::seed_from_u64(6));
    let first_column = PolyMatrix::from_fn(4, 1, |_, _| Poly::random(61, &mut random, field));
    let rows = first_column.beside(PolyMatrix::identity(4, field));
    let weights = [1_000_000_000, 0, 0, 0, 0].map(RBig::from).to_vec();
    let options = Options { method: Method::Steps, ..Options::default() };
    let basis = Lattice::from_polynomials(field, weights, rows).reduce(options).basis;
    assert!(basis.numerators().length() <= 22, "{}", basis.numerators().length());
}

fn judge<F: Field>(lattice: &Lattice<F>, claim: &Claim<F>) -> Vec<Refutation> {
    super::judge::judge(lattice, claim, &|entry| entry.to_text("t", lattice.field()))
}

fn choose<F: Field>(matrix: &PolyMatrix<F>, shifts: &[i64], field: &F) -> Method {
    settle(Method::Auto, matrix, shifts, field).0
}
