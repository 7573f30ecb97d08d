//! Finds the evidence about a divisor and a claim, on the optimised path. The oracle believes none of it.

use dashu_base::BitTest;
use polylat_oracle::curve_evidence::{
    Argument, Coordinates, CurveEvidence, DivisorEvidence, FibreEvidence, PoleEvidence, Quotient,
    ReducedBasis,
};
use polylat_oracle::{self as oracle, BigInt, BigRational};

use super::optimised::{Judged, List};
use crate::check::oracle::{rational, refusal};
use crate::control::{Result, Sort};
use crate::text::{CurveProblem, DivisorTerm, TermKind, read_divisor};
use crate::value::{Curve, Element, Function, Place, Polynomial, Rational, RiemannRochSpace};

/// A pole over a new prime is proved only if the residue fields there have at most so many bits, or in characteristic 0
/// this degree, or no higher degree than the curve. Without it a witness names the function alone.
const POLE_BITS: usize = 512;
const POLE_DEGREE: usize = 16;

/// All that the oracle is handed.
#[derive(Clone)]
pub(crate) struct Evidence {
    pub field: oracle::Field,
    pub curve: CurveEvidence,
    pub divisor: DivisorEvidence,
    /// For each basis of the claim, that about each of its functions.
    pub lists: Vec<Vec<Coordinates>>,
}

impl Evidence {
    pub(super) fn find(problem: &CurveProblem, judged: &Judged, field: oracle::Field) -> Result<Self> {
        let (space, divisor) = (&judged.space, judged.space.divisor());
        let curve = divisor.curve();
        let mut finder = Finder { curve, field: &field, fibres: vec![curve.infinite_places()] };

        let derivatives = curve.derivatives();
        let (inverses, _) = finder.common_zeros(&derivatives, &[0, 1])?;
        let terms = read_divisor(problem.divisor.as_str(), &problem.scope)?;
        let terms = terms.iter().map(|term| finder.arguments(term)).collect::<Result<_>>()?;
        let lists = judged.lists.iter().map(|list| finder.list(space, list)).collect::<Result<_>>()?;

        let (generator, minimal) = curve.constant_field();
        let zero = curve.zero_divisor().riemann_roch()?;
        let curve = CurveEvidence {
            stretch: finder.polynomial(&curve.stretch())?,
            inverse_derivatives: inverses.into_iter().flatten().collect(),
            fibres: finder.fibres.iter().map(|places| finder.fibre(places)).collect::<Result<_>>()?,
            basis: finder.basis(&zero)?,
            constant: (finder.quotient(&generator)?, finder.polynomial(&minimal.numerator()[0])?),
        };
        let divisor = DivisorEvidence {
            terms,
            conductor: finder.fibres.iter().map(|places| places[0].conductor()).collect(),
            basis: finder.basis(space)?,
            quotients: finder.quotients(space.reduced_basis())?,
        };
        Ok(Self { field, curve, divisor, lists })
    }
}

struct Finder<'a> {
    curve: &'a Curve,
    field: &'a oracle::Field,
    /// The places over each prime that was needed so far.
    fibres: Vec<Vec<Place>>,
}

