//! Products against their definition, and the bases that conditions define.

use polylat_kernels::Isa;

use super::product::ProductMethod;
use super::{Approximants, Expansion, Goal, PolyMatrix, elimination, is_approximant_basis, level};
use crate::algebra::field::{Field, Random, RngCore, SeedableRng, WordPrime};
use crate::algebra::poly::Poly;
use crate::algebra::tests::{effort, sample_fields};
use crate::algebra::with_field;
use crate::control::tuning::with_tiny_cutoffs;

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

fn compare_products<F: Field>(random: &mut Random, widest: usize, longest: usize, field: &F) {
    let [height, inner, width] = [(); 3].map(|()| 1 + below(widest, random));
    let lengths = [(); 2].map(|()| 1 + below(1 + below(longest, random), random));
    let a = random_matrix([height, inner], lengths[0], random, field);
    let b = random_matrix([inner, width], lengths[1], random, field);
    let total = lengths[0] + lengths[1];
    let start = below(total, random);
    let window = if below(2, random) == 0 { 0..total } else { start..start + 1 + below(total, random) };
    let expected = product_by_definition(&a, &b, field).slice(window.clone(), field);
    assert_eq!(a.mul_window(&b, window.clone(), field), expected);
    let mut methods = vec![ProductMethod::Schoolbook, ProductMethod::Entrywise, ProductMethod::Wrapping];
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
            (0..trials * effort()).for_each(|_| compare_products(&mut random, 5, longest, field));
        });
    }
    // Several groups of lines, and sums that are folded on the way.
    for p in [2, 65521, (1 << 31) - 1, (1 << 60) - 93, u64::MAX - 58] {
        (0..effort()).for_each(|_| compare_products(&mut random, 20, 40, &WordPrime::new(p)));
    }
}

/// The largest sums that each number of primes must hold, and transforms too long for the first cache.
#[test]
fn transforms_hold_the_largest_coefficients() {
    for p in [2, 251, 65521, (1 << 31) - 1, (1 << 43) + 29, (1 << 60) - 93, u64::MAX - 58] {
        let field = &WordPrime::new(p);
        for (length, inner) in [(31, 2), (63, 9), (16, 41), (1023, 4), (20_000, 1)] {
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
    let plain = Approximants::new(&series, order, &shifts, None, field);
    let recursive = with_tiny_cutoffs(|| Approximants::new(&series, order, &shifts, None, field));
    assert_eq!(plain.levels, recursive.levels);
    for Approximants { basis, levels, .. } in [plain, recursive] {
        assert!(basis.rows().iter().map(|row| level(row, &shifts)).eq(levels.into_iter().map(Some)));
        assert!(is_approximant_basis(&basis, &series, order, &shifts, field));
    }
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

/// In Popov form a column is no longer than its pivot, which keeps the products above the elimination short.
#[test]
fn elimination_gives_a_basis_in_popov_form() {
    let mut random = Random::seed_from_u64(4);
    for field in &[2, 7, 65521].map(WordPrime::new) {
        for _ in 0..20 * effort() {
            let ([height, width], order) = ([5, 3].map(|most| 1 + below(most, &mut random)), 12);
            let series = random_matrix([height, width], order, &mut random, field);
            let shifts: Vec<i64> = (0..height).map(|_| below(order, &mut random) as i64).collect();
            let columns: Vec<usize> = (0..width).collect();
            let (basis, levels) = elimination::approximants(&series, &columns, order, &shifts, field);
            for column in 0..height {
                let degree = (levels[column] - shifts[column]) as usize;
                for row in 0..height {
                    let top = basis[(row, column)].coefficients().get(degree..).unwrap_or_default();
                    assert_eq!(top, if row == column { &[1][..] } else { &[] }, "{shifts:?} over {field:?}");
                }
            }
        }
    }
}

/// The series 1/(1 - t) has the exact approximant (1 - t, 1), so a goal of one row ends the recursion early.
#[test]
fn a_goal_stops_the_recursion_once_its_rows_stand_still() {
    let field = &WordPrime::new(7);
    let series =
        PolyMatrix::new(vec![vec![Poly::new(vec![1; 1000], field)], vec![Poly::constant(6, field)]], 1);
    for (gap, orders) in [(1, 2..100), (200, 200..300), (2000, 1000..1001)] {
        let found = Approximants::new(&series, 1000, &[0, 1], Some(Goal { rows: 1, gap }), field);
        assert!(
            orders.contains(&found.order) && found.has_settled == (gap < 1000),
            "gap {gap}: {}",
            found.order
        );
        assert_eq!(found.basis, Approximants::new(&series, found.order, &[0, 1], None, field).basis);
    }
}

fn check_expansion<F: Field>(random: &mut Random, length: usize, field: &F) {
    let (size, width) = (1 + below(3, random), 1 + below(2, random));
    let mut matrix = PolyMatrix::identity(size, field);
    matrix.add_shifted(
        &PolyMatrix::from_fn(size, size, |_, _| Poly::random(length - 1, random, field)),
        1,
        field,
    );
    let target = random_matrix([size, width], 3 * length, random, field);
    let expansion = Expansion::new(&matrix, field).expect("the constant term is the identity");
    let (mut series, mut residue) = (PolyMatrix::zero(size, width), target.clone());
    for index in 0..3 {
        series.add_shifted(&expansion.next_block(&mut residue), index * expansion.block(), field);
    }
    let mut sum = matrix.mul(&series, field);
    sum.add_shifted(&residue, 3 * expansion.block(), field);
    assert!(sum == target, "length {length} over {field:?}");
}

/// The matrix itself wraps round where its degree is a power of two.
#[test]
fn an_expansion_leaves_the_residue_of_its_definition() {
    let mut random = Random::seed_from_u64(3);
    for any in sample_fields() {
        with_field!(&any, field => {
            let lengths = if field.digit_field().is_some() { &[1, 2, 3, 16, 17, 33, 34][..] } else { &[1, 3] };
            lengths.iter().for_each(|&length| check_expansion(&mut random, length, field));
        });
    }
}

#[test]
fn products_do_not_depend_on_the_threads() {
    let (field, mut random) = (&WordPrime::new((1 << 31) - 1), Random::seed_from_u64(4));
    for (size, length) in [(1, 70_000), (9, 1000), (40, 4)] {
        let matrix = random_matrix([size, size], length, &mut random, field);
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("threads start");
            pool.install(|| matrix.mul(&matrix, field))
        });
        let at_five = |matrix: &PolyMatrix<WordPrime>| {
            matrix.map(|entry| Poly::constant(entry.evaluate(&5, field), field))
        };
        assert!(one == three, "size {size}");
        assert_eq!(at_five(&one), product_by_definition(&at_five(&matrix), &at_five(&matrix), field));
    }
}
