//! Curves, with their functions, places and divisors.

use polylat::{Curve, Field, Residue, RiemannRochSpace};

use crate::transcript::{Transcript, show};

const CURVES: [(&str, &str, &str); 6] = [
    ("GF(2)", "y^2 + x*y = x^3 + 1", "3*Infinity + Point(0, 1)"),
    ("GF(7)", "y^2 = x^3 + x^2", "Place(x, y/x - 1) + poles(x)"),
    ("GF(4)", "y^2 + y = x^3", "4*Infinity - Point(0, 1)"),
    ("GF(2^127 - 1)", "x*y^2 = x^2 + 1", "Canonical + zeros(y)"),
    ("QQ", "y^2 + x^2", "poles(x)"),
    ("QQ[a]/(a^2 - 2)", "y^2 = x^3 + 2", "2*Point(0, a)"),
];

#[test]
fn curves_print_as_released() -> Result<(), Box<dyn std::error::Error + Send + Sync>> {
    let mut out = Transcript::default();
    for (field, equation, divisor) in CURVES {
        out.heading(field);
        let curve = Curve::new(&field.parse()?, equation)?;
        invariants(&mut out, &curve)?;
        spaces(&mut out, &curve, divisor)?;
    }
    out.heading("arithmetic");
    arithmetic(&mut out)?;
    out.assert_as_released("curves.txt");
    Ok(())
}

fn invariants(out: &mut Transcript, curve: &Curve) -> polylat::Result<()> {
    show!(out, "curve", curve, curve.degree(), curve.genus(), curve.canonical_divisor());
    show!(out, "constants", curve.constant_field_degree(), curve.constant_field());
    show!(out, "integral bases", curve.integral_basis(), curve.infinite_integral_basis());
    for place in [curve.infinite_places(), curve.places_over(&curve.x())?].concat() {
        show!(out, "place", place, place.degree(), place.ramification_index(), place.residue_degree());
        show!(out, "local", place.is_infinite(), place.generators(), place.uniformiser(), place.divisor());
        show!(out, "y", curve.y().valuation(&place), curve.y().value_at(&place).is_some());
        assert_eq!(curve.place(&place.to_string())?, place);
    }
    Ok(())
}

fn spaces(out: &mut Transcript, curve: &Curve, divisor: &str) -> polylat::Result<()> {
    let divisor = curve.divisor(divisor)?;
    show!(out, "divisor", divisor, divisor.degree(), divisor.support(), divisor.norm(&curve.y()));
    show!(out, "L(D)", divisor.dimension()?, divisor.basis()?);
    let space: RiemannRochSpace = divisor.riemann_roch()?;
    show!(out, "lattice", space.divisor(), space.reduced_basis(), space.minima());
    show!(out, "balls", space.dimension(), space.basis()?, space.dimension_at(5), space.basis_at(-1)?);
    Ok(())
}

fn arithmetic(out: &mut Transcript) -> polylat::Result<()> {
    let curve = Curve::with_variables(&Field::new("QQ")?, "u^2 + u = t^3 - t^2", ["t", "u"])?;
    let (t, u, zero) = (curve.x(), curve.y(), curve.function("0")?);
    show!(out, "operators", &t + &u, &t - &u, &u * &u, -&u, u.pow(-2)?, t.divide(&u)?);
    show!(out, "function", t.curve(), t.is_zero(), zero.is_zero(), t == curve.function("t^2/t")?);
    show!(out, "divisors of u", u.divisor()?, u.zeros()?, u.poles()?);

    let (origin, infinity) = (curve.place("Point(0, 0)")?, curve.divisor("Infinity")?);
    let divisor = &origin.divisor() - &infinity;
    show!(out, "operators", &divisor * 5, &divisor + &infinity, -&divisor, curve.zero_divisor());
    show!(out, "divisor", divisor.curve(), divisor.multiplicity(&origin), divisor.norm(&zero));
    show!(out, "principal", divisor.principal_generator()?, (&divisor * 5).principal_generator()?);
    show!(out, "isometric", divisor.is_isometric_to(&-&divisor)?, divisor.is_isometric_to(&infinity)?);
    show!(out, "common_zeros", curve.common_zeros(&[t.clone(), u.clone()])?, zero.valuation(&origin));
    show!(out, "Debug", format!("{curve:?} | {u:?} | {origin:?} | {divisor:?}"));
    for place in [origin, curve.place("Place(t - 2)")?] {
        let value: Residue = u.value_at(&place).unwrap();
        show!(out, "residue", value.as_constant(), value.coordinates(), value.minimal_polynomial());
    }

    let curve = Curve::new(&"GF(3)".parse()?, "y^2 = x^3 + x")?;
    show!(out, "places_of_degree", curve.places_of_degree(1)?, curve.places_of_degree(2)?);
    Ok(())
}
