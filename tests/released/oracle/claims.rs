//! The two judges, with every refutation that they can give.

use polylat_oracle::*;

use super::{curve, rational, rationals};
use crate::transcript::{Transcript, show};

#[test]
fn refutations_print_as_released() -> Result<()> {
    let mut out = Transcript::default();
    lattices(&mut out)?;
    divisors(&mut out)?;
    out.assert_as_released("oracle-claims.txt");
    Ok(())
}

fn lattices(out: &mut Transcript) -> Result<()> {
    let field = Field::prime(5)?;
    let matrix = |rows: &[&[&[i64]]]| Matrix::from_integers(&field, rows);
    let (one, t, twice) = (matrix(&[&[&[1]]])?, matrix(&[&[&[0, 1]]])?, matrix(&[&[&[0, 2]]])?);
    let (lattice, right) = (Lattice::unweighted(t.clone()), || Claim::new(t.clone()));
    let ball = |radius, vectors| right().with_ball(rational(radius), None, Some(vectors));
    for claim in [
        right().with_form(Form::Popov).with_rank(1).with_transform(one.clone()),
        Claim::new(one.clone()).with_minima(rationals("0")).with_rank(2),
        Claim::new(t.multiply(&t)?).with_transform(t.clone()),
        Claim::new(t.stack(&twice)?).with_transform(one.clone()),
        Claim::new(twice.clone()).with_form(Form::Popov).with_transform(one.clone()),
        right().with_transform(t.inverse()?).with_ball(rational("3"), Some(7u8.into()), None),
        ball("0", t.clone()),
        ball("1", one),
        ball("1", t.stack(&twice)?),
        ball("2", t.clone()),
    ] {
        let refutations = judge(&lattice, &claim)?;
        show!(out, "claim", refutations.iter().map(Refutation::code).collect::<Vec<_>>());
        refutations.into_iter().for_each(|refutation| against_lattice(out, refutation));
    }
    Ok(())
}

fn against_lattice(out: &mut Transcript, refutation: Refutation) {
    use Refutation::*;
    match refutation {
        NotInLattice { row, vector, .. } => show!(out, "NotInLattice", row, vector),
        DoesNotGenerate { row, vector, .. } => show!(out, "DoesNotGenerate", row, vector),
        NotReduced { coefficients, vector, norm, longest_term, .. } => {
            show!(out, "NotReduced", coefficients, vector, norm, longest_term)
        }
        NotPopov { fault, right, .. } => show!(out, "NotPopov", fault.condition, right),
        WrongMinima { right, .. } => show!(out, "WrongMinima", right),
        WrongRank { right, .. } => show!(out, "WrongRank", right),
        WrongDimension { right, .. } => show!(out, "WrongDimension", right),
        WrongTransform(TransformFault::Shape { rows, columns, .. }) => show!(out, "Shape", rows, columns),
        WrongTransform(TransformFault::NotPolynomial { row, column, .. }) => {
            show!(out, "NotPolynomial", row, column)
        }
        WrongTransform(TransformFault::Product { row, column, product, .. }) => {
            show!(out, "Product", row, column, product)
        }
        WrongTransform(TransformFault::NotUnimodular { determinant, .. }) => {
            show!(out, "NotUnimodular", determinant)
        }
        WrongBall(BallFault::TooLong { row, norm, .. }) => show!(out, "TooLong", row, norm),
        WrongBall(BallFault::NotInLattice { row, .. }) => show!(out, "ball NotInLattice", row),
        WrongBall(BallFault::Dependent { coefficients, .. }) => show!(out, "Dependent", coefficients),
        WrongBall(BallFault::TooFew { right, .. }) => show!(out, "TooFew", right),
        other => panic!("the release did not give {other:?}"),
    }
}

fn divisors(out: &mut Transcript) -> Result<()> {
    let curve = curve(&Field::rationals(), &[&[-1, 0, 0, -1], &[], &[1]])?;
    let (divisor, one) = (curve.poles(&curve.x())?, curve.x().pow(0u8));
    let mut claim = DivisorClaim::default();
    claim.basis = Some(vec![one.clone(), curve.x()]);
    assert_eq!(judge_divisor(&divisor, &claim)?, []);

    claim.basis = Some(vec![curve.x(), curve.y()]);
    claim.reduced_basis = Some(vec![one, &curve.y() + &curve.x().pow(2u8)]);
    claim.minima = Some(rationals("0 0"));
    claim.genus = Some(5.into());
    claim.constant_field_degree = Some(5.into());
    claim.infinite_places = Some(vec![(1.into(), 2.into())]);
    claim.degree = Some(5.into());
    claim.dimension = Some(5.into());
    for refutation in judge_divisor(&divisor, &claim)? {
        show!(out, "code", refutation.code());
        against_divisor(out, refutation);
    }
    Ok(())
}

fn against_divisor(out: &mut Transcript, refutation: DivisorRefutation) {
    use DivisorRefutation::*;
    match refutation {
        NotInLattice { basis, index, function, pole, .. } => {
            let Pole { place, valuation, least, .. } = *pole.unwrap();
            show!(out, "NotInLattice", basis, index, function, place, valuation, least);
        }
        // `BasisKind` is exhaustive, so a new variant would break the inner match.
        DoesNotGenerate { basis, function, .. } => match basis {
            BasisKind::RiemannRoch => show!(out, "DoesNotGenerate L(D)", function),
            BasisKind::Reduced => show!(out, "DoesNotGenerate the lattice", function),
        },
        NotReduced { basis, coefficients, function, norm, longest_term, .. } => {
            show!(out, "NotReduced", basis, coefficients, function, norm, longest_term)
        }
        WrongMinima { right, .. } => show!(out, "WrongMinima", right),
        WrongNumber { key, right, .. } => show!(out, "WrongNumber", key, right),
        WrongInfinitePlaces { right, .. } => show!(out, "WrongInfinitePlaces", right),
        other => panic!("the release did not give {other:?}"),
    }
}
