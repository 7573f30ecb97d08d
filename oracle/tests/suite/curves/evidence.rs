//! The check of evidence, on the nodal cubic y^2 = x^3 + x^2. With w = y/x it is the line x = w^2 - 1, and its two
//! places over x are P at w = 1 and Q at w = -1.

use polylat_oracle::curve_evidence::{
    Argument, Coordinates, Curve, CurveEvidence, DivisorEvidence, Faults, FibreEvidence, Model, PoleEvidence,
    Quotient, Ratio, ReducedBasis, Space, Term, TermKind,
};
use polylat_oracle::{BasisKind, DivisorClaim, Field, Polynomial, RationalFunction, Result, judge_divisor};

use super::reader;
use crate::reader::{field, rationals};

const NODE: &str = "y^2 - x^3 - x^2";
/// A reduced basis for P - Q, and its quotient by 2y, which is one for 2P + K.
const BASIS: [&str; 2] = ["(x^2 + 2*x + 2*y)/x^2", "(x*y + 2*y + 2*x^2 + 2*x)/x^2"];
const QUOTIENTS: [&str; 2] = ["((x + 2)*y/(x^2 + x) + 2)/(2*x^2)", "(x + 2 + 2*y/x)/(2*x^2)"];

fn k() -> Field {
    field("GF(7)")
}

fn polynomial(text: &str) -> Polynomial {
    reader::equation(&k(), text)[0].as_polynomial().unwrap().clone()
}

fn quotient(text: &str) -> Quotient {
    quotient_in_degree(2, text)
}

fn quotient_in_degree(degree: usize, text: &str) -> Quotient {
    let mut coefficients = reader::equation(&k(), text);
    coefficients.resize(degree, RationalFunction::zero(&k()));
    let denominator = coefficients.iter().fold(Polynomial::one(&k()), |lcm, c| lcm.lcm(c.denominator()));
    let cleared =
        |c: &RationalFunction| (c * RationalFunction::from(denominator.clone())).numerator().clone();
    Quotient { numerator: coefficients.iter().map(cleared).collect(), denominator }
}

fn ratio(model: &Model, text: &str) -> Ratio {
    let Quotient { numerator, denominator } = quotient(text);
    model.multiply(&model.polynomial(numerator), &model.polynomial(vec![denominator]).inverse().unwrap())
}

fn fibre(prime: Option<&str>, order: &str, places: &[(&str, usize)]) -> FibreEvidence {
    FibreEvidence {
        prime: prime.map(polynomial),
        order: vec![quotient("1"), quotient(order)],
        places: places.iter().map(|&(uniformiser, e)| (quotient(uniformiser), e)).collect(),
    }
}

fn basis(functions: [&str; 2], minima: &str) -> ReducedBasis {
    ReducedBasis { functions: functions.map(quotient).into(), minima: rationals(minima) }
}

fn argument(value: &str, inverse: Option<&str>, valuations: &[&[i64]]) -> Argument {
    let valuations = valuations.iter().map(|fibre| fibre.to_vec()).enumerate().collect();
    Argument { value: quotient(value), inverse: inverse.map(quotient), valuations }
}

/// A problem with its evidence.
struct Case {
    equation: &'static str,
    terms: Vec<(i64, TermKind, Vec<&'static str>)>,
    curve: CurveEvidence,
    divisor: DivisorEvidence,
}

impl Case {
    /// The divisor 2P + K.
    fn honest() -> Case {
        let curve = CurveEvidence {
            stretch: polynomial("1"),
            inverse_derivatives: vec![quotient("y/(2*x^3 + 2*x^2)"), quotient("1/(4*x^2 + 5*x)")],
            fibres: vec![
                fibre(None, "y/x^2", &[("y/x^2", 2)]),
                fibre(Some("x"), "y/x", &[("y/x - 1", 1), ("y/x + 1", 1)]),
            ],
            basis: basis(["1", "y/x"], "0, 1/2"),
            constant: (quotient("1"), polynomial("x - 1")),
        };
        let place =
            vec![argument("x", Some("1/x"), &[&[-2], &[1, 1]]), argument("y/x - 1", None, &[&[-1], &[1, 0]])];
        let divisor = DivisorEvidence {
            terms: vec![place, vec![]],
            conductor: vec![vec![0], vec![1, 1]],
            basis: basis(BASIS, "0, 1/2"),
            quotients: QUOTIENTS.map(quotient).into(),
        };
        let terms = vec![(2, TermKind::Place, vec!["x", "y/x - 1"]), (1, TermKind::Canonical, vec![])];
        Case { equation: NODE, terms, curve, divisor }
    }

