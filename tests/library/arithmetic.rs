//! Each operation of the public values gives what the oracle gives.

use polylat::{Form, Lattice, Rational, RationalFunction};
use polylat_oracle as oracle;

use crate::twins::{Twin, Twins, agree, fields};

fn on_each_field(rounds: usize, test: impl Fn(&mut Twins)) {
    for mut twins in fields() {
        println!("over {}", twins.field);
        (0..rounds).for_each(|_| test(&mut twins));
    }
}

#[test]
fn elements() {
    on_each_field(30, |twins| {
        let ((a, x), (b, y), n) = (twins.element(), twins.element(), twins.up_to(9));
        assert!((&a + &b).is(&(&x + &y)) && (&a - &b).is(&(&x - &y)) && (&a * &b).is(&(&x * &y)));
        assert!((-&a).is(&-&x) && a.pow(n as u64).is(&x.pow(n as u64)));
        assert!(agree(a.try_div(&b).ok(), x.divide(&y).ok()) && agree(a.inverse(), x.inverse().ok()));
        assert!((i64::MIN - &a).is(&(twins.plain.integer(i64::MIN) - &x)));
        assert_eq!((a == b, a.is_zero()), (x == y, x.is_zero()));
    });
}

#[test]
fn polynomials() {
    on_each_field(20, |twins| {
        let ((f, u), (g, v), (a, x)) = (twins.polynomial(7), twins.polynomial(3), twins.element());
        assert!((&f + &g).is(&(&u + &v)) && (&f - &g).is(&(&u - &v)) && (&f * &g).is(&(&u * &v)));
        assert!((&a * &f).is(&u.scale(&x)) && g.pow(3).is(&v.pow(3u32)));
        assert!(f.evaluate(&a).unwrap().is(&u.evaluate(&x)));
        assert!(f.leading_coefficient().is(&u.leading_coefficient()));
        assert!((&f * &g).gcd(&g.pow(2)).unwrap().is(&(&u * &v).gcd(&(&v * &v))));
        assert!(agree(
            f.div_rem(&g).ok().map(|(q, r)| vec![q, r]),
            u.div_rem(&v).ok().map(|(q, r)| vec![q, r])
        ));
        assert_eq!((f == g, f.degree()), (u == v, u.degree()));
    });
}

#[test]
fn rational_functions() {
    on_each_field(12, |twins| {
        let ((f, u), (g, v), (p, w)) = (twins.fraction(4), twins.fraction(2), twins.polynomial(2));
        assert!((&f + &g).is(&(&u + &v)) && (&f - &g).is(&(&u - &v)) && (&f * &g).is(&(&u * &v)));
        assert!((&p - &f).is(&(oracle::RationalFunction::from(w) - &u)));
        assert!(agree(f.try_div(&g).ok(), u.divide(&v).ok()));
        assert!(agree(g.try_pow(-2).ok(), (&v * &v).inverse().ok()));
        assert!(agree(f.to_polynomial(), u.as_polynomial().cloned()));
        let (a, x) = twins.element();
        assert!(agree(
            f.evaluate(&a).ok(),
            u.numerator().evaluate(&x).divide(&u.denominator().evaluate(&x)).ok()
        ));
        assert_eq!((f == g, f.degree()), (u == v, u.degree()));
    });
}

#[test]
fn matrices_of_every_small_shape() {
    on_each_field(8, |twins| {
        let [height, inner, width] = [2, 2, 3].map(|most| twins.up_to(most));
        let ((a, x), (b, y)) = (twins.matrix(height, inner, 2), twins.matrix(inner, width, 2));
        let (product, plain) = (&a * &b, x.multiply(&y).unwrap());
        assert!(product.is(&plain) && b.transposed().is(&y.transpose()));
        assert_eq!(product.rank(), plain.rank());
        assert!(agree(a.inverse(), x.inverse().ok()));
        assert_eq!(&b + &b + &b, b.scaled(twins.field.integer(4)).unwrap() - &b);
    });
}

#[test]
fn lattices_of_typed_rows() {
    on_each_field(2, |twins| {
        let (rows, plain_rows) = twins.matrix(2, 2, 2);
        let weights = [0, 1].map(|_| Rational::new(twins.up_to(6) as i64 - 3, 2).unwrap());
        let plain = oracle::Lattice::new(plain_rows, weights.iter().map(Rational::to_big_rational).collect());
        let (lattice, plain) = (Lattice::from(&rows).with_weights(weights).unwrap(), plain.unwrap());
        let reduction = lattice.reduction(Form::Popov);
        assert!(reduction.basis.matrix().is(plain.reduction(oracle::Form::Popov).basis()));
        assert_eq!(reduction.transform * &rows, reduction.basis.matrix());

        let combination = twins.polynomial(2).0;
        let member: Vec<RationalFunction> = rows.rows()[0].iter().map(|entry| entry * &combination).collect();
        let closest = lattice.closest(&member).unwrap();
        assert_eq!((closest.vector, closest.distance), (member, None));
    });
}
