use dashu_ratio::RBig;

use super::{Tower, factor};
use crate::algebra::extension::{Extension, LargeField};
use crate::algebra::field::{Field, Random, Rationals, SeedableRng, WordPrime};
use crate::algebra::poly::Poly;
use crate::algebra::tests::{effort, sample_fields};
use crate::algebra::{AnyField, FieldError, with_field};

fn integers<F: Field>(coefficients: &[i64], field: &F) -> Poly<F> {
    Poly::new(coefficients.iter().map(|c| field.integer(&(*c).into())).collect(), field)
}

fn degrees<F: Field>(f: &Poly<F>, field: &F) -> Vec<usize> {
    let factors = factor(f, field);
    let product =
        factors.iter().fold(Poly::one(field), |product, (g, m)| product.mul(&g.pow(*m, field), field));
    assert_eq!(product, f.monic(field));
    factors.iter().flat_map(|(g, multiplicity)| vec![g.len() - 1; *multiplicity]).collect()
}

fn power_less_one<F: Field>(exponent: usize, field: &F) -> Poly<F> {
    Poly::monomial(field.one(), exponent, field).sub(&Poly::one(field), field)
}

fn factors_of_a_product_are_those_of_its_parts<F: Field>(field: &F, seed: u64) {
    let mut random = Random::seed_from_u64(seed);
    let [a, b] = [3, 2]
        .map(|n| Poly::random(n, &mut random, field).add(&Poly::monomial(field.one(), n, field), field));
    let mut expected = [&a, &b, &b].map(|part| degrees(part, field)).concat();
    expected.sort_unstable();
    assert_eq!(degrees(&a.mul(&b.pow(2, field), field), field), expected, "{field:?}");
}

#[test]
fn products_split_over_every_field() {
    for any in sample_fields() {
        for seed in 0..3 * effort() {
            with_field!(&any, field => factors_of_a_product_are_those_of_its_parts(field, seed));
        }
    }
}

#[test]
fn the_elements_of_a_finite_field_have_the_known_minimal_polynomials() {
    let field = WordPrime::new(2);
    let expected = [vec![1], vec![2], vec![3; 2], vec![6; 9]].concat();
    assert_eq!(degrees(&power_less_one(63, &field), &field), expected);
    let four = Tower::new(&field, &integers(&[1, 1, 1], &field));
    let sixty_four = four.extended(&integers(&[1, 1, 0, 1], &four));
    assert_eq!(degrees(&power_less_one(126, &sixty_four), &sixty_four), vec![1; 126]);
}

#[test]
fn cyclotomic_polynomials_are_found() {
    let totient = |n: usize| (1..=n).filter(|a| (2..=*a).all(|d| a % d != 0 || !n.is_multiple_of(d))).count();
    let mut expected: Vec<_> = (1..=120).filter(|d| 120 % d == 0).map(totient).collect();
    expected.sort_unstable();
    assert_eq!(degrees(&power_less_one(120, &Rationals), &Rationals), expected);
}

/// The minimal polynomial of a sum of square roots has only factors of degree 1 and 2 modulo every prime.
#[test]
fn swinnerton_dyer_polynomials_are_irreducible() {
    let mut f = Poly::variable(&Rationals);
    for prime in [2, 3, 5, 7, 11, 13] {
        let field = Extension::new(Rationals, &integers(&[-prime, 0, 1], &Rationals), "a");
        let bound = Poly::monomial(field.one(), f.len(), &field);
        let [plus, minus] = [1, -1].map(|sign| {
            let point = Poly::new(vec![integers(&[0, sign], &Rationals), field.one()], &field);
            f.map(|c| field.rational(c).unwrap(), &field).compose_mod(&point, &bound, &field)
        });
        f = plus.mul(&minus, &field).map(|c| c.coefficient(0, &Rationals), &Rationals);
    }
    assert_eq!(degrees(&f.mul(&integers(&[3, 0, 7], &Rationals), &Rationals), &Rationals), [2, 64]);
}

#[test]
fn towers_of_number_fields_split_what_they_should() {
    let gaussian = LargeField::Number(Extension::new(Rationals, &integers(&[1, 0, 1], &Rationals), "i"));
    assert_eq!(degrees(&power_less_one(8, &gaussian), &gaussian), [1, 1, 1, 1, 2, 2]);
    let with_two = Tower::new(&gaussian, &integers(&[-2, 0, 1], &gaussian));
    let with_three = with_two.extended(&integers(&[-3, 0, 1], &with_two));
    assert_eq!(degrees(&integers(&[1, 0, -1, 0, 1], &with_two), &with_two), [2, 2]);
    assert_eq!(degrees(&integers(&[1, 0, -1, 0, 1], &with_three), &with_three), [1; 4]);
}

#[test]
fn a_reducible_modulus_is_refused_with_a_factor() {
    let refusal = |base: &AnyField, modulus: &[i64]| {
        base.extended(&modulus.iter().map(|c| RBig::from(*c)).collect::<Vec<_>>(), "a").unwrap_err()
    };
    let factor = |text: &str| FieldError::ReducibleModulus(Some(text.into()));
    assert_eq!(refusal(&AnyField::RATIONALS, &[4, 0, 0, 0, 1]), factor("a^2 - 2*a + 2"));
    assert_eq!(refusal(&AnyField::prime(&2u8.into()).unwrap(), &[1, 0, 1]), factor("a + 1"));
}
