//! Values go in and out as numbers, as text and through serde, and never mix with those of another field.

use std::collections::HashSet;
use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use polylat::{
    BigInt, Curve, Element, ErrorKind, Field, Form, Lattice, Matrix, NormedSpace, Polynomial, Rational,
    RationalFunction,
};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::json;

use crate::twins::fields;

fn stored<T: Serialize + DeserializeOwned>(value: &T) -> T {
    serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap()
}

#[test]
fn text_and_serde_give_the_value_back() {
    for mut twins in fields() {
        let k = twins.field.clone();
        assert_eq!([stored(&k), k.to_string().parse().unwrap()], [k.clone(), k.clone()]);
        for height in [0, 1, 2, 3] {
            let (a, f, g) = (twins.element().0, twins.polynomial(5).0, twins.fraction(4).0);
            assert_eq!([stored(&a), k.parse_element(&a.to_string()).unwrap()], [a.clone(), a]);
            assert_eq!([stored(&f), k.parse_polynomial(&f.to_string()).unwrap()], [f.clone(), f]);
            assert_eq!([stored(&g), k.parse_rational_function(&g.to_string()).unwrap()], [g.clone(), g]);
            let matrix = twins.matrix(height, 2, 2).0;
            assert_eq!(stored(&matrix), matrix);
            assert_eq!(stored(&Lattice::from(&matrix)).matrix(), matrix);
            if height > 0 {
                assert_eq!(k.parse_matrix(&format!("{matrix:#}")).unwrap(), matrix);
            }
        }
    }
}

#[test]
fn a_generator_named_t_does_not_become_the_variable() {
    let k = Field::extension(&Field::prime(3).unwrap().polynomial(&[1, 0, 1]), "t").unwrap();
    let f = k.variable() * k.generator().unwrap() + 1;
    assert_eq!((f.to_string().as_str(), stored(&f)), ("t*x + 1", f));
    assert_eq!(k.parse_element("t").ok(), k.generator());
}

#[test]
fn damaged_stored_values_are_refused() {
    assert!(serde_json::from_value::<Element>(json!({"field": "GF(7)", "value": "t"})).is_err());
    assert!(serde_json::from_value::<Element>(json!({"field": "GF(6)", "value": "1"})).is_err());
    assert!(serde_json::from_value::<Polynomial>(json!({"field": "QQ", "value": "1/t"})).is_err());
    assert!(serde_json::from_value::<Matrix>(json!({"field": "QQ", "width": 2, "rows": [["1"]]})).is_err());
    // These were written over other fields.
    assert!(serde_json::from_value::<Polynomial>(json!({"field": "GF(3)", "value": "a + 1"})).is_err());
    assert!(
        serde_json::from_value::<Matrix>(json!({"field": "GF(9)", "width": 1, "rows": [["b"]]})).is_err()
    );
    assert!(
        serde_json::from_value::<Matrix>(json!({"field": "QQ", "width": 1u64 << 50, "rows": []})).is_err()
    );
}

#[test]
fn a_stored_value_may_be_past_the_limits_of_text() {
    let k = Field::prime(7).unwrap();
    let high = Polynomial::from(k.one()) + k.parse_polynomial("t^10000000").unwrap() * k.variable();
    assert!(k.parse_polynomial(&high.to_string()).is_err() && stored(&high) == high);
}

#[test]
fn a_matrix_that_names_another_field_is_refused() {
    let k = Field::prime(7).unwrap();
    for text in [
        "matrix(GF(5), [[6, 1]])",
        "matrix(GF(5)['t'], [[6, 1]])",
        "matrix(QQ, [[1/2]])",
        "sage: k = GF(5)\n[6 1]",
    ] {
        assert!(
            k.parse_matrix(text).unwrap_err().to_string().contains("no part of a matrix over GF(7)"),
            "{text}"
        );
    }
    for text in ["matrix(GF(7), [[6, 1]])", "Matrix(R, 1, 2, [6, 1])", "[6 1]", "m[1,1]=6\nm[1,2]=1"] {
        assert_eq!(k.parse_matrix(text).unwrap().to_string(), "[[6, 1]]");
    }
}

#[test]
fn a_precision_cuts_no_value_short() {
    let (number, f) = (Rational::new(100, 3).unwrap(), Field::rationals().polynomial(&[1, 0, 3]));
    assert_eq!(format!("{number:.2}|{f:11.3}|{number:>7}"), "100/3|3*t^2 + 1  |  100/3");
}

#[test]
fn integers_are_read_back() {
    let p = u64::MAX - 58;
    let (word, rationals) = (Field::prime(p).unwrap(), Field::rationals());
    assert_eq!(word.polynomial(&[u64::MAX, p - 1, p]).residues(), Some(vec![58, p - 1]));
    assert_eq!(word.polynomial(&[-1, 0, 0]).residues(), Some(vec![p - 1]));
    let extremes = [i128::MIN, 0, i128::MAX];
    assert_eq!(rationals.polynomial(&extremes).integers(), Some(extremes.map(BigInt::from).into()));
    assert_eq!((rationals.one() / 2).to_integer(), None);
    assert_eq!(rationals.variable().residues(), None);
    let rows = [[vec![1, 2], vec![]], [vec![0, 0, 3], vec![4]]];
    assert_eq!(Matrix::from_coefficients(&word, &rows).unwrap().residues().unwrap(), rows);
}