    fn with_space<T>(&self, work: impl FnOnce(&Space, &Model) -> Result<T>) -> Result<T> {
        let curve = Curve::new(&k(), &reader::equation(&k(), self.equation), &self.curve)?;
        let term = |(multiplier, kind, texts): &(i64, TermKind, Vec<&str>)| {
            let functions = texts.iter().map(|text| ratio(curve.model(), text)).collect();
            Term { multiplier: *multiplier, kind: *kind, functions }
        };
        work(&curve.space(&self.terms.iter().map(term).collect::<Vec<_>>(), &self.divisor)?, curve.model())
    }

    /// The right numbers, as the reasons against a claim in which all are wrong.
    fn assert_numbers_are_those_of(&self, divisor: &str) {
        let mut claim = DivisorClaim::default();
        let wrong = Some((-99).into());
        (claim.genus, claim.constant_field_degree) = (wrong.clone(), wrong.clone());
        (claim.degree, claim.dimension) = (wrong.clone(), wrong);
        (claim.minima, claim.infinite_places) = (Some(Vec::new()), Some(Vec::new()));
        let right = judge_divisor(&reader::divisor(&reader::curve("GF(7)", self.equation), divisor), &claim);
        assert_eq!(right.as_ref().map(Vec::len), Ok(6));
        assert_eq!(self.with_space(|space, _| space.against_numbers(&claim)), right, "{divisor}");
    }
}

#[test]
fn honest_evidence_gives_the_numbers_of_the_definitions_for_every_kind_of_term() {
    Case::honest().assert_numbers_are_those_of("2*Place(x, y/x - 1) + Canonical");
    let (x, w) = (argument("x", Some("1/x"), &[&[-2], &[1, 1]]), argument("y/x", None, &[&[-1], &[0, 0]]));
    let (y, inverse) = (argument("y", None, &[&[-3], &[1, 1]]), argument("1/x", None, &[&[2], &[-1, -1]]));
    // Where one function has no zero, the valuations of the next are not needed.
    let y = Argument { valuations: y.valuations.into_iter().skip(1).collect(), ..y };
    let [order, shifted, by_w] = [["1", "y/x"], ["1/x", "y/x^2"], ["y/(x^2 + x)", "1"]];
    let cases = [
        ("5*Infinity", (5, TermKind::Infinity, vec![]), vec![], basis(order, "-5/2, -2"), order),
        ("poles(1/x)", (1, TermKind::Poles, vec!["1/x"]), vec![inverse], basis(shifted, "-1, -1/2"), shifted),
        (
            "zeros(x, y)",
            (1, TermKind::Zeros, vec!["x", "y"]),
            vec![x.clone(), y],
            basis(shifted, "-1, -1/2"),
            shifted,
        ),
        ("zeros(y/x)", (1, TermKind::Zeros, vec!["y/x"]), vec![w], basis(order, "-1/2, 0"), by_w),
        ("0 - div(x)", (-1, TermKind::Principal, vec!["x"]), vec![x], basis(order, "0, 1/2"), ["x", "y"]),
    ];
    for (text, term, arguments, basis, quotients) in cases {
        let mut case = Case { terms: vec![term], ..Case::honest() };
        (case.divisor.terms, case.divisor.basis) = (vec![arguments], basis);
        case.divisor.quotients = quotients.map(quotient).into();
        case.assert_numbers_are_those_of(text);
    }

    let mut case = Case { terms: vec![(1, TermKind::Point, vec!["-1", "0"])], ..Case::honest() };
    case.curve.fibres.push(fibre(Some("x + 1"), "y", &[("y", 2)]));
    let at_point = |value, inverse, [at_infinity, there]: [i64; 2]| Argument {
        valuations: [(0, vec![at_infinity]), (2, vec![there])].into(),
        ..argument(value, inverse, &[])
    };
    case.divisor.terms =
        vec![vec![at_point("x + 1", Some("1/(x + 1)"), [-2, 2]), at_point("y", None, [-3, 1])]];
    (case.divisor.basis, case.divisor.quotients) = (basis(by_w, "-1/2, 0"), by_w.map(quotient).into());
    case.assert_numbers_are_those_of("Point(-1, 0)");
}

#[test]
fn each_check_stops_a_forgery() {
    type Forgery = fn(&mut Case);
    let forgeries: &[(&str, Forgery)] = &[
        ("the stretch is 0", |c| c.curve.stretch = polynomial("0")),
        ("the stretch does not make y integral", |c| c.equation = "x*y^2 - 1"),
        ("the first prime is not at infinity", |c| c.curve.fibres.reverse()),
        ("a prime is listed twice", |c| c.curve.fibres.push(c.curve.fibres[1].clone())),
        ("a prime is not monic and irreducible", |c| c.curve.fibres[1].prime = Some(polynomial("x^2"))),
        ("a prime is not monic and irreducible", |c| c.curve.fibres[1].prime = Some(polynomial("2*x"))),
        ("a denominator is 0", |c| c.curve.fibres[1].order[1].denominator = polynomial("0")),
        ("an order is not triangular", |c| c.curve.fibres[1].order[1] = quotient("2*y/x")),
        ("an order is not triangular", |c| c.curve.fibres[1].order[0] = quotient("1 + y")),
        ("an order is not triangular", |c| c.curve.fibres[1].order[0] = quotient("1/x")),
        ("an order is not triangular", |c| c.curve.fibres[0].order[1] = quotient("y/x^3")),
        ("a function is outside the order", |c| c.curve.fibres[1].order[1] = quotient("y/x^2")),
        ("a function is outside the order", |c| c.curve.fibres[1].places[0].0 = quotient("1/x")),
        ("a function is outside the order", |c| drop(c.curve.fibres[1].places.pop())),
        ("a place is no maximal ideal", |c| c.curve.fibres[1] = fibre(Some("x"), "y/x", &[("x", 1)])),
        ("a place is no maximal ideal", |c| c.curve.fibres[0] = fibre(None, "y/x^2", &[("1/x", 1)])),
        ("a place is no maximal ideal", |c| c.curve.fibres[1].places.push((quotient("1"), 1))),
        ("a place is listed twice", |c| c.curve.fibres[0].places = vec![(quotient("y/x^2"), 1); 2]),
        ("a ramification index is out of range", |c| c.curve.fibres[0].places[0].1 = 0),
        ("the places do not multiply to their prime", |c| c.curve.fibres[1].places[0].1 = 2),
        // The order of the equation, which is not maximal at the node.
        ("the places do not multiply to their prime", |c| {
            c.curve.fibres[1] = fibre(Some("x"), "y", &[("y", 2)])
        }),
        ("an inverse is wrong", |c| c.curve.inverse_derivatives[1] = quotient("1/x")),
        ("a prime that may be singular is not listed", |c| drop(c.curve.fibres.pop())),
        ("a prime that may be singular is not listed", |c| c.curve.inverse_derivatives.clear()),
        ("the minima do not increase", |c| c.curve.basis = basis(["y/x", "1"], "1/2, 0")),
        ("the volume is wrong", |c| c.curve.basis = basis(["1", "y"], "0, 3/2")),
        ("a function may have a pole that is not listed", |c| {
            c.curve.basis = basis(["1/(x + 1)", "y"], "-1, 3/2")
        }),
        ("a function is outside the order", |c| c.curve.basis = basis(["1/x", "y"], "-1, 3/2")),
        ("a function is outside the order", |c| c.curve.basis = basis(["x", "y/x"], "0, 1/2")),
        ("the basis is not semi-reduced", |c| c.curve.basis = basis(["1", "1"], "0, 1/2")),
        ("a function is longer than stated", |c| c.curve.basis = basis(["1", "y/x + x"], "0, 1/2")),
        ("the basis is not reduced", |c| c.curve.basis = basis(["1", "y/x + x"], "0, 1")),
        ("the constants are not shown to be a field", |c| c.curve.constant.1 = polynomial("x^2 + 1")),
        ("a constant is no root of its polynomial", |c| c.curve.constant.0 = quotient("y")),
        ("a function of a term is wrong", |c| c.terms[0].2[1] = "y/x + 1"),
        ("a prime under a term is not listed", |c| c.divisor.terms[0][0].inverse = None),
        ("a valuation is missing", |c| drop(c.divisor.terms[0][1].valuations.pop_last())),
        ("a valuation is higher than stated", |c| {
            drop(c.divisor.terms[0][0].valuations.insert(1, vec![1, 0]))
        }),
        ("a function is outside the order", |c| drop(c.divisor.terms[0][1].valuations.insert(1, vec![0, 1]))),
        ("a term is not one place, once", |c| {
            (c.terms[0].2[1], c.divisor.terms[0][1]) = ("y", argument("y", None, &[&[-3], &[1, 1]]));
        }),
        ("a coordinate of a point is not constant", |c| c.terms[0].1 = TermKind::Point),
        ("a term has the wrong number of functions", |c| c.terms[0].1 = TermKind::Poles),
        ("the function 0 has no divisor", |c| c.terms[1].1 = TermKind::Zeros),
        ("the conductor has another index", |c| c.divisor.conductor[1] = vec![2, 1]),
        ("the conductor has another index", |c| c.divisor.conductor[1] = vec![3, -1]),
        ("the conductor is outside the order", |c| c.divisor.conductor[1] = vec![2, 0]),
        ("a quotient of the reduced basis is wrong", |c| c.divisor.quotients.reverse()),
        ("a power of a prime is too large to write out", |c| {
            c.divisor.terms[0][0].valuations.insert(1, vec![i64::MAX, 1]);
        }),
    ];
    for (index, (refusal, forge)) in forgeries.iter().enumerate() {
        let mut case = Case::honest();
        forge(&mut case);
        let outcome = case.with_space(|_, _| Ok(())).map_err(|error| error.to_string());
        assert_eq!(outcome, Err(refusal.to_string()), "forgery {index}");
    }
}

#[test]
fn an_equation_is_irreducible_only_if_its_constants_are_a_field() {
    // Over GF(7), 3 is no square and 4 is one.
    let evidence = |inverse, places: &[(&str, usize)], minimal| CurveEvidence {
        stretch: polynomial("1"),
        inverse_derivatives: vec![quotient(inverse)],
        fibres: vec![fibre(None, "y", places)],
        basis: basis(["1", "y"], "0, 0"),
        constant: (quotient("y"), polynomial(minimal)),
    };
    let none = DivisorEvidence {
        terms: Vec::new(),
        conductor: Vec::new(),
        basis: basis(["1", "y"], "0, 0"),
        quotients: vec![quotient("1"), quotient("y")],
    };
    let case = |equation, curve| Case { equation, terms: Vec::new(), curve, divisor: none.clone() };
    case("y^2 - 3", evidence("y/6", &[("1/x", 1)], "x^2 - 3")).assert_numbers_are_those_of("0");
    for minimal in ["x^2 - 4", "x - 2"] {
        let split = case("y^2 - 4", evidence("y", &[("y - 2 + 1/x", 1), ("y + 2 + 1/x", 1)], minimal));
        let refusal = split.with_space(|_, _| Ok(())).unwrap_err();
        assert_eq!(refusal.to_string(), "the constants are not shown to be a field");
    }
}

#[test]
fn minima_between_two_integers_belong_to_their_functions() {
    let cubic = |text| quotient_in_degree(3, text);
    let outcome = |functions: [&'static str; 3]| {
        let (order, places) = (["1", "y/x", "y^2/x"].map(cubic).into(), vec![(cubic("y^2/x"), 3)]);
        let evidence = CurveEvidence {
            stretch: polynomial("1"),
            inverse_derivatives: vec![cubic("y/(3*x)"), cubic("6")],
            fibres: vec![FibreEvidence { prime: None, order, places }],
            basis: ReducedBasis { functions: functions.map(cubic).into(), minima: rationals("0, 1/3, 2/3") },
            constant: (cubic("1"), polynomial("x - 1")),
        };
        Curve::new(&k(), &reader::equation(&k(), "y^3 - x"), &evidence).err().map(|error| error.to_string())
    };
    assert_eq!(outcome(["1", "y", "y^2"]), None);
    assert_eq!(outcome(["1", "y^2", "y"]), Some("a function is longer than stated".into()));
}

/// The faults of a claimed basis for 2 * Infinity, whose reduced basis is 1 and w. The coordinates of a function are
/// written with y in the place of w.
fn faults(kind: BasisKind, functions: &[(&str, &str)], pole: Option<PoleEvidence>) -> Result<Faults> {
    let mut case = Case { terms: vec![(2, TermKind::Infinity, vec![])], ..Case::honest() };
    (case.divisor.terms, case.divisor.basis) = (vec![vec![]], basis(["1", "y/x"], "-1, -1/2"));
    case.divisor.quotients = case.divisor.basis.functions.clone();
    case.with_space(|space, model| {
        let vector = |&(function, coordinates): &(&str, &str)| {
            space.vector(
                &ratio(model, function),
                &Coordinates { coordinates: quotient(coordinates), pole: pole.clone() },
            )
        };
        space.against_basis(kind, &functions.iter().map(vector).collect::<Result<Vec<_>>>()?)
    })
}

#[test]
fn a_claimed_basis_is_judged_by_its_coordinates() {
    let [zero, one, x, w] = [("0", "0"), ("1", "1"), ("x", "x"), ("y/x", "y")];
    let [sum, long, fraction] = [("x + 2*y/x", "x + 2*y"), ("y", "x*y"), ("1/x + 1", "1/x + 1")];
    let combination = |coefficients: &[&str]| Some(coefficients.iter().map(|c| polynomial(c)).collect());
    let (space, reduced, none) = (BasisKind::RiemannRoch, BasisKind::Reduced, Faults::default);
    let cases = [
        (space, vec![sum, zero, one, x], none()),
        (space, vec![one, w], Faults { missing: Some((0, 1)), ..none() }),
        (space, vec![one, x, w, long], Faults { outside: Some(3), ..none() }),
        (space, vec![fraction, x, w, long], Faults { outside: Some(0), missing: Some((0, 0)), ..none() }),
        (space, vec![one, x, w, sum], Faults { shortening: combination(&["0", "-1", "-2", "1"]), ..none() }),
        (space, vec![sum, ("x + y/x", "x + y"), one, x], {
            Faults { shortening: combination(&["1", "-2", "0", "1"]), ..none() }
        }),
        (reduced, vec![("1/x", "1/x"), ("1 + 2*y/x^2", "1 + 2*y/x")], {
            let norms = rationals("-3/2, -1").try_into().ok();
            Faults { outside: Some(0), shortening: combination(&["-x", "1"]), norms, ..none() }
        }),
        (reduced, vec![w, zero, one], none()),
        (reduced, vec![one, long], Faults { missing: Some((1, 0)), ..none() }),
        (reduced, vec![w, ("1/x", "1/x")], Faults { outside: Some(1), ..none() }),
        (reduced, vec![one, w, x], Faults { shortening: combination(&["-x", "0", "1"]), ..none() }),
        (reduced, vec![one, sum], {
            let norms = rationals("-1/2, 0").try_into().ok();
            Faults { shortening: combination(&["-x", "1"]), norms, ..none() }
        }),
    ];
    for (kind, functions, right) in cases {
        assert_eq!(faults(kind, &functions, None), Ok(right), "{functions:?}");
    }
    let refusal = faults(space, &[("x", "1")], None).unwrap_err();
    assert_eq!(refusal.to_string(), "the coordinates of a function are wrong");
}

#[test]
fn a_pole_is_confirmed_by_its_valuation() {
    let pole = |kind, function, fibre, place, valuations: &[i64]| {
        let evidence = PoleEvidence { fibre, place, valuations: [valuations.to_vec(), valuations.to_vec()] };
        faults(kind, &[function], Some(evidence)).map(|faults| faults.pole).map_err(|error| error.to_string())
    };
    let (space, reduced) = (BasisKind::RiemannRoch, BasisKind::Reduced);
    let (at_q, at_both) = (("(y - x)/x^2", "(y - 1)/x"), ("y + 1/x", "x*y + 1/x"));
    assert_eq!(pole(reduced, at_q, 1, 1, &[0, -1]), Ok(Some([-1, 0])));
    assert_eq!(pole(reduced, at_q, 1, 0, &[0, -1]), Err("a pole is allowed".into()));
    assert_eq!(pole(reduced, at_q, 1, 2, &[0, -1]), Err("a pole is at no place".into()));
    assert_eq!(pole(space, at_both, 0, 0, &[-3]), Ok(Some([-3, -2])));
    assert_eq!(pole(reduced, at_both, 0, 0, &[-3]), Ok(None), "the lattice allows any pole at infinity");
}
