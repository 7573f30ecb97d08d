//! The judge of claims about a divisor. It trusts nothing about who made them, and confirms by valuations each
//! witness that it finds by linear algebra.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::claim::{BasisKind, DivisorClaim, DivisorRefutation as Reason, Pole};
use super::fractions::{Fractions, degree, over_constants};
use super::{Divisor, Function, Place, Side};
use crate::lattice::sorted;
use crate::{
    Claim, Element, Error, Lattice, Matrix, Polynomial, RationalFunction, Refutation, Result, judge,
};

/// Every reason why a claim about a divisor is false. The claim is true exactly when there is none.
///
/// The reasons against the basis of L(D) come first, then those against the reduced basis, the minima and the
/// numbers. A claim that says nothing is an error, and so is a function of another curve.
///
/// ```
/// use polylat_oracle::{DivisorClaim, Field, FunctionField, RationalFunction, judge_divisor};
///
/// let qq = Field::rationals();
/// let equation = [&[-1, 0, 0, -1][..], &[], &[1]].map(|a| RationalFunction::from_integers(&qq, a));
/// let curve = FunctionField::new(&qq, &equation)?; // y^2 = x^3 + 1
/// let divisor = curve.poles(&curve.x())?;
///
/// let mut claim = DivisorClaim::default();
/// claim.basis = Some(vec![curve.x(), curve.constant(&qq.one())?]);
/// assert!(judge_divisor(&divisor, &claim)?.is_empty());
///
/// claim.basis = Some(vec![curve.x(), curve.y()]);
/// let codes: Vec<_> = judge_divisor(&divisor, &claim)?.iter().map(|reason| reason.code()).collect();
/// assert_eq!(codes, ["not-in-lattice", "does-not-generate"]);
/// # Ok::<(), polylat_oracle::Error>(())
/// ```
pub fn judge_divisor(divisor: &Divisor, claim: &DivisorClaim) -> Result<Vec<Reason>> {
    if *claim == DivisorClaim::default() {
        return Err(Error::Undefined("the claim says nothing"));
    }
    let mut reasons = Vec::new();
    if let Some(claimed) = &claim.basis {
        reasons.extend(against_basis(divisor, claimed)?);
    }
    if claim.reduced_basis.is_some() || claim.minima.is_some() {
        let (reduced, minima) = divisor.reduced_coordinates()?;
        if let Some(claimed) = &claim.reduced_basis {
            reasons.extend(against_reduced_basis(divisor, claimed, reduced, &minima)?);
        }
        if claim.minima.clone().is_some_and(|claimed| sorted(claimed) != minima) {
            reasons.push(Reason::WrongMinima { right: minima });
        }
    }
    reasons.extend(Numbers::of(divisor, claim)?.against(claim));
    Ok(reasons)
}

/// The right values of the numbers that a claim may state.
pub(super) struct Numbers {
    pub genus: i64,
    pub constant_field_degree: i64,
    /// Increasing.
    pub infinite_places: Vec<(usize, usize)>,
    pub degree: i64,
    /// `None` only if the claim has none.
    pub dimension: Option<i64>,
}

impl Numbers {
    fn of(divisor: &Divisor, claim: &DivisorClaim) -> Result<Numbers> {
        let curve = divisor.curve();
        let pair = |place: &Place| (place.ramification_index(), place.residue_degree());
        Ok(Numbers {
            genus: curve.genus() as i64,
            constant_field_degree: curve.constant_field_degree() as i64,
            infinite_places: curve.infinite_places().iter().map(pair).collect(),
            degree: divisor.degree(),
            dimension: claim.dimension.as_ref().map(|_| divisor.dimension()).transpose()?.map(|d| d as i64),
        })
    }

    pub fn against(self, claim: &DivisorClaim) -> Vec<Reason> {
        let number = |key, claimed: &Option<BigInt>, right: i64| {
            claimed
                .as_ref()
                .filter(|&claimed| *claimed != right.into())
                .map(|_| Reason::WrongNumber { key, right })
        };
        let mut reasons = Vec::from_iter(number("genus", &claim.genus, self.genus));
        let c = self.constant_field_degree;
        reasons.extend(number("constant_field_degree", &claim.constant_field_degree, c));
        if let Some(mut claimed) = claim.infinite_places.clone() {
            let right = self.infinite_places;
            claimed.sort();
            if !claimed.into_iter().eq(right.iter().map(|&(e, f)| (e.into(), f.into()))) {
                reasons.push(Reason::WrongInfinitePlaces { right });
            }
        }
        reasons.extend(number("degree", &claim.degree, self.degree));
        reasons.extend(self.dimension.and_then(|right| number("dimension", &claim.dimension, right)));
        reasons
    }
}

/// The reasons against a basis of L(D). The relations over k among the claimed functions followed by a true basis
/// show which of the first are dependent, and which of the second they span.
fn against_basis(divisor: &Divisor, claimed: &[Function]) -> Result<Vec<Reason>> {
    let (curve, basis, count) = (divisor.curve(), BasisKind::RiemannRoch, claimed.len());
    let (rows, right) = (Function::to_rows(curve.equation(), claimed)?, divisor.intersection()?);
    let both = [&divisor.finite.coordinates(&rows), &right.clone().into()];
    let both = Fractions::stack(curve.field(), curve.degree(), &both);
    let relations = over_constants(curve.field(), both.rows()).left_kernel().into_rows();
    let last = |relation: &Vec<Element>| relation.iter().rposition(|c| !c.is_zero());
    let dependent: Vec<usize> = relations.iter().filter_map(last).collect();

    let mut reasons = Vec::from_iter(not_in_lattice(divisor, basis, claimed, &rows)?);
    if let Some(missed) = (0..right.row_count()).find(|i| !dependent.contains(&(count + i))) {
        let function = divisor.functions(right.select_rows([missed])).remove(0);
        assert!(divisor.finite.contains(&function)? && divisor.infinite.contains(&function)?);
        reasons.push(Reason::DoesNotGenerate { basis, function });
    }
    if let Some(found) = dependent.iter().position(|&i| i < count && !claimed[i].is_zero()) {
        let coefficients = relations[found][..count].iter().map(|c| c.clone().into()).collect();
        reasons.push(not_reduced(divisor, basis, claimed, coefficients)?);
    }
    if reasons.is_empty() {
        assert_eq!(claimed.iter().filter(|z| !z.is_zero()).count(), right.row_count(), "bases have one size");
    }
    Ok(reasons)
}

