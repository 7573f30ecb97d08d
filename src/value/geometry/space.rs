//! The reduced basis of a divisor, and the Riemann-Roch spaces that it gives.

use dashu_ratio::RBig;

use super::{Divisor, Function, Place};
use crate::algebra::factor::factor;
use crate::algebra::with_field;
use crate::control::{Error, Limit, Result};
use crate::curve::{Comparison, compare_spaces};
use crate::lattice::{Form, ball_dimension};
use crate::value::Rational;

/// The space L(D) of a divisor, as part of its lattice: the functions whose finite poles D allows, under the norm
/// of D at infinity.
///
/// A reduced basis of that lattice gives L(D + r * poles(x)) for every r, with no further reduction.
///
/// ```
/// let curve = polylat::Curve::new(&"GF(13)".parse()?, "y^2 = x^3 + x")?;
/// let space = curve.divisor("Infinity")?.riemann_roch()?;
/// assert_eq!(space.reduced_basis(), [curve.function("1")?, curve.y()]);
/// assert_eq!(format!("{:?}", space.minima()), "[-1/2, 1]");
/// assert_eq!([-1, 0, 1, 2].map(|r| space.dimension_at(r)), [0, 1, 3, 5]);
/// # Ok::<(), polylat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RiemannRochSpace {
    divisor: Divisor,
    reduced_basis: Vec<Function>,
    norms: Vec<RBig>,
}

/// Over QQ the numbers grow with the degree; about this many degrees double their memory.
const DEGREES_PER_NUMBER: f64 = 100.0;

/// In characteristic 0, a witness names a place only over a prime whose residue field has at most this degree over QQ.
const HIGHEST_PRIME: usize = 24;

/// A little less than 2^63.
const LARGEST_VALUATION: f64 = 9.2e18;

impl Divisor {
    /// The product of the factors, to the power 1 or -1.
    fn product(&self, sign: i64) -> Result<Option<Function>> {
        let powers: Vec<Function> = self
            .factors
            .iter()
            .map(|(function, exponent)| function.pow(sign * exponent))
            .collect::<Result<_>>()?;
        Ok(powers.into_iter().reduce(|product, power| &product * &power))
    }

    /// Functions of this divisor's lattice, carried over to the isometric lattice of its cycle.
    pub(crate) fn moved_to_cycle(&self, functions: &[Function]) -> Result<Vec<Function>> {
        let product = self.product(1)?;
        Ok(functions
            .iter()
            .map(|function| product.as_ref().map_or_else(|| function.clone(), |product| function * product))
            .collect())
    }
}

impl RiemannRochSpace {
    pub(super) fn new(divisor: &Divisor, form: Form) -> Result<Self> {
        let (curve, [finite, infinite]) = (&divisor.curve, divisor.heights());
        let at_infinity = curve.infinite_places();
        let degree = finite + if at_infinity.len() > 1 { infinite } else { 0.0 };
        let growth = if curve.scope().characteristic.is_zero() { finite / DEGREES_PER_NUMBER } else { 0.0 };
        let count = curve.degree().saturating_mul(1 + growth as usize);
        curve.scope().check_size(degree, count, "this divisor's basis")?;
        // One place at infinity costs no memory, but its valuations are machine words.
        if infinite * at_infinity[0].ramification_index() as f64 > LARGEST_VALUATION {
            return Err(Error::limit("the valuations of this divisor at infinity do not fit in 64 bits"));
        }
        let (mut reduced_basis, norms) = with_field!(curve.any(), k => {
            let (basis, norms) = curve.open(k).reduce(&divisor.cycle, form);
            (curve.wrap_all(basis), norms)
        });
        if let Some(inverse) = divisor.product(-1)? {
            reduced_basis.iter_mut().for_each(|function| *function = &*function * &inverse);
        }
        Ok(Self { divisor: divisor.clone(), reduced_basis, norms })
    }

    /// The divisor D.
    pub fn divisor(&self) -> &Divisor {
        &self.divisor
    }

    /// A reduced basis over k\[x\] of the lattice of D, by increasing norm.
    pub fn reduced_basis(&self) -> &[Function] {
        &self.reduced_basis
    }

    /// The successive minima of D, increasing: the norms of the reduced basis.
    pub fn minima(&self) -> Vec<Rational> {
        Rational::list(self.norms.clone())
    }

    pub(crate) fn norms(&self) -> &[RBig] {
        &self.norms
    }

    /// For each function b of the reduced basis, how many of b, x*b, x^2*b, ... lie in L(D + r * poles(x)).
    fn counts(&self, r: i64) -> Vec<usize> {
        self.norms
            .iter()
            .map(|norm| {
                ball_dimension(std::slice::from_ref(norm), &r.into()).try_into().unwrap_or(usize::MAX)
            })
            .collect()
    }

    /// The dimension of L(D) over k.
    pub fn dimension(&self) -> usize {
        self.dimension_at(0)
    }

    /// The dimension of L(D + r * poles(x)) over k, or `usize::MAX` if it is larger than that.
    pub fn dimension_at(&self, r: i64) -> usize {
        self.counts(r).into_iter().fold(0, usize::saturating_add)
    }

    /// A basis of L(D) over k. One too large for memory is an error.
    pub fn basis(&self) -> Result<Vec<Function>> {
        self.basis_at(0)
    }

