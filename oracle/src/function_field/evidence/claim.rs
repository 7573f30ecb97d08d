//! The judge of a claim, in coordinates on a reduced basis b_i. They are an isometry from the lattice of D onto
//! k\[t\]^n with the minima r_i as weights, and L(D) has the basis of the t^j b_i with j + r_i <= 0.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::data::{Coordinates, PoleEvidence, Quotient};
use super::model::Ratio;
use super::require;
use super::space::Space;
use crate::algebra::scale_vector;
use crate::budget::{charge, price};
use crate::function_field::fractions::degree;
use crate::function_field::judge::Numbers;
use crate::lattice::sorted;
use crate::{
    BasisKind, DivisorClaim, DivisorRefutation, Element, Error, Lattice, Matrix, Polynomial,
    RationalFunction, Result,
};

/// A claimed function, by its coordinates.
pub struct Vector {
    coordinates: Quotient,
    /// Whether the place is infinite, the function's valuation there, and the least that D allows.
    pole: Option<(bool, [i64; 2])>,
}

/// What is wrong with a claimed basis. It is right exactly when this is the default.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Faults {
    /// The index of the first function outside the space.
    pub outside: Option<usize>,
    /// Its valuation at the place that the evidence names, and the least that is allowed there.
    pub pole: Option<[i64; 2]>,
    /// A pair (i, j) for which t^j b_i is in the space, and not in the claimed span.
    pub missing: Option<(usize, usize)>,
    /// The coefficients of a combination that is zero, or shorter than its longest term.
    pub shortening: Option<Vec<Polynomial>>,
    /// If it is not zero, its norm and that of its longest term.
    pub norms: Option<[BigRational; 2]>,
}

/// A column in which claimed functions are compared over k. A row's pivot is its last column.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Column {
    /// How often a combination takes the claimed function of this index.
    Label(usize),
    /// The coefficient of t^j b_i, as (i, j), for such a function of L(D).
    Inside(usize, usize),
    /// The same, outside L(D).
    Outside(usize, usize),
    /// The coefficient of t^j b_i over the common denominator, in the proper fractions.
    Fraction(usize, usize),
}

impl Space<'_> {
    /// A claimed function, if the evidence has its coordinates.
    pub fn vector(
        &self,
        function: &Ratio,
        Coordinates { coordinates, pole }: &Coordinates,
    ) -> Result<Vector> {
        let model = &self.curve.model;
        model.admit(coordinates)?;
        let Quotient { numerator, denominator } = self.bases[0].combination(self.curve, coordinates);
        let combination = Ratio { numerator, denominator: model.equation.scalar(denominator) };
        require(model.are_equal(&combination, function), "the coordinates of a function are wrong")?;
        let pole = pole.as_ref().map(|pole| self.pole(coordinates, pole)).transpose()?;
        Ok(Vector { coordinates: coordinates.clone(), pole })
    }

    fn pole(&self, coordinates: &Quotient, evidence: &PoleEvidence) -> Result<(bool, [i64; 2])> {
        let fibre = self.curve.fibres.get(evidence.fibre).filter(|fibre| evidence.place < fibre.places.len());
        let fibre = fibre.ok_or(Error::Undefined("a pole is at no place"))?;
        let valuation = |side: usize| {
            let function = self.bases[side].combination(self.curve, coordinates);
            Ok(fibre.valuations(&function, &evidence.valuations[side])?[evidence.place])
        };
        let (own, times_h) = (valuation(0)?, valuation(1)?);
        let least = own - times_h - self.cycle[evidence.fibre][evidence.place];
        require(own < least, "a pole is allowed")?;
        Ok((fibre.prime().is_none(), [word(own)?, word(least)?]))
    }

    /// For each b_i, how many of its multiples by powers of t lie in L(D).
    fn counts(&self) -> impl Iterator<Item = BigInt> {
        self.minima.iter().map(|r| (BigInt::from(1) - r.ceil().to_integer()).max(BigInt::ZERO))
    }

    /// The reasons against the minima and the numbers of a claim. Its bases are not looked at.
    pub fn against_numbers(&self, claim: &DivisorClaim) -> Result<Vec<DivisorRefutation>> {
        let (curve, c) = (self.curve, self.curve.constant_field_degree as i128);
        let pairs = curve.fibres[0].places.iter().map(|place| (place.ramification, place.residue_degree));
        let mut infinite_places: Vec<_> = pairs.collect();
        infinite_places.sort();
        let numbers = Numbers {
            genus: word(1 + (curve.volume() - self.minima.len() as i128) / c)?,
            constant_field_degree: word(c)?,
            infinite_places,
            degree: word(curve.degree(&self.cycle))?,
            dimension: Some(word(self.counts().sum::<BigInt>())?),
        };
        let wrong_minima = claim.minima.clone().filter(|claimed| sorted(claimed.clone()) != self.minima);
        let wrong_minima =
            wrong_minima.map(|_| DivisorRefutation::WrongMinima { right: self.minima.clone() });
        Ok(wrong_minima.into_iter().chain(numbers.against(claim)).collect())
    }

    /// What is wrong with a claimed basis, whose vectors this space has made.
    pub fn against_basis(&self, kind: BasisKind, vectors: &[Vector]) -> Result<Faults> {
        let is_reduced = kind == BasisKind::Reduced;
        let one = Polynomial::one(self.curve.model.field());
        let common = vectors.iter().fold(one, |lcm, z| lcm.lcm(&z.coordinates.denominator));
        let faults = match is_reduced {
            true => self.over_polynomials(vectors, &common)?,
            false => self.over_constants(vectors, &common),
        };
        let pole = faults.outside.and_then(|index| vectors[index].pole);
        let pole = pole.filter(|(is_infinite, _)| !(is_reduced && *is_infinite));
        Ok(Faults { pole: pole.map(|(_, valuations)| valuations), ..faults })
    }

    /// The definitions on lattices decide on a reduced basis. All vectors are multiplied by the common denominator,
    /// and the weights make up for it.
    fn over_polynomials(&self, vectors: &[Vector], common: &Polynomial) -> Result<Faults> {
        let (field, n) = (common.field(), self.minima.len());
        let row = |Vector { coordinates: Quotient { numerator, denominator }, .. }: &Vector| {
            let factor = common.exact_quotient(denominator);
            numerator.iter().map(|a| (a * &factor).into()).collect()
        };
        let weights = self.minima.iter().map(|r| r - BigInt::from(degree(common))).collect();
        let claimed = Lattice::new(Matrix::from_rows(field, n, vectors.iter().map(row)), weights)?;
        let right = Matrix::diagonal(field, &vec![RationalFunction::from(common.clone()); n]);

        let is_outside = |z: &Vector| {
            z.coordinates.numerator.iter().any(|a| !a.modulo(&z.coordinates.denominator).is_zero())
        };
        let mut faults = Faults {
            outside: vectors.iter().position(is_outside),
            missing: claimed.first_outside(&right).map(|i| (i, 0)),
            shortening: claimed.shortening_combination(),
            ..Faults::default()
        };
        if let Some(coefficients) = &faults.shortening {
            let length = |vector: &[RationalFunction]| claimed.space().length(vector);
            let terms = coefficients.iter().zip(claimed.rows().rows());
            let longest = terms.filter_map(|(a, b)| length(&scale_vector(&a.clone().into(), b))).max();
            let norm = length(&claimed.combination(coefficients));
            assert!(norm < longest, "the witness breaks the definition of a reduced family");
            faults.norms = norm.zip(longest).map(Into::into);
        }
        Ok(faults)
    }

    /// Gaussian elimination decides on a basis of L(D). Its rows are sparse, since most claims are nearly the t^j b_i.
    fn over_constants(&self, vectors: &[Vector], common: &Polynomial) -> Faults {
        let field = self.curve.model.field();
        let counts: Vec<usize> = self.counts().map(|count| count.try_into().unwrap_or(usize::MAX)).collect();
        let (mut faults, mut echelon) = (Faults::default(), BTreeMap::new());
        for (index, vector) in vectors.iter().enumerate() {
            let mut row = columns(&vector.coordinates, &counts, common);
            match row.last_key_value() {
                None => continue,
                Some((Column::Inside(..), _)) => {}
                Some(_) => faults.outside = faults.outside.or(Some(index)),
            }
            row.insert(Column::Label(index), field.one());
            if let Some(relation) = eliminate(row, &mut echelon).filter(|_| faults.shortening.is_none()) {
                let coefficient =
                    |i| relation.get(&Column::Label(i)).cloned().unwrap_or_else(|| field.zero());
                faults.shortening = Some((0..vectors.len()).map(|i| coefficient(i).into()).collect());
            }
        }
        let mut basis = counts.iter().enumerate().flat_map(|(i, &count)| (0..count).map(move |j| (i, j)));
        faults.missing = basis.find(|&(i, j)| !echelon.contains_key(&Column::Inside(i, j)));
        faults
    }
}

