//! The kind, the message and the place of errors.

use polylat::{Curve, Engine, ErrorKind, Field, Lattice, NormedSpace, Rational, Result, check};

use crate::transcript::{Transcript, show};

#[test]
fn errors_print_as_released() -> Result<()> {
    let mut out = Transcript::default();
    for kind in [ErrorKind::Input, ErrorKind::Limit, ErrorKind::Bug] {
        show!(out, "kind", kind, kind.exit_code(), kind as u8);
    }
    lattices(&mut out)?;
    curves(&mut out)?;
    out.assert_as_released("errors.txt");
    Ok(())
}

fn lattices(out: &mut Transcript) -> Result<()> {
    for description in ["GF(6)", "ZZ/9", "GF(5)[a]/(a^2 + 1)", "", "GF(2^100000)"] {
        show!(out, "field", Field::new(description));
    }
    show!(out, "rational", Rational::new(1, 0), "1/0".parse::<Rational>(), "half".parse::<Rational>());
    let field = Field::new("GF(7)")?;
    for entry in ["1/7", "t +", "(t", "1/2t", "t^2^3", "t^(10^9)", "t^100000000"] {
        show!(out, "entry", Lattice::new(&field, &[["t", entry]]));
    }
    for text in [
        "",
        r#"{"field": "QQ""#,
        r#"{"rows": [["t"]]}"#,
        r#"{"field": "QQ", "rows": [["t"]], "wieghts": [0]}"#,
        r#"{"field": "QQ", "rows": [["t"]], "weights": [0, 1]}"#,
        "{\"field\": \"QQ\",\n \"rows\": [[\"t\"],\n  [\"1/0\"]]}",
    ] {
        show!(out, "from_json", Lattice::from_json(text));
    }
    show!(out, "ragged", Lattice::new(&field, &[vec!["1"], vec![]]));
    show!(out, "ragged", Lattice::from_coefficients(&field, &[vec![[1]], vec![]]));
    show!(out, "pole", Lattice::approximants(&field, &[["1/t"]], &[2], [0]));
    show!(out, "orders", Lattice::approximants(&field, &[["1"]], &[2, 2], [0]));
    show!(out, "weights", Lattice::left_kernel(&field, &[["1"]], [0, 0]));

    let (line, other) = (Lattice::new(&field, &[["t"]])?, Lattice::new(&"QQ".parse()?, &[["t"]])?);
    show!(out, "weights", line.with_weights([0, 0]));
    show!(out, "fields", line.orthogonal_sum(&other), line.isometry_to(&other).err());
    show!(out, "ball", line.ball(1_000_000_000_000));
    show!(out, "target", line.closest_vector(&["1", "2"]).err(), line.coordinates(&["1/0"]));
    show!(out, "space", NormedSpace::new(&field, &[["0"]], [0]).err());
    for claim in [r#"{"basis": [["t"]], "minimum": [1]}"#, "[[1, 2]]", r#"{"unsupported": "no"}"#] {
        show!(out, "claim", check(&line.to_json(), claim, Engine::Auto).err());
    }
    Ok(())
}

fn curves(out: &mut Transcript) -> Result<()> {
    let field = Field::new("GF(7)")?;
    for equation in ["y^2 = x^2", "y^7 = x", "x + 1"] {
        show!(out, "curve", Curve::new(&field, equation));
    }
    show!(out, "variables", Curve::with_variables(&field, "x^2 + 1", ["x", "x"]));
    let node = Curve::new(&"QQ".parse()?, "y^2 = x^3 + x^2")?;
    for divisor in ["Point(0, 0)", "Point(1, 1)", "Infinty", "div(0)", "Infinity/2"] {
        show!(out, "divisor", node.divisor(divisor));
    }
    show!(out, "place", node.place("2*Infinity"), node.places_over(&node.y()), node.places_of_degree(1));
    let zero = node.function("0")?;
    show!(out, "division", node.function("1/(y^2 - x^3 - x^2)"), node.x().divide(&zero), zero.pow(-1));
    show!(out, "zero", zero.divisor(), zero.zeros(), zero.poles(), node.common_zeros(&[]));
    show!(out, "large", node.y().pow(i64::MAX), (&node.divisor("Infinity")? * (1 << 40)).basis());
    Ok(())
}
