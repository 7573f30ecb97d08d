//! From characteristic 0 to finite fields: a statement is tested in its images modulo random primes.
//!
//! Each statement here says that some systems of linear equations over k can be solved, or have some rank. If it is
//! false, a few minors show that, and its image is false too unless the prime divides the norm of one of them.

use std::collections::HashSet;

use super::digits::{Arithmetic, Digits, Words};
use super::{Entry, Fractions, Matrix, Result, SECURITY, Unproved, random_words};
use crate::{BigInt, BigRational, Element, Field};

/// The primes are drawn from 2^61 to 2^62.
const PRIME_BITS: u32 = 61;
/// There are more than 2^55 of those (Rosser and Schoenfeld).
const CHOICE_BITS: u64 = 55;
/// A true statement fails on so few primes that this many failures end the test.
const MOST_FAILURES: u64 = 3;

/// A test of the images of some matrices. It is told the prime, unless k itself is finite.
pub(super) type Test<'t> = &'t mut dyn FnMut(&Fractions, Option<u64>, &[Matrix]) -> Result<()>;

impl Fractions {
    /// Runs a test on some matrices, or on enough of their images. `order` bounds any other degree in the statement.
    pub(super) fn over_finite_fields(&self, matrices: &[&Matrix], order: u64, test: Test) -> Result<()> {
        if self.field().order().is_some() {
            return test(self, None, &Vec::from_iter(matrices.iter().copied().cloned()));
        }
        // On average, the modulus has a root modulo one prime in e at least.
        let draws = MOST_FAILURES + 100 * (self.field().degree() as u64 - 1);
        let lost = (self.bad_primes(matrices, order) * draws).bits() + 1;
        let gain = CHOICE_BITS.checked_sub(lost).filter(|&gain| gain > 1).ok_or(Unproved::TooCostly)?;
        (0..SECURITY.div_ceil(gain)).try_for_each(|_| self.at_one_prime(matrices, draws, test))
    }

    fn at_one_prime(&self, matrices: &[&Matrix], draws: u64, test: Test) -> Result<()> {
        let (mut outcome, mut failures) = (Err(Unproved::TooCostly), 0);
        for _ in 0..draws {
            let (p, field) = random_prime()?;
            let Some(root) = self.root_modulo(&Words(p), &field) else { continue };
            let image = |entry: &Entry, _| entry_image(entry, &root, &Words(p));
            let images: Option<Vec<_>> = matrices.iter().map(|matrix| matrix.try_map(&image)).collect();
            let Some(images) = images else { continue };
            (outcome, failures) = (test(&Fractions::new(&field), Some(p), &images), failures + 1);
            if outcome.is_ok() || failures == MOST_FAILURES {
                break;
            }
        }
        outcome
    }

    /// The images of 1, a, ..., a^(e-1) under a map of k into GF(p), if there is one.
    fn root_modulo(&self, words: &Words, field: &Field) -> Option<Vec<u64>> {
        let Some(modulus) = self.field().modulus() else { return Some(vec![1]) };
        let image = |c: &Element| field.rational(&c.to_rational()?).ok();
        let modulus = modulus.coefficients().iter().map(image).collect::<Option<Vec<_>>>()?;
        let factors = crate::Polynomial::from_coefficients(field, modulus).prime_factors();
        let root = -factors.iter().find(|factor| factor.degree() == Some(1))?.coefficient(0);
        Some((0..self.field().degree()).map(|j| words.digit(&root.pow(j))).collect())
    }

    /// A bound on the number of primes modulo which a false statement about these matrices can be true.
    fn bad_primes(&self, matrices: &[&Matrix], order: u64) -> BigInt {
        let size = matrices.iter().map(|matrix| matrix.height().max(matrix.width())).max().unwrap_or(0);
        let degree = order + matrices.iter().map(|matrix| self.degree_bound(matrix)).sum::<u64>();
        let equations = BigInt::from(size + 2).pow(2) * (degree + 1);
        let minors = 8;
        equations * minors * self.field().degree() * self.cleared_bits(matrices) / PRIME_BITS + 1
    }