#[test]
fn equal_values_hash_alike_across_copies_of_a_field() {
    let half = |k: Field| (k.variable() + 1) / (2 * k.variable() + 2);
    let halves = [Field::finite(9), Field::new("GF(9)"), Field::finite(3)].map(|k| half(k.unwrap()));
    assert_eq!(HashSet::from(halves).len(), 2);
}

#[track_caller]
fn assert_fields_differ<T: Debug>(outcomes: impl IntoIterator<Item = polylat::Result<T>>) {
    for error in outcomes.into_iter().map(Result::unwrap_err) {
        assert!(
            error.kind() == ErrorKind::Input && error.message().starts_with("the fields differ"),
            "{error}"
        );
    }
}

#[test]
fn fields_never_mix() {
    let mut all: Vec<Field> = fields().into_iter().map(|twins| twins.field).collect();
    all.extend(["GF(9)", "GF(3)[b]/(b^2 + 1)", "GF(3)"].map(|text| Field::new(text).unwrap()));
    for (k, l) in
        all.iter().flat_map(|k| all.iter().map(move |l| (k, l))).filter(|(k, l)| !std::ptr::eq(*k, *l))
    {
        let ([a, b], [f, g]) = ([k, l].map(Field::one), [k, l].map(Field::variable));
        let ([r, s], [m, n]) = ([&f, &g].map(RationalFunction::from), [k, l].map(|k| Matrix::identity(k, 1)));
        assert!(a != b && f != g && r != s && m != n);
        assert_fields_differ([a.try_add(&b), a.try_sub(&b), a.try_mul(&b), a.try_div(&b), f.evaluate(&b)]);
        assert_fields_differ([
            f.try_add(&g),
            f.try_mul(&g),
            f.gcd(&g),
            Polynomial::from_coefficients(k, &[a, b.clone()]),
        ]);
        assert_fields_differ([r.try_add(&s), r.try_mul(&s), r.try_div(&s), f.try_div(&g)]);
        assert_fields_differ([m.try_add(&n), m.try_mul(&n), m.scaled(&b), Matrix::from_rows(k, [[&g]])]);
        assert_fields_differ([f.div_rem(&g)]);
        assert_fields_differ([Lattice::from(&m).closest([&g])]);
        assert_fields_differ([NormedSpace::from_basis(&m, [0]).unwrap().basis_of(&n, Form::Popov)]);
    }
    let (k, l) = (Field::prime(5).unwrap(), Field::prime(7).unwrap());
    assert_fields_differ([Curve::new(&k, "y^2 = x^3 + 1").unwrap().combination([l.one()])]);
    let panic = catch_unwind(AssertUnwindSafe(|| k.variable() + l.one())).unwrap_err();
    assert_eq!(panic.downcast_ref::<String>().unwrap(), "the fields differ: GF(5) and GF(7)");
}

#[test]
fn what_cannot_fit_in_memory_is_an_error() {
    let k = Field::rationals();
    let root = |modulus: &[i64]| Field::extension(&k.polynomial(modulus), "a").unwrap().generator().unwrap();
    let curve = Curve::new(&k, "y^2 = x^3 + 1").unwrap();
    let (column, infinity) = (Matrix::zero(&k, 1 << 19, 1), curve.divisor("Infinity").unwrap());
    let errors = [
        root(&[-2, 0, 1]).try_pow(1 << 50).unwrap_err(),
        curve.function("2").unwrap().pow(1 << 50).unwrap_err(),
        column.try_mul(&column.transposed()).unwrap_err(),
        Lattice::from(column).closest([k.one()]).unwrap_err(),
        (&infinity * i64::MAX).dimension().unwrap_err(),
        (&infinity * i64::MIN).dimension().unwrap_err(),
        k.variable().try_pow(usize::MAX).unwrap_err(),
        k.integer(3).try_pow(u64::MAX).unwrap_err(),
        Matrix::from_fn(&k, 1 << 30, 1 << 30, |_, _| k.one()).unwrap_err(),
        Matrix::identity(&k, 2).approximants(&[usize::MAX; 2], [0, 0]).unwrap_err(),
    ];
    assert_eq!(errors.map(|error| error.kind()), [ErrorKind::Limit; 10]);
    assert!(catch_unwind(AssertUnwindSafe(|| Matrix::identity(&k, 1 << 30))).is_err());

    let sixth_root = root(&[1, 1, 1]) + 1;
    assert_eq!(sixth_root.try_pow(6 << 50).unwrap(), sixth_root.field().one());
    assert_eq!(Matrix::zero(&k, 0, 1).approximants(&[usize::MAX], [0; 0]).unwrap().minima(), []);
}

#[test]
fn functions_go_in_and_out_by_their_coefficients() {
    let k = Field::prime(13).unwrap();
    let (curve, x) = (Curve::new(&k, "x*y^2 = x^3 + 1").unwrap(), k.variable());
    let coefficients = [1 / (&x + 2), x.pow(2).into()];
    let function = curve.combination(&coefficients).unwrap();
    assert_eq!(function, curve.function("1/(x + 2) + x^2*y").unwrap());
    assert_eq!(function.coefficients(), coefficients);
    let value = function.value_at(&curve.place("Point(-1, 0)").unwrap()).unwrap();
    assert_eq!(value.to_element(), Some(k.one()));
}