impl Finder<'_> {
    fn index(&mut self, places: Vec<Place>) -> usize {
        self.fibres.iter().position(|known| known[0] == places[0]).unwrap_or_else(|| {
            self.fibres.push(places);
            self.fibres.len() - 1
        })
    }

    /// The indices of the fibre at infinity and of those over a polynomial.
    fn fibres_under(&mut self, locus: &Polynomial) -> Vec<usize> {
        let finite = self.curve.fibres_over(locus).into_iter().map(|places| self.index(places));
        std::iter::once(0).chain(finite).collect()
    }

    /// The inverses of enough functions, taken in some order, to bound their common zeros; and the fibres of these.
    fn common_zeros(
        &mut self,
        functions: &[Function],
        order: &[usize],
    ) -> Result<(Vec<Option<Quotient>>, Vec<usize>)> {
        let (mut inverses, mut locus) =
            (vec![None; functions.len()], Polynomial::from(self.curve.field().zero()));
        for &index in order.iter().filter(|&&index| !functions[index].is_zero()) {
            if locus.degree().is_none_or(|degree| degree > 1) {
                let inverse = functions[index].pow(-1)?;
                locus = locus.gcd(&inverse.denominator())?;
                inverses[index] = Some(self.quotient(&inverse)?);
            }
        }
        Ok((inverses, self.fibres_under(&locus)))
    }

    fn arguments(&mut self, term: &DivisorTerm) -> Result<Vec<Argument>> {
        let curve = self.curve;
        let mut functions: Vec<Function> =
            term.arguments.iter().map(|z| curve.evaluate(z)).collect::<Result<_>>()?;
        if term.kind == TermKind::Point {
            functions = vec![&curve.x() - &functions[0], &curve.y() - &functions[1]];
        }
        let (inverses, fibres) = match (term.kind, &functions[..]) {
            (_, []) | (TermKind::Principal, _) => (vec![None], Vec::new()),
            (TermKind::Poles | TermKind::Zeros, [z]) => (vec![None], self.fibres_under(&z.denominator())),
            _ => {
                // The fewer powers of θ a function has, the cheaper its inverse.
                let mut order: Vec<usize> = (0..functions.len()).collect();
                order.arrange_by_key(|&index| functions[index].numerator().len());
                self.common_zeros(&functions, &order)?
            }
        };
        let argument = |(function, inverse): (&Function, _)| {
            let valuations = fibres.iter().map(|&index| (index, self.valuations(function, index))).collect();
            Ok(Argument { value: self.quotient(function)?, inverse, valuations })
        };
        functions.iter().zip(inverses).map(argument).collect()
    }

    /// There are none for 0.
    fn valuations(&self, function: &Function, fibre: usize) -> Vec<i64> {
        self.fibres[fibre].iter().filter_map(|place| function.valuation(place)).collect()
    }

    fn list(&mut self, space: &RiemannRochSpace, list: &List) -> Result<Vec<Coordinates>> {
        let coordinates = list.coordinates.clone().map_or_else(|| space.coordinates(&list.functions), Ok)?;
        let coordinates = self.quotients(&coordinates)?.into_iter();
        let mut evidence: Vec<_> =
            coordinates.map(|coordinates| Coordinates { coordinates, pole: None }).collect();
        let scope = self.curve.scope();
        let highest =
            POLE_BITS.checked_div(scope.characteristic.bit_len()).unwrap_or(POLE_DEGREE) / scope.field_degree;
        let highest = highest.max(self.curve.degree());
        if let Some((row, place)) = &list.pole
            && let places = place.fibre()
            && (self.fibres.contains(&places) || places.iter().all(|place| place.degree() <= highest))
        {
            let index = places.iter().position(|other| other == place).expect("a place is in its fibre");
            let (fibre, function) = (self.index(places), &list.functions[*row]);
            let moved = space.divisor().moved_to_cycle(std::slice::from_ref(function))?;
            let valuations = [function, &moved[0]].map(|function| self.valuations(function, fibre));
            evidence[*row].pole = Some(PoleEvidence { fibre, place: index, valuations });
        }
        Ok(evidence)
    }

    fn fibre(&self, places: &[Place]) -> Result<FibreEvidence> {
        let prime = (!places[0].is_infinite()).then(|| self.polynomial(&places[0].prime().numerator()[0]));
        let place =
            |place: &Place| Ok((self.quotient(&place.lone_uniformiser())?, place.ramification_index()));
        Ok(FibreEvidence {
            prime: prime.transpose()?,
            order: self.quotients(&places[0].local_order())?,
            places: places.iter().map(place).collect::<Result<_>>()?,
        })
    }

    fn basis(&self, space: &RiemannRochSpace) -> Result<ReducedBasis> {
        Ok(ReducedBasis {
            functions: self.quotients(&space.divisor().moved_to_cycle(space.reduced_basis())?)?,
            minima: space.norms().iter().map(rational).collect(),
        })
    }

    fn quotients(&self, functions: &[Function]) -> Result<Vec<Quotient>> {
        functions.iter().map(|function| self.quotient(function)).collect()
    }

    fn quotient(&self, function: &Function) -> Result<Quotient> {
        let mut numerator: Vec<_> =
            function.numerator().iter().map(|c| self.polynomial(c)).collect::<Result<_>>()?;
        numerator.resize(self.curve.degree(), oracle::Polynomial::zero(self.field));
        Ok(Quotient { numerator, denominator: self.polynomial(&function.denominator())? })
    }

    /// The same polynomial in the oracle's numbers.
    fn polynomial(&self, polynomial: &Polynomial) -> Result<oracle::Polynomial> {
        let (field, base) = (self.field, self.field.base().unwrap_or(self.field));
        let integer = |n: &dashu_int::IBig| match i64::try_from(n) {
            Ok(word) => word.into(),
            Err(_) => BigInt::from_signed_bytes_le(&n.to_le_bytes()),
        };
        let number = |Rational(number): Rational| match number.is_int() {
            true => Ok(base.integer(integer(number.numerator()))),
            false => base.rational(&BigRational::new_raw(
                integer(number.numerator()),
                integer(&number.denominator().clone().into()),
            )),
        };
        let element = |c: Element| {
            let mut coordinates =
                c.coordinates().into_iter().map(number).collect::<oracle::Result<Vec<_>>>()?;
            match field.base() {
                Some(base) => field.class_of(&oracle::Polynomial::new(base, coordinates)?),
                None => Ok(coordinates.remove(0)),
            }
        };
        let coefficients = polynomial.coefficients().into_iter().map(element).collect::<oracle::Result<_>>();
        coefficients.and_then(|coefficients| oracle::Polynomial::new(field, coefficients)).map_err(refusal)
    }
}
