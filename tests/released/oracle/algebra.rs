//! Fields, polynomials, rational functions and matrices.

use polylat_oracle::{Element, Field, Matrix, Polynomial, Random, RationalFunction, Result, Ring, Scalar};

use super::rational;
use crate::transcript::{Show, Transcript, show};

#[test]
fn algebra_prints_as_released() -> Result<()> {
    let mut out = Transcript::default();
    for base in [Field::prime(7)?, Field::rationals()] {
        let extension = Field::extension(&Polynomial::from_integers(&base, &[1, 0, 1]), "i")?;
        for field in [&base, &extension] {
            out.heading(&field.to_string());
            constants(&mut out, field)?;
            polynomials(&mut out, field)?;
        }
        let t = Polynomial::variable(&base);
        show!(out, "into an extension", extension.class_of(&t.pow(3u8))?, extension.embed(&base.integer(9))?);
        show!(out, "extend_field", t.extend_field(&extension)?.field());
        show!(out, "extend_field", RationalFunction::from(t).extend_field(&extension)?.field());
        show!(
            out,
            "extend_field",
            Matrix::<RationalFunction>::identity(&base, 1).extend_field(&extension)?.field()
        );
        fractions(&mut out, &base)?;
        matrices(&mut out, &base)?;
    }
    out.assert_as_released("oracle-algebra.txt");
    Ok(())
}

fn constants(out: &mut Transcript, k: &Field) -> Result<()> {
    show!(out, "field", format!("{k:?}"), k.modulus(), k.base(), k.degree(), k.characteristic(), k.order());
    show!(out, "constants", k.zero(), k.one(), k.integer(-3), k.rational(&rational("2/3"))?, k.generator());
    let (a, b): (Element, _) = (k.generator() + k.integer(2), k.integer(3));
    show!(out, "element", a.field(), a.is_zero(), a.is_one(), a.to_rational(), a.representative());
    show!(out, "arithmetic", &a * &b - &a, -&a, a.pow(5u32), a.inverse()?, a.divide(&b)?);
    let mut random = Random::new(1);
    show!(out, "random", random.up_to(100), random.element(k), random.polynomial(k, 2));
    Ok(())
}

fn polynomials(out: &mut Transcript, k: &Field) -> Result<()> {
    let f = Polynomial::from_integers(k, &[-2, 0, 0, 0, 2]);
    let g = Polynomial::new(k, vec![k.one(), k.integer(2), k.one()])?;
    show!(
        out,
        "polynomials",
        Polynomial::zero(k),
        Polynomial::one(k),
        Polynomial::monomial(k.generator(), 2)
    );
    show!(out, "parts", f.degree(), f.coefficients(), f.coefficient(9), f.leading_coefficient());
    show!(out, "polynomial", f.is_zero(), f.is_one(), f.to_string_in("z"), f.evaluate(&k.integer(2)));
    show!(out, "arithmetic", &f + &g * Polynomial::from(k.integer(2)), f.scale(&k.integer(3)), f.monic());
    show!(out, "division", f.div_rem(&g)?, f.gcd(&g), f.lcm(&g), f.derivative());
    let (gcd, u, v) = f.extended_gcd(&g);
    show!(out, "extended_gcd", gcd, u, v);
    show!(out, "factor", f.factor()?, g.factor()?, f.is_irreducible());
    Ok(())
}

fn fractions(out: &mut Transcript, k: &Field) -> Result<()> {
    let r = RationalFunction::new(
        Polynomial::from_integers(k, &[1, 0, 3]),
        Polynomial::from_integers(k, &[2, 2]),
    )?;
    let (one, small) = (RationalFunction::one(k), RationalFunction::power_of_t(k, -2));
    show!(out, "fractions", r, small, RationalFunction::zero(k), RationalFunction::from(k.integer(4)));
    show!(out, "parts", r.numerator(), r.denominator(), r.as_polynomial(), r.polynomial_part());
    show!(
        out,
        "at infinity",
        r.degree(),
        r.zero_coefficient(),
        one.zero_coefficient(),
        r.leading_coefficient()
    );
    show!(out, "fraction", r.height(), r.is_zero(), one.is_one(), r.to_string_in("z"));
    show!(out, "arithmetic", &r - &small, r.pow(2u8), r.inverse()?, r.divide(&small)?);
    generic(out, &r);
    Ok(())
}

/// The bound gives these methods, although the trait that declares them has no public name.
fn generic<T: Ring + Show>(out: &mut Transcript, a: &T) {
    let one = T::from_constant(a.constant_field().one());
    show!(out, "generic", a.plus(&one).times(a).negated(), a.vanishes(), a.clone() == one, a.to_string());
}

fn matrices(out: &mut Transcript, k: &Field) -> Result<()> {
    let m = Matrix::from_integers(k, &[&[&[0, 1], &[1]], &[&[2], &[1, 1]]])?;
    show!(out, "shape", m.field(), m.row_count(), m.column_count(), m.is_square(), m.height());
    show!(out, "entries", m.rows(), m[(1, 0)], m.transpose().into_rows(), m.combine_rows(&m.rows()[0])?);
    let polynomials: Matrix<Polynomial> = m.to_polynomials().unwrap();
    show!(
        out,
        "products",
        <Matrix>::from(polynomials.multiply(&polynomials)?),
        m.transition_to(&m.transpose())?
    );
    elimination(out, &m)?;
    elimination(out, &Matrix::new(k, 2, vec![vec![k.one(), k.integer(2)], vec![k.integer(3), k.one()]])?)
}

fn elimination<T: Scalar + Show>(out: &mut Transcript, m: &Matrix<T>) -> Result<()>
where
    Matrix<T>: Show,
{
    let tall = m.stack(&Matrix::identity(m.field(), 2))?;
    show!(out, "echelon", tall.reduced_echelon(), tall.rank(), tall.left_kernel());
    show!(out, "solve", m.determinant()?, m.inverse()?, m.solve_left(&m.multiply(m)?)?);
    show!(out, "generic", T::pivots_and_determinant(m), T::reduced_echelon(m));
    Ok(())
}
