//! Factors over QQ: modulo a prime, then Hensel lifting, then van Hoeij's recombination.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::finite;
use super::knapsack::Knapsack;
use crate::algebra::field::primes::is_word_prime;
use crate::algebra::field::{BigPrime, Field, Rationals, WordPrime};
use crate::algebra::poly::Poly;

/// How many primes are compared for the fewest factors.
const TRIAL_PRIMES: usize = 5;

/// The irreducible factors of a monic squarefree polynomial of degree at least 2.
pub(super) fn split(monic: &Poly<Rationals>) -> Vec<Poly<Rationals>> {
    let clearing = Rationals::common_denominator(monic.coefficients());
    let f = monic.scale(&clearing.into(), &Rationals);
    let Some((field, image)) = best_prime(&f) else { return vec![monic.clone()] };
    let local = finite::split(&image, &field.characteristic(), &field);
    let mut fed_bits = 2 * local.len() + 30;
    loop {
        let lifted = Lifted::new(&f, &local, &field, coefficient_bits(&f) + f.len() + fed_bits);
        if let Some(factors) = lifted.recombine(fed_bits) {
            return factors;
        }
        fed_bits *= 2;
    }
}

/// A prime with few factors and the monic image of `f`; `None` if the degrees modulo the primes leave no room for a factor.
fn best_prime(f: &Poly<Rationals>) -> Option<(WordPrime, Poly<WordPrime>)> {
    let fields = (f.len() as u64..).filter(|p| is_word_prime(*p)).map(WordPrime::new);
    let images = fields.filter_map(|field| {
        let image = f.modulo(&field)?.monic(&field);
        let is_faithful = image.len() == f.len() && image.gcd(&image.derivative(&field), &field).len() == 1;
        is_faithful.then_some((field, image))
    });
    // Bit d stays set while a factor of degree d is possible.
    let mut possible = (UBig::ONE << f.len()) - 1u8;
    let mut trials = Vec::new();
    for (field, image) in images.take(TRIAL_PRIMES) {
        let degrees = finite::degrees(&image, &field.characteristic(), &field);
        possible &= degrees.iter().fold(UBig::ONE, |sums, degree| &sums << *degree | sums);
        if possible.count_ones() == 2 {
            return None;
        }
        trials.push((degrees.len(), field, image));
    }
    trials.into_iter().min_by_key(|trial| trial.0).map(|(_, field, image)| (field, image))
}

/// Bits enough for the degree times the Mahler measure of an integer polynomial.
fn coefficient_bits(f: &Poly<Rationals>) -> usize {
    let largest = f.coefficients().iter().map(|c| c.numerator().unsigned_abs().bit_len()).max();
    largest.unwrap_or(0) + 2 * f.len().bit_len()
}

/// The monic factors of an integer polynomial modulo a power of a prime.
struct Lifted<'a> {
    f: &'a Poly<Rationals>,
    /// The integers modulo that power. They are no field, but nothing here divides by a multiple of the prime.
    ring: BigPrime,
    factors: Vec<Poly<BigPrime>>,
}

impl<'a> Lifted<'a> {
    /// Newton's iteration, on each factor and the inverse of its cofactor, to a modulus of at least `bits` bits.
    fn new(f: &'a Poly<Rationals>, local: &[Poly<WordPrime>], field: &WordPrime, bits: usize) -> Self {
        let mut ring = BigPrime::new(field.characteristic());
        let image = f.modulo(field).expect("the coefficients are integers");
        let widen = |a: &Poly<WordPrime>| a.map(|c| UBig::from(*c), &ring);
        let inverse = |g| image.quotient(g, field).inverse_mod(g, field).expect("the image is squarefree");
        let mut pairs: Vec<_> = local.iter().map(|g| (widen(g), widen(&inverse(g)))).collect();
        let target = bits.div_ceil(field.p().ilog2() as usize);
        for halvings in (0..target.bit_len()).rev() {
            ring = BigPrime::new(field.characteristic().pow(target.div_ceil(1 << halvings)));
            let (image, two) = (Self::image(f, &ring), Poly::constant(ring.word(2), &ring));
            for (g, inverse) in &mut pairs {
                let (cofactor, error) = image.div_rem(g, &ring);
                let product = cofactor.rem(g, &ring).mul_mod(inverse, g, &ring);
                *inverse = inverse.mul_mod(&two.sub(&product, &ring), g, &ring);
                *g = g.add(&error.mul_mod(inverse, g, &ring), &ring);
            }
        }
        Self { f, ring, factors: pairs.into_iter().map(|(g, _)| g).collect() }
    }

    fn image(f: &Poly<Rationals>, ring: &BigPrime) -> Poly<BigPrime> {
        f.map(|c| ring.integer(c.numerator()), ring)
    }

    /// For a true factor g the coefficients of f g'/g are small, and they are sums over the local factors of g.
    /// Feeds the leading bits of one coefficient after another to the knapsack, those with the best bounds first.
    fn recombine(&self, fed_bits: usize) -> Option<Vec<Poly<Rationals>>> {
        let (ring, degree) = (&self.ring, self.f.len() - 1);
        let (image, modulus) = (Self::image(self.f, ring), ring.characteristic());
        let derivatives: Vec<_> =
            self.factors.iter().map(|g| image.quotient(g, ring).mul(&g.derivative(ring), ring)).collect();
        let mut knapsack = Knapsack::new(self.factors.len());
        for step in 1..degree {
            let power = if step % 2 == 1 { degree - 2 - step / 2 } else { step / 2 - 1 };
            let top_bits =
                |a: &Poly<BigPrime>| IBig::from((a.coefficient(power, ring) << fed_bits) / &modulus);
            knapsack.constrain(&derivatives.iter().map(top_bits).collect::<Vec<_>>(), fed_bits);
            if let Some(factors) = knapsack.partition().and_then(|classes| self.true_factors(&classes)) {
                return Some(factors);
            }
        }
        None
    }

    /// The products over the classes, if each of them divides `f`.
    fn true_factors(&self, classes: &[Vec<usize>]) -> Option<Vec<Poly<Rationals>>> {
        let (ring, modulus) = (&self.ring, self.ring.characteristic());
        let leading = Poly::constant(ring.integer(self.f.leading()?.numerator()), ring);
        let centred = |c: &UBig| {
            RBig::from(if c << 1 > modulus { IBig::from(c.clone()) - &modulus } else { c.clone().into() })
        };
        let largest = coefficient_bits(self.f) + self.f.len();
        let true_factor = |class: &Vec<usize>| {
            let product =
                class.iter().fold(leading.clone(), |product, i| product.mul(&self.factors[*i], ring));
            let candidate = product.map(centred, &Rationals);
            let is_small =
                candidate.coefficients().iter().all(|c| c.numerator().unsigned_abs().bit_len() <= largest);
            let candidate = is_small.then(|| candidate.monic(&Rationals))?;
            self.f.rem(&candidate, &Rationals).is_zero().then_some(candidate)
        };
        classes.iter().map(true_factor).collect()
    }
}
