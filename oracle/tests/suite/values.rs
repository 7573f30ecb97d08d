//! How values print, and which ones `Random` draws.

use std::collections::BTreeSet;

use polylat_oracle::{BigInt, Field, Random};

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