type SparseRow = BTreeMap<Column, Element>;

/// The nonzero entries of a function's row.
fn columns(
    Quotient { numerator, denominator }: &Quotient,
    counts: &[usize],
    common: &Polynomial,
) -> SparseRow {
    let mut row = BTreeMap::new();
    for (i, a) in numerator.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        let (whole, rest) = a.div_rem(denominator).expect("the denominator is not zero");
        let fraction = if rest.is_zero() { rest } else { rest * common.exact_quotient(denominator) };
        let column = |j| if j < counts[i] { Column::Inside(i, j) } else { Column::Outside(i, j) };
        let whole = whole.coefficients().iter().enumerate().map(|(j, c)| (column(j), c));
        let fraction = fraction.coefficients().iter().enumerate().map(|(j, c)| (Column::Fraction(i, j), c));
        row.extend(
            whole.chain(fraction).filter(|(_, c)| !c.is_zero()).map(|(column, c)| (column, c.clone())),
        );
    }
    row
}

/// Adds a labelled row to rows with distinct pivots, or else returns the relation that it completes. A kept row is
/// scaled to the pivot -1, which is left out.
fn eliminate(mut row: SparseRow, echelon: &mut BTreeMap<Column, SparseRow>) -> Option<SparseRow> {
    loop {
        let last = row.last_entry().filter(|last| !matches!(last.key(), Column::Label(_)));
        let Some((pivot, leading)) = last.map(|last| last.remove_entry()) else { return Some(row) };
        let Some(owner) = echelon.get(&pivot) else {
            let factor = -leading.inverse().expect("an entry is not zero");
            row.values_mut().for_each(|entry| *entry = &*entry * &factor);
            echelon.insert(pivot, row);
            return None;
        };
        charge(4 * price::VALUE * owner.len() as u64);
        for (column, entry) in owner {
            let product = entry * &leading;
            let sum = match row.get(column) {
                Some(own) => own + product,
                None => product,
            };
            if sum.is_zero() {
                row.remove(column)
            } else {
                row.insert(*column, sum)
            };
        }
    }
}

fn word(number: impl TryInto<i64>) -> Result<i64> {
    number.try_into().map_err(|_| Error::TooLarge("a number of the verdict"))
}
