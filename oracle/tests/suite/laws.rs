//! The laws of fields, polynomials, fractions and matrices, on every kind of field.

use polylat_oracle::{Element, Field, Matrix, Polynomial, Random, RationalFunction};
use quickcheck::{Arbitrary, Gen, QuickCheck};

use crate::cases::{Case, FIELDS, effort};
use crate::reader;

/// Three elements and three polynomials over each field.
#[derive(Clone, Debug)]
struct Samples(Vec<Sample>);

#[derive(Clone, Debug)]
struct Sample {
    field: Field,
    elements: [Element; 3],
    polynomials: [Polynomial; 3],
    seed: u64,
}

impl Arbitrary for Samples {
    fn arbitrary(generator: &mut Gen) -> Samples {
        let sample = |field: &Field| {
            let seed = u64::arbitrary(generator);
            let mut random = Random::new(seed);
            // Quotients, so that the elements of QQ are not all integers.
            let elements = [(); 3]
                .map(|()| random.element(field).divide(&random.element(field)).unwrap_or(field.zero()));
            let polynomials = [0, 1, 2].map(|i| {
                let degree = random.up_to(3);
                random.polynomial(field, degree).scale(&elements[i])
            });
            Sample { field: field.clone(), elements, polynomials, seed }
        };
        Samples(FIELDS.iter().map(sample).collect())
    }
}

fn check(law: fn(Samples)) {
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 1)).tests(u64::from(12 * effort())).quickcheck(law);
}

macro_rules! assert_ring_laws {
    ($values:expr, $zero:expr, $one:expr) => {
        let ([a, b, c], zero, one) = ($values, $zero, $one);
        assert_eq!((a + b, a * b), (b + a, b * a));
        assert_eq!(((a + b) + c, (a * b) * c), (a + (b + c), a * (b * c)));
        assert_eq!(a * (b + c), a * b + a * c);
        assert_eq!((a + &zero, a * &one), (a.clone(), a.clone()));
        assert_eq!((a + -a, (a - b) + b), (zero.clone(), a.clone()));
        assert_eq!((a * b).is_zero(), a.is_zero() || b.is_zero());
        assert_eq!((a.pow(0u32), a.pow(3u32)), (one.clone(), a * a * a));
        assert!(one.is_one() && zero.is_zero() && !zero.is_one());
    };
}

#[test]
fn elements_form_a_field() {
    check(|samples| {
        for Sample { field, elements, .. } in samples.0 {
            assert_ring_laws!(&elements, field.zero(), field.one());
            let a = &elements[0];
            assert_eq!(a.inverse().map(|inverse| inverse * a).ok(), (!a.is_zero()).then(|| field.one()));
            assert!(field.integer(field.characteristic()).is_zero());
            assert!(field.order().is_none_or(|q| a.pow(q) == *a));
        }
    });
}

#[test]
fn fractions_add_and_multiply_as_num_rational_does() {
    check(|samples| {
        let qq = samples.0.into_iter().find(|sample| sample.field == Field::rationals()).unwrap();
        let [a, b, c] = qq.elements;
        let (a, b) = (a.pow(70u32) + &c, b * c.pow(9u32));
        let (x, y) = (a.to_rational().unwrap(), b.to_rational().unwrap());
        assert_eq!((&a + &b).to_string(), (&x + &y).to_string());
        assert_eq!((&a * &b).to_string(), (&x * &y).to_string());
        assert_eq!((&a - &a).to_string(), "0");
        assert_eq!(qq.field.rational(&x), Ok(a));
    });
}

#[test]
fn polynomials_form_a_euclidean_ring() {
    check(|samples| {
        for Sample { field, polynomials, .. } in samples.0 {
            assert_ring_laws!(&polynomials, Polynomial::zero(&field), Polynomial::one(&field));
            let [f, g, h] = &polynomials;
            assert_eq!((f * g).degree(), f.degree().zip(g.degree()).map(|(m, n)| m + n));
            match f.div_rem(g) {
                Ok((q, r)) => assert!(q * g + &r == *f && r.degree() < g.degree()),
                Err(_) => assert!(g.is_zero()),
            }
            let (gcd, u, v) = f.extended_gcd(g);
            assert_eq!((u * f + v * g, f.gcd(g)), (gcd.clone(), gcd.clone()));
            assert_eq!((f * h).gcd(&(g * h)), (&gcd * h).monic());
            assert_eq!(gcd * f.lcm(g), (f * g).monic());
        }
    });
}

#[test]
fn evaluation_and_derivation_follow_their_rules() {
    check(|samples| {
        for Sample { field, elements: [x, ..], polynomials: [f, g, h], .. } in samples.0 {
            assert_eq!((&f * &g + &h).evaluate(&x), f.evaluate(&x) * g.evaluate(&x) + h.evaluate(&x));
            assert_eq!((&f * &g).derivative(), f.derivative() * &g + &f * g.derivative());
            let t = Polynomial::variable(&field);
            assert!(t.evaluate(&x) == x && t.derivative().is_one());
        }
    });
}

#[test]
fn rational_functions_form_a_field_and_print_as_they_read() {
    check(|samples| {
        for Sample { field, polynomials: [f, g, h], .. } in samples.0.into_iter().take(9) {
            let quotient = |a: &Polynomial, b: &Polynomial| {
                RationalFunction::new(a.clone(), b.clone()).unwrap_or(a.clone().into())
            };
            let functions = [quotient(&f, &g), quotient(&h, &g), f.clone().into()];
            assert_ring_laws!(&functions, RationalFunction::zero(&field), RationalFunction::one(&field));
            for a in &functions {
                assert!(a.is_zero() || (a * a.inverse().unwrap()).is_one());
                assert!(
                    a.numerator().gcd(a.denominator()).is_one()
                        && a.denominator().leading_coefficient().is_one()
                );
                assert_eq!(reader::entry(&field, &a.to_string()), *a);
            }
        }
    });
}

#[test]
fn elimination_gives_ranks_kernels_determinants_and_inverses() {
    macro_rules! assert_linear_algebra {
        ($field:expr, $entry:expr) => {
            let mut square = || {
                Matrix::new($field, 3, (0..3).map(|_| (0..3).map(|_| $entry).collect()).collect()).unwrap()
            };
            let (a, b) = (square(), square());
            let product = a.multiply(&b).unwrap();
            let determinant = a.determinant().unwrap();
            let minor = |j: usize, k: usize| &a[(1, j)] * &a[(2, k)] - &a[(1, k)] * &a[(2, j)];
            assert_eq!(
                determinant,
                &a[(0, 0)] * minor(1, 2) - &a[(0, 1)] * minor(0, 2) + &a[(0, 2)] * minor(0, 1)
            );
            let identity = (!determinant.is_zero()).then(|| Matrix::identity($field, 3));
            assert_eq!(a.inverse().ok().map(|inverse| inverse.multiply(&a).unwrap()), identity);
            assert_eq!(b.solve_left(&product).unwrap().unwrap().multiply(&b).unwrap(), product);
            let tall = a.stack(&a).unwrap();
            let kernel = tall.left_kernel();
            assert_eq!(
                (kernel.row_count(), kernel.multiply(&tall).unwrap().rank()),
                (6 - a.transpose().rank(), 0)
            );
        };
    }
    check(|samples| {
        for Sample { field, seed, .. } in samples.0 {
            let mut case = Case::new(&field, 3, seed);
            assert_linear_algebra!(&field, case.random.element(&field));
            if field.order().is_some_and(|q| q < 8u32.into()) {
                assert_linear_algebra!(&field, case.function());
            }
        }
    });
}
