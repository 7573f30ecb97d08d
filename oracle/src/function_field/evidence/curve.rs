//! A curve whose maximal orders are known, and the test of a reduced basis on it.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::data::{CurveEvidence, Quotient, ReducedBasis};
use super::fibre::Fibre;
use super::locus::lies_over;
use super::model::Model;
use super::order::Germ;
use super::require;
use crate::function_field::fractions::degree;
use crate::{Error, Field, Polynomial, RationalFunction, Result};

/// A sum of places: for each fibre, the multiplicity of each place.
pub(super) type Cycle = Vec<Vec<i128>>;

/// A function field, with the places over some primes. At all other primes k\[t\]\[theta\] is maximal.
pub struct Curve {
    pub(super) model: Model,
    /// The first is at infinity.
    pub(super) fibres: Vec<Fibre>,
    pub(super) constant_field_degree: usize,
}

impl Curve {
    /// The curve of the polynomial in y with these coefficients, if the evidence shows it to be one.
    pub fn new(field: &Field, coefficients: &[RationalFunction], evidence: &CurveEvidence) -> Result<Curve> {
        let model = Model::new(field, coefficients, &evidence.stretch)?;
        let primes: Vec<_> = evidence.fibres.iter().map(|fibre| fibre.prime.as_ref()).collect();
        require(primes.first() == Some(&None), "the first prime is not at infinity")?;
        require((0..primes.len()).all(|i| !primes[..i].contains(&primes[i])), "a prime is listed twice")?;
        let fibres = evidence.fibres.iter().map(|fibre| Fibre::new(&model, fibre)).collect::<Result<_>>()?;
        let mut curve = Curve { model, fibres, constant_field_degree: 1 };

        // Where a derivative is a unit, the affine curve is smooth. The first inverse also shows f to be separable.
        let derivatives = curve.model.derivatives();
        let pairs = derivatives.iter().zip(&evidence.inverse_derivatives);
        let loci: Vec<_> =
            pairs.map(|(z, inverse)| curve.model.zero_locus(z, inverse)).collect::<Result<_>>()?;
        require(curve.lists_common_primes(&loci), "a prime that may be singular is not listed")?;

        curve.confirm_basis(&curve.zero(), &evidence.basis)?;
        let is_constant = |minimum: &&BigRational| **minimum == BigRational::default();
        curve.constant_field_degree = evidence.basis.minima.iter().filter(is_constant).count();
        curve.confirm_constants(&evidence.constant)?;
        Ok(curve)
    }

    /// The arithmetic of its functions.
    pub fn model(&self) -> &Model {
        &self.model
    }

    pub(super) fn zero(&self) -> Cycle {
        self.fibres.iter().map(|fibre| vec![0; fibre.places.len()]).collect()
    }

    pub(super) fn degree(&self, cycle: &Cycle) -> i128 {
        self.fibres.iter().zip(cycle).map(|(fibre, multiplicities)| fibre.degree(multiplicities)).sum()
    }

    /// Whether each prime that divides all these polynomials has its fibre.
    pub(super) fn lists_common_primes(&self, polynomials: &[&Polynomial]) -> bool {
        lies_over(polynomials, &self.fibres.iter().filter_map(Fibre::prime).collect::<Vec<_>>())
    }

    /// C, for which theta/t^C is the generator at infinity.
    pub(super) fn weight(&self) -> i128 {
        self.fibres[0].order.chart.weight.expect("the first fibre is at infinity") as i128
    }

    /// The degree of the determinant of a basis of O_F on one of O_F,inf, which is n - c (1 - g). Both are triangular.
    pub(super) fn volume(&self) -> i128 {
        let n = self.model.equation.degree() as i128;
        let index = |fibre: &Fibre| fibre.order.index * degree(&fibre.order.chart.prime) as i128;
        self.weight() * n * (n - 1) / 2 - self.fibres.iter().map(index).sum::<i128>()
    }

    /// L(0) is the product of the constant fields of the factors of f. So f is irreducible if that is a field.
    fn confirm_constants(&self, (generator, minimal): &(Quotient, Polynomial)) -> Result<()> {
        let (model, generator) = (&self.model, self.model.ratio(generator)?);
        model.field().check_same(minimal.field())?;
        let has_degree = minimal.degree() == Some(self.constant_field_degree);
        require(has_degree && minimal.is_irreducible(), "the constants are not shown to be a field")?;
        let value = minimal.coefficients().iter().rev().fold(model.polynomial(Vec::new()), |value, c| {
            model.add(&model.multiply(&value, &generator), &model.polynomial(vec![c.clone().into()]))
        });
        require(value.is_zero(), "a constant is no root of its polynomial")
    }

    /// Succeeds when the functions are a reduced basis of the lattice of a sum of places, with the stated norms r_i.
    ///
    /// They lie in I, and the b_i/t^ceil(r_i) are a basis of I_inf. So the sum of the ceil(r_i) is the degree of their
    /// determinant, which is that of I only for a basis of I.
    pub(super) fn confirm_basis(&self, cycle: &Cycle, basis: &ReducedBasis) -> Result<()> {
        let (ReducedBasis { functions, minima }, n) = (basis, self.model.equation.degree());
        Error::check_size("functions in a reduced basis", n, functions.len())?;
        Error::check_size("minima", n, minima.len())?;
        functions.iter().try_for_each(|b| self.model.admit(b))?;
        let ceilings: Vec<i128> = minima.iter().map(ceiling).collect::<Result<_>>()?;
        require(minima.is_sorted(), "the minima do not increase")?;
        require(ceilings.iter().sum::<i128>() == self.volume() - self.degree(cycle), "the volume is wrong")?;

        let has_listed_poles = |b: &Quotient| self.lists_common_primes(&[&b.denominator]);
        require(functions.iter().all(has_listed_poles), "a function may have a pole that is not listed")?;
        let germs =
            |fibre: &Fibre| functions.iter().map(|b| fibre.order.chart.germ(b)).collect::<Vec<Germ>>();
        for (fibre, allowed) in self.fibres.iter().zip(cycle).skip(1) {
            fibre.classes(&germs(fibre), allowed)?;
        }

        let infinity = &self.fibres[0];
        let mut germs = germs(infinity);
        germs.iter_mut().zip(&ceilings).for_each(|(germ, ceiling)| germ.exponent += ceiling);
        let classes = infinity.classes(&germs, &cycle[0])?;
        require(classes.rank() == n, "the basis is not semi-reduced")?;

        // On a basis of O/pO the depths below the ceilings sum to at most that of the j/e_P, each f_P times, and to
        // just that on a reduced basis.
        let depths: Vec<BigRational> = minima.iter().map(|r| r.ceil() - r).collect();
        for (class, depth) in classes.rows().iter().zip(&depths) {
            let least = infinity.ramification().map(|e| ceiling(&(depth * BigInt::from(e))));
            let least: Vec<i128> = least.collect::<Result<_>>()?;
            require(infinity.vanishes(class, &least)?, "a function is longer than stated")?;
        }
        let twice: usize = infinity.places.iter().map(|p| p.residue_degree * (p.ramification - 1)).sum();
        let most = BigRational::new(twice.into(), 2.into());
        require(depths.iter().sum::<BigRational>() == most, "the basis is not reduced")
    }
}

fn ceiling(r: &BigRational) -> Result<i128> {
    i64::try_from(r.ceil().to_integer()).map(i128::from).map_err(|_| Error::TooLarge("a minimum"))
}