    /// A basis of L(D + r * poles(x)) over k: the functions x^j * b of norm at most r, for b in the reduced basis.
    pub fn basis_at(&self, r: i64) -> Result<Vec<Function>> {
        let (curve, counts) = (&self.divisor.curve, self.counts(r));
        let sizes = self
            .reduced_basis
            .iter()
            .zip(&counts)
            .map(|(function, count)| *count as f64 * (function.weight() + *count as f64));
        curve.scope().limits.check(
            Limit::Memory,
            sizes.sum::<f64>() * curve.scope().coefficient_bytes(),
            "the memory for this basis",
        )?;
        let powers = self
            .reduced_basis
            .iter()
            .zip(counts)
            .flat_map(|(function, count)| (0..count).map(move |power| (function, power)));
        Ok(powers.map(|(function, power)| function.shifted(power)).collect())
    }

    /// The texts of the reduced basis and of the basis of L(D), the second without building its functions.
    pub(crate) fn texts(&self) -> Result<[Vec<String>; 2]> {
        const SEPARATOR_AND_POWER: usize = 12;
        let (reduced, counts): (Vec<String>, _) =
            (self.reduced_basis.iter().map(Function::to_string).collect(), self.counts(0));
        let bytes = reduced
            .iter()
            .zip(&counts)
            .map(|(text, count)| (text.len() + SEPARATOR_AND_POWER) as f64 * *count as f64);
        self.divisor.curve.scope().limits.check(Limit::Output, bytes.sum(), "the size of this basis")?;
        let basis = self
            .reduced_basis
            .iter()
            .zip(counts)
            .filter(|(_, count)| *count > 0)
            .flat_map(|(function, count)| function.texts(count));
        Ok([reduced, basis.collect()])
    }

    /// Checks the reduced basis by valuations, which take no part in its reduction.
    pub(crate) fn confirm(&self) -> Result<()> {
        let (divisor, basis) = (&self.divisor, self.divisor.moved_to_cycle(&self.reduced_basis)?);
        let Divisor { curve, cycle, .. } = divisor;
        match with_field!(curve.any(), k => curve.open(k).confirms(cycle, &Function::open_all(&basis, k), &self.norms))
        {
            true => Ok(()),
            false => Err(Error::bug("the valuations of a reduced basis contradict its norms")),
        }
    }

    /// Compares functions, none of them 0, with the right basis of L(D), which is also returned. They are given by
    /// their [`Self::coordinates`], which are short, and keep the numbers of an elimination small.
    pub(crate) fn compare_basis(&self, claimed: &[Function]) -> Result<(Comparison, Vec<Function>)> {
        let (curve, right) = (&self.divisor.curve, self.basis()?);
        let longest = claimed.iter().chain(&right).map(Function::weight).fold(0.0, f64::max);
        curve.scope().check_size(longest, claimed.len() + right.len(), "this comparison")?;
        let comparison = with_field!(curve.any(), k => {
            compare_spaces(&self.counts(0), &Function::open_all(claimed, k), k)
        });
        Ok((comparison, right))
    }

    /// Likewise with the reduced basis.
    pub(crate) fn compare_reduced_basis(&self, claimed: &[Function]) -> Result<(Comparison, Vec<Function>)> {
        let divisor = &self.divisor;
        let (own, theirs) = (divisor.moved_to_cycle(&self.reduced_basis)?, divisor.moved_to_cycle(claimed)?);
        let comparison = with_field!(divisor.curve.any(), k => {
            let (own, theirs) = (Function::open_all(&own, k), Function::open_all(&theirs, k));
            divisor.curve.open(k).compare_lattices(&divisor.cycle, &own, &theirs, &divisor.curve.scope().variables[0])
        });
        Ok((comparison, self.reduced_basis.clone()))
    }

    /// A place where a function has a lower valuation than D allows, with that valuation and the least allowed. It is
    /// `None` if all such places lie over primes that would take too long to decompose.
    pub(crate) fn excess_pole(
        &self,
        function: &Function,
        only_finite: bool,
    ) -> Result<Option<(Place, i64, i64)>> {
        let curve = &self.divisor.curve;
        let pole = |place: Place| {
            let (order, least) = (function.valuation(&place)?, -self.divisor.multiplicity(&place));
            (order < least).then_some((place, order, least))
        };
        if !only_finite && let Some(found) = curve.infinite_places().into_iter().find_map(pole) {
            return Ok(Some(found));
        }
        // The function is outside the ideal at just the primes of its coordinates' denominator.
        let denominator = self.coordinates(std::slice::from_ref(function))?[0].denominator();
        let scope = curve.scope();
        let highest =
            if scope.characteristic.is_zero() { HIGHEST_PRIME / scope.field_degree } else { usize::MAX };
        let places = with_field!(curve.any(), k => match factor(denominator.open(k), k).into_iter().next() {
            Some((prime, _)) if prime.len() - 1 > highest.max(1) => return Ok(None),
            Some((prime, _)) => curve.places_of(&curve.open(k).fibre(prime)),
            None => Vec::new(),
        });
        let found = places.into_iter().find_map(pole);
        found.map(Some).ok_or_else(|| Error::bug("a function outside the space has no pole that shows it"))
    }
}
