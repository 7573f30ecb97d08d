//! Function fields, with their ideals, places and divisors.

use polylat_oracle::{Field, FunctionField, Ideal, Polynomial, RationalFunction, Result, Side};

use super::{curve, rational};
use crate::transcript::{Transcript, show};

#[test]
fn curves_print_as_released() -> Result<()> {
    let mut out = Transcript::default();
    // A node, and an elliptic curve. Both pass through (-1, 0).
    for (field, constant_term) in [(Field::prime(5)?, [0, 0, -1, -1]), (Field::rationals(), [-1, 0, 0, -1])] {
        out.heading(&field.to_string());
        let curve = curve(&field, &[&constant_term, &[], &[1]])?;
        functions(&mut out, &curve)?;
        places(&mut out, &curve)?;
        divisors(&mut out, &curve)?;
    }
    out.assert_as_released("oracle-curves.txt");
    Ok(())
}

fn functions(out: &mut Transcript, it: &FunctionField) -> Result<()> {
    let (k, x, y) = (it.field(), it.x(), it.y());
    show!(out, "curve", k, it.degree(), it.constant_field_degree(), it.genus(), it.c_f());
    let z = it.function(&[RationalFunction::one(k), RationalFunction::power_of_t(k, -1)])?;
    show!(
        out,
        "function",
        z,
        z.coefficients(),
        z.is_zero(),
        z.to_string_in("t", "u"),
        it.constant(&k.integer(7))?
    );
    show!(out, "operators", &x + &y, &x - &y, &y * &z, -&z, z.scale(&RationalFunction::power_of_t(k, 2)));
    show!(out, "powers", z.pow(2u8), z.inverse()?, x.divide(&y)?, z.field_norm(), z.minimal_polynomial());
    for side in [Side::Finite, Side::Infinite] {
        // The enum is exhaustive, so a new variant would break this match.
        let name = match side {
            Side::Finite => "finite",
            Side::Infinite => "infinite",
        };
        let (order, maximal) = (it.equation_order(side), it.maximal_order(side).basis());
        show!(out, "model", name, it.defining_polynomial(side), it.discriminant(side), order, maximal);
        show!(out, "index", it.transition_matrix(&order, &maximal)?, it.index_degree(&maximal, &order)?);
    }
    Ok(())
}

fn places(out: &mut Transcript, it: &FunctionField) -> Result<()> {
    let (k, y) = (it.field(), it.y());
    show!(out, "places", it.infinite_places(), it.place(&[y.clone(), &it.x() + &it.constant(&k.one())?])?);
    for place in it.places_over(&Polynomial::variable(k))?.into_iter().chain([it.infinity()?]) {
        show!(out, "place", place, format!("{place:?}"), place.to_string_in("t", "u"), place.generators());
        show!(out, "local", place.side(), place.ramification_index(), place.residue_degree(), place.degree());
        show!(out, "y", place.valuation(&y)?, place.ideal().contains(&y)?);
    }
    Ok(())
}

fn divisors(out: &mut Transcript, it: &FunctionField) -> Result<()> {
    let (k, y) = (it.field(), it.y());
    show!(out, "divisors", it.zero_divisor(), it.canonical_divisor(), it.principal_divisor(&y)?);
    let point = it.point(&k.integer(-1), &k.zero())?;
    let d = &(&it.poles(&y)? + &it.zeros(&[it.x()])?) - &it.prime_divisor(&point)?.times(2)?;
    show!(out, "divisor", d.curve() == it, d.degree(), d.coefficient(&point)?, d.support(), d.height());
    show!(out, "derived", (-&d).positive_part().support(), d.at_radius(&rational("1/2"))?.degree());
    show!(out, "L(D)", d.dimension()?, d.basis()?, d.minima()?, d.reduced_basis()?, d.norm(&y)?);
    show!(out, "matrices", d.transition_matrix(), d.cleared_transition_matrix(), d.is_isometric(&-&d)?);

    let ideal: &Ideal = d.ideal(Side::Finite);
    let (negative, positive) = ideal.parts();
    show!(out, "ideal", ideal.side(), ideal.factor(), ideal.inverse().basis(), ideal.pow(-2)?.basis());
    show!(out, "parts", negative.factor(), positive.factor(), ideal.star().factor());
    show!(
        out,
        "heights",
        ideal.height(),
        ideal.absolute_height(),
        ideal.hermite_basis(),
        ideal.elementary_divisors()
    );
    Ok(())
}
