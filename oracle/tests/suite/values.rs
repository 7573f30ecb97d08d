//! How values print, which ones `Random` draws, and products at their extremes.

use std::collections::BTreeSet;

use polylat_oracle::{BigInt, Field, Polynomial, Random};

use crate::reader::{field, matrix};

#[test]
fn fields_and_matrices_print_as_they_are_read() {
    for text in ["QQ", "GF(7)", "GF(3)[a]/(a^2 + 1)"] {
        assert_eq!(field(text).to_string(), text);
    }
    assert_eq!(format!("{:?}", matrix(&field("QQ"), "t, 1/t; 0, 2")), "[[t, 1/t], [0, 2]]");
}

#[test]
fn random_elements_cover_their_range() {
    let drawn = |field: &Field| {
        let mut random = Random::new(1);
        BTreeSet::from_iter((0..400).map(|_| random.element(field).to_rational().unwrap().to_integer()))
    };
    assert_eq!(drawn(&Field::rationals()), (-9..=9).map(BigInt::from).collect());
    let large = Field::prime(BigInt::from(2).pow(521) - 1).unwrap();
    assert_eq!(drawn(&large).last().map(BigInt::bits), Some(521));

    let (number_field, mut random) = (field("QQ[a]/(a^2 - 1000)"), Random::new(1));
    for _ in 0..20 {
        let element = random.element(&number_field);
        let coordinates = element.representative().unwrap().coefficients().iter();
        assert!(coordinates.map(|c| c.to_rational().unwrap()).all(|c| c.numer().bits() <= 4), "{element}");
    }
}

#[test]
fn long_products_of_the_largest_coefficients_do_not_overflow() {
    let base = field("GF(251)");
    let modulus = |c| Polynomial::from_integers(&base, &[c, 1, 0, 0, 0, 0, 0, 0, 1]);
    let wide = (1..).find_map(|c| Field::extension(&modulus(c), "a").ok()).unwrap();
    let largest = wide.class_of(&Polynomial::from_integers(&base, &[-1; 8])).unwrap();
    for c in [largest, field("GF(3)[a]/(a^2 + 1)[b]/(b^3 + 2*b + 1)").generator()] {
        let factor = Polynomial::new(c.field(), vec![c.clone(); 64]).unwrap();
        let square = (0..127).map(|degree| &c * &c * c.field().integer(64 - (degree - 63i32).abs()));
        assert_eq!(&factor * &factor, Polynomial::new(c.field(), square.collect()).unwrap());
    }
}