    /// A bound on the bits of a coefficient once all denominators are cleared, and on its share in the bits of a minor.
    fn cleared_bits(&self, matrices: &[&Matrix]) -> u64 {
        let bits = |digit: &Element| rational(digit).numer().bits() + rational(digit).denom().bits() + 1;
        let modulus = self.field().modulus().map_or(0, |f| f.coefficients().iter().map(bits).sum());
        let (mut largest, mut divisors, mut below) = (0, HashSet::new(), 0);
        for entry in matrices.iter().flat_map(|matrix| matrix.entries()) {
            for (numerator, denominator) in
                Field::open(&entry.numerator).iter().map(|c| rational(c).into_raw())
            {
                largest = largest.max(numerator.bits());
                divisors.insert(denominator);
            }
            below += entry
                .denominator
                .as_ref()
                .map_or(0, |g| modulus + Field::open(g).iter().map(bits).sum::<u64>());
        }
        // The last term pays for the number of the terms in a sum, and of those in a determinant.
        largest + divisors.iter().map(BigInt::bits).sum::<u64>() + below + modulus + 128
    }
}

fn rational(digit: &Element) -> BigRational {
    digit.to_rational().expect("the digit lies in QQ")
}

/// Each prime is as likely as any other. Below 2^64 the test for primes is exact.
fn random_prime() -> Result<(u64, Field)> {
    loop {
        let candidate = (1 << PRIME_BITS) + (random_words(1)?[0] >> (64 - PRIME_BITS));
        if let Ok(field) = Field::prime(candidate) {
            return Ok((candidate, field));
        }
    }
}

/// `None` if a denominator vanishes.
fn entry_image(entry: &Entry, root: &[u64], words: &Words) -> Option<Entry> {
    let denominator = match &entry.denominator {
        Some(denominator) => {
            Some(polynomial_image(denominator, root, words).filter(|image| image.len() > 0)?)
        }
        None => None,
    };
    Some(Entry::new(polynomial_image(&entry.numerator, root, words)?, denominator))
}

fn polynomial_image(polynomial: &Digits, root: &[u64], words: &Words) -> Option<Digits> {
    let residue = |n: &BigInt| {
        let magnitude = words.number(&n.magnitude().to_u64_digits());
        if n.sign() == num_bigint::Sign::Minus { words.neg(&magnitude) } else { magnitude }
    };
    let mut coefficients = Vec::new();
    for constant in Field::open(polynomial).chunks(root.len()) {
        let mut sum = 0;
        for (digit, power) in constant.iter().map(rational).zip(root) {
            let image = words.mul(&residue(digit.numer()), &inverse(residue(digit.denom()), words)?);
            sum = words.add(&sum, &words.mul(&image, power));
        }
        coefficients.push(sum);
    }
    while coefficients.pop_if(|last| *last == 0).is_some() {}
    Some(Digits::Words(coefficients))
}

/// By Euclid's algorithm. The prime is below 2^62, so its cofactors fit a word.
fn inverse(x: u64, words: &Words) -> Option<u64> {
    let p = words.0 as i64;
    let (mut a, mut b) = ([p, 0], [x as i64, 1]);
    while b[0] > 1 {
        let quotient = a[0] / b[0];
        (a, b) = (b, [a[0] - quotient * b[0], a[1] - quotient * b[1]]);
    }
    (b[0] == 1).then(|| b[1].rem_euclid(p) as u64)
}

#[cfg(test)]
mod tests {
    use super::super::Term;
    use super::*;
    use crate::Polynomial;

    fn quadratic() -> Fractions {
        let modulus = Polynomial::from_integers(&Field::rationals(), &[-2, 0, 1]);
        Fractions::new(&Field::extension(&modulus, "a").unwrap())
    }

    /// The row of 1000 t^2/7, 1/9 and 1/(5 t).
    fn row(fractions: &Fractions) -> Matrix {
        let term = |coefficient, degree| fractions.terms(&[Term { coefficient, degree, ..Term::default() }]);
        let [seventh, ninth, pole] =
            [term(7, 0), term(9, 0), term(5, 1)].map(|x| fractions.inverse(x).unwrap());
        fractions
            .matrix(vec![vec![fractions.mul(&term(1000, 2), &seventh).unwrap(), ninth, pole]], 3)
            .unwrap()
    }

