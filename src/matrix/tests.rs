//! Products against their definition, and the bases that conditions define.

use super::product::ProductMethod;
use super::{Approximants, PolyMatrix, level};
use crate::field::tests::{effort, sample_fields};
use crate::field::{Field, Random, RngCore, SeedableRng, WordPrime, with_field};
use crate::kernel::Isa;
use crate::poly::Poly;
use crate::tuning::with_tiny_cutoffs;

pub(crate) fn below(bound: usize, random: &mut Random) -> usize {
    (random.next_u64() % bound as u64) as usize
}

/// Entries of up to `length` coefficients: most have all, and some are shorter or zero.
pub(crate) fn random_matrix<F: Field>(
    shape: [usize; 2],
    length: usize,
    random: &mut Random,
    field: &F,
) -> PolyMatrix<F> {
    PolyMatrix::from_fn(shape[0], shape[1], |_, _| {
        Poly::random(below(3 * length + 1, random).min(length), random, field)
    })
}

fn product_by_definition<F: Field>(a: &PolyMatrix<F>, b: &PolyMatrix<F>, field: &F) -> PolyMatrix<F> {
    PolyMatrix::from_fn(a.height(), b.width(), |i, j| {
        let mut sum = Poly::zero();
        for k in 0..a.width() {
            a[(i, k)]
                .coefficients()
                .iter()
                .enumerate()
                .for_each(|(power, c)| sum.add_multiple(c, &b[(k, j)], power, field));
        }
        sum
    })
}

fn compare_products<F: Field>(random: &mut Random, longest: usize, field: &F) {
    let [height, inner, width] = [(); 3].map(|()| 1 + below(5, random));
    let lengths = [(); 2].map(|()| 1 + below(1 + below(longest, random), random));
    let a = random_matrix([height, inner], lengths[0], random, field);
    let b = random_matrix([inner, width], lengths[1], random, field);
    let total = lengths[0] + lengths[1];
    let start = below(total, random);
    let window = if below(2, random) == 0 { 0..total } else { start..start + 1 + below(total, random) };
    let expected = product_by_definition(&a, &b, field).slice(window.clone(), field);
    assert_eq!(a.mul_window(&b, window.clone(), field), expected);
    let mut methods = vec![ProductMethod::Schoolbook, ProductMethod::Entrywise];
    methods.extend(field.digit_field().map(|_| ProductMethod::Transform));
    methods.extend(
        field
            .digit_field()
            .filter(|prime| prime.p() >= total as u64 && total < 100)
            .map(|_| ProductMethod::Evaluation),
    );
    for (method, isa) in
        methods.into_iter().flat_map(|method| Isa::available().into_iter().map(move |isa| (method, isa)))
    {
        let product = isa.scope(|| a.mul_by(method, &b, window.clone(), field));
        assert!(product == expected, "{method:?} on {isa:?} over {field:?}: {lengths:?}, {window:?}");
    }
}

#[test]
fn every_product_method_matches_the_definition() {
    let mut random = Random::seed_from_u64(1);
    for any in sample_fields() {
        with_field!(&any, field => {
            let (trials, longest) = if field.digit_field().is_some() && field.degree() == 1 { (8, 500) } else { (1, 12) };
            (0..trials * effort()).for_each(|_| compare_products(&mut random, longest, field));
        });
    }
}

/// The largest sums that each number of primes must hold, and transforms too long for the first cache.
#[test]
fn transforms_hold_the_largest_coefficients() {
    for p in [2, 251, 65521, (1 << 31) - 1, (1 << 43) + 29, (1 << 60) - 93, u64::MAX - 58] {
        let field = &WordPrime::new(p);
        for (length, inner) in [(31, 2), (63, 9), (1023, 4), (20_000, 1)] {
            let entry = |_, _| Poly::new(vec![p - 1; length], field);
            let (a, b) = (PolyMatrix::from_fn(1, inner, entry), PolyMatrix::from_fn(inner, 1, entry));
            let counts =
                (1..2 * length).map(|place| field.word((inner * place.min(2 * length - place)) as u64));
            let expected = Poly::new(counts.collect(), field);
            for isa in Isa::available() {
                let product = isa.scope(|| a.mul_by(ProductMethod::Transform, &b, 0..2 * length, field));
                assert!(product[(0, 0)] == expected, "{isa:?}, p = {p}, length {length}");
            }
        }
    }
}

fn check_approximants<F: Field>(random: &mut Random, longest: usize, field: &F) {
    let (shape, order) = ([1 + below(4, random), below(4, random)], below(longest, random));
    let series = random_matrix(shape, order, random, field);
    let shifts: Vec<i64> = (0..shape[0]).map(|_| below(longest, random) as i64 - 3).collect();
    let plain = Approximants::new(&series, order, &shifts, field);
    let recursive = with_tiny_cutoffs(|| Approximants::new(&series, order, &shifts, field));
    // Each order's pivots depend on the errors alone, so the recursion makes the very steps of the iteration.
    assert_eq!((&plain.basis, &plain.levels), (&recursive.basis, &recursive.levels));
    assert_eq!(plain.basis.mul_window(&series, 0..order, field).length(), 0);
    assert!(
        plain.basis.rows().iter().map(|row| level(row, &shifts)).eq(plain.levels.iter().copied().map(Some))
    );
}

#[test]
fn approximant_bases_agree_across_the_recursion_cutoff() {
    let mut random = Random::seed_from_u64(2);
    for any in sample_fields() {
        with_field!(&any, field => {
            let longest = if field.digit_field().is_some() && field.degree() == 1 { 120 } else { 6 };
            (0..2 * effort()).for_each(|_| check_approximants(&mut random, longest, field));
        });
    }
}
