//! Each part of a typed claim is judged, on both engines.

use polylat::{Claim, Curve, DivisorClaim, Engine, Field, Form, Lattice, Matrix, Rational, Reason};

const ENGINES: [Engine; 2] = [Engine::Oracle, Engine::Optimised];

type Damage<C> = fn(&mut C);

fn doubled(matrix: &Matrix) -> Matrix {
    matrix + matrix
}

fn times_t(matrix: &Matrix) -> Matrix {
    matrix.scaled(matrix.field().variable()).unwrap()
}

#[test]
fn each_part_of_a_claim_on_a_lattice() {
    let damages: [(Damage<Claim>, Reason); 7] = [
        (|claim| claim.basis = times_t(&claim.basis), Reason::DoesNotGenerate),
        (|claim| claim.basis = doubled(&claim.basis), Reason::NotPopov),
        (|claim| claim.rank = Some(3), Reason::WrongValue),
        (|claim| claim.minima.as_mut().unwrap()[0] = 9.into(), Reason::WrongMinima),
        (|claim| claim.transform = claim.transform.as_ref().map(doubled), Reason::WrongTransform),
        (|claim| claim.dimension = Some(1.into()), Reason::WrongValue),
        (|claim| claim.ball = claim.ball.as_ref().map(times_t), Reason::WrongValue),
    ];
    for field in ["GF(7)", "GF(9)", "QQ", "GF(3)[t]/(t^2 + 1)"] {
        let rows = Field::new(field).unwrap().parse_matrix("[[x^2 + 1, 1/x], [x^3, x + 1]]").unwrap();
        let lattice = Lattice::from(rows).with_weights([Rational::new(1, 2).unwrap(), 0.into()]).unwrap();
        let reduction = lattice.reduction(Form::Popov);
        let mut claim = Claim::new(reduction.basis.matrix(), Form::Popov);
        (claim.rank, claim.minima, claim.transform) =
            (Some(2), Some(lattice.minima()), Some(reduction.transform));
        (claim.radius, claim.dimension) = (Some(3.into()), Some(lattice.ball_dimension(3)));
        claim.ball = Some(lattice.ball_basis(3).unwrap());
        for engine in ENGINES {
            assert!(claim.check(&lattice, engine).unwrap().is_accepted());
            for (damage, reason) in damages {
                let mut damaged = claim.clone();
                damage(&mut damaged);
                let reasons = damaged.check(&lattice, engine).unwrap().reasons();
                assert!(reasons.contains(&reason), "{field}, {reason}: {reasons:?}");
            }
        }
    }
}

#[test]
fn a_claim_that_does_not_fit_is_not_judged() {
    let [five, seven] = [5, 7].map(|p| Field::prime(p).unwrap());
    let (lattice, right) = (Lattice::from(Matrix::identity(&five, 2)), Matrix::identity(&five, 2));
    let mut claims = [Matrix::identity(&seven, 2), Matrix::identity(&five, 3), right.clone(), right.clone()]
        .map(|basis| Claim::new(basis, Form::Reduced));
    claims[2].transform = Some(Matrix::identity(&seven, 2));
    claims[3].ball = Some(right);
    for claim in claims {
        assert!(ENGINES.iter().all(|&engine| claim.check(&lattice, engine).is_err()), "{claim:?}");
    }

    let (zero, mut claim) =
        (Lattice::from(Matrix::zero(&five, 2, 1)), Claim::new(Matrix::zero(&five, 0, 1), Form::Popov));
    for (width, fits) in [(2, true), (17, false)] {
        claim.transform = Some(Matrix::zero(&five, 0, width));
        assert_eq!(
            claim.check(&zero, Engine::Oracle).ok().map(|verdict| verdict.is_accepted()),
            fits.then_some(true)
        );
    }
}

#[test]
fn approximants_and_kernels() {
    let k = Field::prime(5).unwrap();
    let matrix = k.parse_matrix("[[t^3 + 2*t + 1], [1/(t + 1)], [t^2]]").unwrap();
    let weights = [0, 2, -1];
    let claim = |lattice: Lattice| Claim::new(lattice.reduce(Form::Popov).matrix(), Form::Popov);
    let approximants = claim(matrix.approximants(&[5], weights).unwrap());
    let kernel = claim(matrix.left_kernel(weights).unwrap());
    assert_eq!(&kernel.basis * &matrix, Matrix::zero(&k, 2, 1));
    for engine in ENGINES {
        let verdicts = [
            approximants.check_approximants(&matrix, &[5], weights, engine),
            kernel.check_kernel(&matrix, weights, engine),
            approximants.check_approximants(&matrix, &[6], weights, engine),
            approximants.check_approximants(&matrix, &[5], [9, 0, 0], engine),
            approximants.check_kernel(&matrix, weights, engine),
            kernel.check_approximants(&matrix, &[5], weights, engine),
        ];
        assert_eq!(verdicts.map(|it| it.unwrap().is_accepted()), [true, true, false, false, false, false]);
    }
}

#[test]
fn each_part_of_a_claim_on_a_divisor() {
    let curve = Curve::new(&Field::prime(13).unwrap(), "y^2 = x^3 + x").unwrap();
    let divisor = curve.divisor("3*Infinity + Point(0, 0)").unwrap();
    let space = divisor.riemann_roch().unwrap();
    let mut claim = DivisorClaim::default();
    assert!(claim.check(&divisor, Engine::Oracle).is_err());
    (claim.basis, claim.reduced_basis) = (space.basis().ok(), Some(space.reduced_basis().into()));
    (claim.minima, claim.dimension, claim.degree) = (Some(space.minima()), Some(4), Some(4));
    (claim.genus, claim.constant_field_degree, claim.infinite_places) =
        (Some(1), Some(1), Some(vec![(2, 1)]));
    let damages: [Damage<DivisorClaim>; 8] = [
        |claim| claim.basis.as_mut().unwrap().truncate(3),
        |claim| claim.reduced_basis.as_mut().unwrap().truncate(1),
        |claim| claim.minima.as_mut().unwrap()[0] = 7.into(),
        |claim| claim.dimension = Some(3),
        |claim| claim.degree = Some(3),
        |claim| claim.genus = Some(0),
        |claim| claim.constant_field_degree = Some(2),
        |claim| claim.infinite_places = Some(vec![(1, 2)]),
    ];
    for engine in ENGINES {
        assert!(claim.check(&divisor, engine).unwrap().is_accepted());
        for damage in damages {
            let mut damaged = claim.clone();
            damage(&mut damaged);
            assert!(!damaged.check(&divisor, engine).unwrap().is_accepted(), "{damaged:?}");
        }
    }
    let other = Curve::new(curve.field(), "y^2 = x^3 + 2*x").unwrap();
    assert!(claim.check(&other.divisor("4*Infinity").unwrap(), Engine::Oracle).is_err());
}

#[test]
fn the_limits_on_texts_do_not_bind_values() {
    let k = Field::prime(2).unwrap();
    let rows = Matrix::from_rows(&k, [[k.variable().pow(10_000_001)]]).unwrap();
    let verdict = Claim::new(rows.clone(), Form::Popov).check(&Lattice::from(rows), Engine::Optimised);
    assert!(verdict.unwrap().is_accepted());
}
