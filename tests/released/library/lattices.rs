//! Fields, rationals, lattices and normed spaces.

// With a glob, a new export could clash with a name of the prelude.
use polylat::*;

use crate::transcript::{Transcript, show};

/// Each kind of arithmetic, with a constant of it.
const FIELDS: [(&str, &str); 8] = [
    ("GF(2)", "1"),
    ("GF(65521)", "-3"),
    ("GF(2^61 - 1)", "-3"),
    ("GF(2^127 - 1)", "3"),
    ("GF(9)", "a"),
    ("GF(65521)[b]/(b^2 - 17)", "b"),
    ("QQ", "2/3"),
    ("QQ[a]/(a^2 - 2)", "a"),
];

#[test]
fn lattices_print_as_released() -> Result<()> {
    let mut out = Transcript::default();
    values(&mut out)?;
    for (description, constant) in FIELDS {
        out.heading(description);
        lattice(&mut out, &description.parse()?, constant)?;
    }
    for description in ["GF(7)", "QQ"] {
        out.heading(description);
        constructions(&mut out, &Field::new(description)?)?;
        spaces(&mut out, &Field::new(description)?)?;
    }
    out.assert_as_released("lattices.txt");
    Ok(())
}

fn values(out: &mut Transcript) -> Result<()> {
    let (half, huge) = (Rational::new(-2, -4)?, "10^50".parse::<Rational>()?);
    // These compile only while there is one type that a rational compares with.
    show!(out, "compare", half == "1/2".parse()?, half < 5.into(), Rational::default() == 0.into());
    show!(out, "rational", half, half.to_ratio(), huge, huge.to_ratio(), "-0.25".parse::<Rational>()?);
    show!(out, "formats", format!("{half:>6}|{half:<6?}|{:^9}|{:?}", Field::new("F_7")?, Field::new("Q")?));
    show!(out, "fields", Field::new("GF(3, 2)")? == "GF(9)".parse()?, Field::new("GF(4, 'z')")?);
    for form in [Form::Reduced, Form::Semi, Form::Popov] {
        show!(out, "form", form, form.name(), form as u8, form == Form::default());
    }
    Ok(())
}

fn lattice(out: &mut Transcript, field: &Field, constant: &str) -> Result<()> {
    let rows = vec![vec![format!("{constant}*t + 1"), "1".into()], vec!["t^3 + t".into(), "t^2".into()]];
    let lattice = Lattice::new(field, &rows)?.with_weights(["-1/2".parse()?, Rational::new(1, 3)?])?;
    out.json("to_json", &lattice.to_json());
    show!(out, "given", lattice.field(), lattice.weights(), lattice.rows(), lattice.coefficients());
    show!(out, "norms", lattice.norms(), lattice.minima(), lattice.shortest_vector());
    let lattice = Lattice::from_json(&lattice.to_json())?.with_weights([0, 0])?;
    show!(out, "reduce", lattice.reduce(Form::Reduced), lattice.reduce(Form::Semi));
    show!(out, "popov", lattice.reduce_with_transform(Form::Popov));
    show!(out, "ball", lattice.ball(2)?, lattice.ball_dimension(1_000_000_000_000));
    let closest: ClosestVector = lattice.closest_vector(&["t^3 + 1/t", "t"])?;
    show!(out, "closest", closest.vector(), closest.coordinates(), closest.distance());
    show!(out, "coordinates", lattice.coordinates(&rows[1])?, lattice.coordinates(&["1/t", "0"])?);
    let order: Option<GroupOrder> = lattice.isometry_group_order();
    show!(out, "group", order, order.as_ref().and_then(GroupOrder::to_u128));
    Ok(())
}

fn constructions(out: &mut Transcript, field: &Field) -> Result<()> {
    let gcd = Lattice::from_coefficients(field, &[[vec![-1, 0, 1]], [vec![2, 2]], [vec![]]])?;
    show!(out, "from_coefficients", gcd, Lattice::from_coefficients::<u64, _>(field, &[[[u64::MAX]]])?);
    let debug = format!("{gcd:?}");
    out.json("Debug", debug.strip_prefix("Lattice(").and_then(|rest| rest.strip_suffix(')')).unwrap());
    let series = [["1/(1 - t - t^2)"], ["-1"]];
    show!(out, "approximants", Lattice::approximants(field, &series, &[6], [0, 0])?.reduce(Form::Popov));
    let kernel = Lattice::left_kernel(field, &[["t^2"], ["t + 1"]], vec![Rational::new(1, 2)?, 5.into()])?;
    show!(out, "left_kernel", kernel.reduce(Form::Popov));

    let (line, other) = (Lattice::new::<&str>(field, &[["1"]])?, Lattice::new(field, &[["x^2 + 1"]])?);
    let sum = line.orthogonal_sum(&line.twist(1_000_000_000))?;
    show!(out, "sum", sum, sum.isometry_group_order(), line.twist(Rational::new(1, 2)?));
    let isometry: Isometry = line.twist(2).isometry_to(&other)?.unwrap();
    show!(out, "isometry", isometry.source(), isometry.image(), line.isometry_to(&other)?.is_none());

    let skew = Lattice::new(field, &[["2*t + 1", "1"], ["t^7 + 2", "2*t^6"]])?;
    for lattice in [line, gcd, skew.with_weights([Rational::new(-1, 2)?, 0.into()])?, skew] {
        let it: Inspection = lattice.inspect();
        show!(out, "inspect", it.defect(), it.step_bound(), it.height(), it.rank(), it.minima());
        show!(out, "volume", it.signature(), it.volume(), it.determinant_degree());
        show!(out, "reduced", it.is_reduced(), it.is_semi_reduced(), it.is_isometry());
        show!(out, "orthonormal", it.is_orthonormal(), it.is_semi_orthonormal());
    }
    Ok(())
}

fn spaces(out: &mut Transcript, field: &Field) -> Result<()> {
    let identity = [["1", "0"], ["0", "1"]];
    let skew = NormedSpace::new(field, &[["1", "t"], ["0", "1"]], [0, 0])?;
    let plain = NormedSpace::new(field, &identity, (0..2).map(Rational::from))?;
    show!(out, "norm", skew.norm(&["1", "0"])?, skew.norm(&["0", "0"])?, skew.coordinates(&identity)?);
    show!(out, "reduce", skew.reduce(&identity, Form::Popov)?, skew.isometry_to(&plain)?);
    show!(out, "equivalent", skew.is_equivalent(&plain)?, skew.is_equivalent(&skew.clone())?);
    Ok(())
}