    #[test]
    fn bad_primes_are_counted_as_the_manual_says() {
        // 1000 has 10 bits, and the divisors 1, 7 and 9 have 8. The digits of 5 t count 2 + 5, and 2 for each further
        // zero. Those of a^2 - 2 count 4 + 2 + 3, once for the matrix and once for its denominator.
        let (rational, quadratic) = (Fractions::new(&Field::rationals()), quadratic());
        for (fractions, e, h) in [(rational, 1, 10 + 8 + 7 + 128), (quadratic, 2, 10 + 8 + 11 + 2 * 9 + 128)]
        {
            let row = row(&fractions);
            assert_eq!(fractions.cleared_bits(&[&row]), h);
            let equations = (3 + 2) * (3 + 2) * (10 + 4 + 1);
            assert_eq!(fractions.bad_primes(&[&row], 10), (8 * e * equations * h / 61 + 1).into());
        }
    }

    /// The outcome, and the number of the primes that were tried, if the test passes whenever `passes` of that number.
    fn run(fractions: &Fractions, order: u64, passes: fn(usize) -> bool) -> (Result<()>, usize) {
        let mut primes = HashSet::new();
        let outcome = fractions.over_finite_fields(&[&row(fractions)], order, &mut |image, prime, _| {
            let prime = prime.unwrap();
            assert!(prime >> 61 == 1 && image.field().order() == Some(prime.into()) && primes.insert(prime));
            super::super::require(passes(primes.len()), "it")
        });
        (outcome, primes.len())
    }

    #[test]
    fn more_bad_primes_take_more_rounds() {
        let (rational, quadratic) = (Fractions::new(&Field::rationals()), quadratic());
        // Over QQ, 3 b is about 1505 (order + 5), and 2^(55 - gain) is the second power of 2 above that.
        for (order, rounds) in [(0, 3), (80, 3), (90, 4), (1 << 41, 55)] {
            assert_eq!(run(&rational, order, |_| true), (Ok(()), rounds), "order {order}");
        }
        assert_eq!(run(&rational, 1 << 42, |_| true), (Err(Unproved::TooCostly), 0));
        // Over the number field, 103 b is about 118,200 (order + 5), which passes 2^26 between these.
        assert_eq!([560, 565].map(|order| run(&quadratic, order, |_| true)), [(Ok(()), 4), (Ok(()), 5)]);
    }

    #[test]
    fn each_round_forgives_two_primes_and_no_more() {
        let (rational, failure) = (Fractions::new(&Field::rationals()), Err(Unproved::NotShown("it")));
        assert_eq!(run(&rational, 0, |count| count % 3 == 0), (Ok(()), 9));
        assert_eq!(run(&rational, 0, |count| count < 3), (failure, 5));
        assert_eq!(run(&quadratic(), 0, |_| false), (failure, 3));
    }

    #[test]
    fn the_primes_fill_their_range() {
        let quarters: HashSet<_> = (0..100).map(|_| random_prime().unwrap().0 >> 59).collect();
        assert_eq!(quarters, HashSet::from([4, 5, 6, 7]));
    }

    #[test]
    fn an_image_needs_a_root_and_its_denominators() {
        let root = |p: u64| quadratic().root_modulo(&Words(p), &Field::prime(p).unwrap());
        assert!(root(5).is_none() && matches!(root(7).as_deref(), Some([1, 3 | 4])));
        let row = row(&Fractions::new(&Field::rationals()));
        let images = |p| Vec::from_iter(row.entries().map(|x| entry_image(x, &[1], &Words(p))));
        let missing = [7, 3, 5, 2].map(|p| images(p).iter().position(Option::is_none));
        assert_eq!(missing, [Some(0), Some(1), Some(2), None]);
        assert!(images(2)[0].as_ref().unwrap().is_zero());
        assert!((1..101).all(|x| inverse(x, &Words(101)).is_some_and(|y| x * y % 101 == 1)));
    }
}