/// The reasons against a reduced basis. Coordinates on a true reduced basis are an isometry onto k\[t\]^n with the
/// minima as weights, where the judge of lattices decides.
fn against_reduced_basis(
    divisor: &Divisor,
    claimed: &[Function],
    reduced: Matrix<Polynomial>,
    minima: &[BigRational],
) -> Result<Vec<Reason>> {
    let (curve, basis) = (divisor.curve(), BasisKind::Reduced);
    let rows = Function::to_rows(curve.equation(), claimed)?;
    let on_ideal = divisor.finite.coordinates(&rows).to_matrix();
    let coordinates = Matrix::from(reduced.clone()).solve_left(&on_ideal)?.expect("the basis spans F over K");
    let standard = Lattice::new(Matrix::identity(curve.field(), curve.degree()), minima.to_vec())?;

    let mut reasons = Vec::new();
    for refutation in judge(&standard, &Claim::new(coordinates))? {
        reasons.push(match refutation {
            Refutation::NotInLattice { .. } => {
                not_in_lattice(divisor, basis, claimed, &rows)?.expect("the two bases span one ideal")
            }
            Refutation::DoesNotGenerate { row, .. } => Reason::DoesNotGenerate {
                basis,
                function: divisor.functions(reduced.select_rows([row])).remove(0),
            },
            Refutation::NotReduced { coefficients, .. } => {
                not_reduced(divisor, basis, claimed, coefficients)?
            }
            other => unreachable!("only a basis was claimed, and not what {other:?} refutes"),
        });
    }
    if reasons.is_empty() {
        let norms = claimed.iter().map(|z| divisor.norm(z)).collect::<Result<Vec<_>>>()?;
        assert_eq!(sorted(norms.into_iter().flatten()), minima, "a reduced basis attains the minima");
        assert!(divisor.finite.outside(&rows).is_empty(), "the two bases span one ideal");
    }
    Ok(reasons)
}

/// The first claimed function outside I, or for a basis of L(D) outside I or I_inf.
fn not_in_lattice(
    divisor: &Divisor,
    basis: BasisKind,
    claimed: &[Function],
    rows: &Fractions,
) -> Result<Option<Reason>> {
    let sides: &[Side] =
        if basis == BasisKind::Reduced { &[Side::Finite] } else { &[Side::Infinite, Side::Finite] };
    let first_outside = |&side: &Side| Some((*divisor.ideal(side).outside(rows).first()?, side));
    let Some((index, side)) = sides.iter().filter_map(first_outside).min_by_key(|&(index, _)| index) else {
        return Ok(None);
    };
    let function = claimed[index].clone();
    let places = match side {
        Side::Infinite => Some(divisor.curve().infinite_places().to_vec()),
        Side::Finite => {
            places_over_small_factor(divisor, &divisor.finite.coordinates(&function.row).denominator)
        }
    };
    let pole = places.map(|places| pole_among(places, divisor, &function)).transpose()?;
    Ok(Some(Reason::NotInLattice { basis, index, function, pole: pole.map(Box::new) }))
}

/// The places over a prime factor of a polynomial, unless finding them would cost far more than the verdict.
fn places_over_small_factor(divisor: &Divisor, denominator: &Polynomial) -> Option<Vec<Place>> {
    let curve = divisor.curve();
    let largest = if curve.field().order().is_some() { 64 } else { 16 };
    let prime = Some(denominator.radical()).filter(|a| degree(a) <= largest)?.prime_factors().remove(0);
    (degree(&prime) == 1 || degree(&prime) * curve.degree() <= largest)
        .then(|| Place::over(curve.order(Side::Finite), &prime))
}

fn pole_among(places: Vec<Place>, divisor: &Divisor, z: &Function) -> Result<Pole> {
    for place in places {
        let least = -divisor.coefficient(&place)?;
        if let Some(valuation) = place.valuation(z)?.filter(|&valuation| valuation < least) {
            return Ok(Pole { place, valuation, least });
        }
    }
    unreachable!("a function outside an ideal has too low a valuation at some place")
}

/// The witness of a combination that is known to be shorter than its longest term.
fn not_reduced(
    divisor: &Divisor,
    basis: BasisKind,
    claimed: &[Function],
    coefficients: Vec<Polynomial>,
) -> Result<Reason> {
    let (mut function, mut longest) = (divisor.curve().function(&[])?, None);
    for (a, z) in coefficients.iter().zip(claimed).filter(|(a, _)| !a.is_zero()) {
        let term = z.scale(&RationalFunction::from(a.clone()));
        longest = longest.max(divisor.norm(&term)?);
        function = &function + &term;
    }
    let norm = divisor.norm(&function)?;
    assert!(norm < longest, "the witness breaks the definition of a reduced family");
    let longest_term = longest.expect("a term is not zero");
    Ok(Reason::NotReduced { basis, coefficients, function, norm, longest_term })
}
