//! Primality, and the primes that multi-modular methods work with.

use dashu_base::{BitTest, SquareRoot};
use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use polylat_kernels::Modulus;

use super::WordPrime;
use crate::control::watch::checkpoint;

/// No composite of one word is a strong probable prime to all of these bases.
const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

pub(crate) fn is_word_prime(n: u64) -> bool {
    if n < 2 || BASES.iter().any(|base| n.is_multiple_of(*base)) {
        return BASES.contains(&n);
    }
    let (modulus, twos) = (Modulus::new(n), (n - 1).trailing_zeros());
    BASES.iter().all(|&base| {
        let power = modulus.pow(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(power), |&x| Some(modulus.mul(x, x)));
        power == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// Proven for one word. Beyond it, this is the Baillie-PSW test, which no known composite passes.
pub(crate) fn is_prime(n: &UBig) -> bool {
    match u64::try_from(n) {
        Ok(word) => is_word_prime(word),
        Err(_) => BASES.iter().all(|base| n % *base != 0) && passes_strong_test(n) && passes_lucas_test(n),
    }
}

fn passes_strong_test(n: &UBig) -> bool {
    let ring = ConstDivisor::new(n.clone());
    let even = n - 1u8;
    let twos = even.trailing_zeros().expect("n is above one");
    let (one, mut power) = (ring.reduce(1u8), ring.reduce(1u8));
    for bit in (twos..even.bit_len()).rev() {
        checkpoint();
        power = if even.bit(bit) { power.sqr().dbl() } else { power.sqr() };
    }
    let minus_one = -one.clone();
    let squares = std::iter::successors(Some(power.clone()), |x| Some(x.sqr()));
    power == one || squares.take(twos).inspect(|_| checkpoint()).any(|x| x == minus_one)
}

/// The extra strong Lucas test, with Q = 1 and the least P for which P^2 - 4 is no square modulo n.
fn passes_lucas_test(n: &UBig) -> bool {
    if n.sqrt().sqr() == *n {
        return false;
    }
    let symbols = (3u64..).map(|p| (p, jacobi(p * p - 4, n)));
    let Some((p, -1)) = symbols.into_iter().find(|(_, symbol)| *symbol != 1) else { return false };
    let ring = ConstDivisor::new(n.clone());
    let (p, two) = (ring.reduce(p), ring.reduce(2u8));
    let twos = (n + 1u8).trailing_zeros().expect("n + 1 is positive");
    let odd = (n + 1u8) >> twos;
    let (mut v, mut next) = (two.clone(), p.clone());
    for bit in (0..odd.bit_len()).rev() {
        checkpoint();
        let middle = &v * &next - &p;
        (v, next) = if odd.bit(bit) { (middle, next.sqr() - &two) } else { (v.sqr() - &two, middle) };
    }
    let u_is_zero = &p * &v == &two * &next;
    let doublings = std::iter::successors(Some(v.clone()), |v| Some(v.sqr() - &two));
    (u_is_zero && (v == two || v == -two.clone()))
        || doublings.take(twos - 1).inspect(|_| checkpoint()).any(|v| v.is_zero())
}

/// The Jacobi symbol of a positive `a` over an odd `n`.
fn jacobi(a: u64, n: &UBig) -> i32 {
    // The symbol depends on n modulo 4a alone.
    let (mut a, mut n, mut sign) = (a, n % (4 * a), 1);
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            sign = -sign;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { sign } else { 0 }
}

/// The distinct prime factors of a small number, by trial division.
pub(crate) fn prime_factors(mut n: u64) -> Vec<u64> {
    let mut factors = Vec::new();
    let mut divisor = 2;
    while n > 1 {
        if divisor * divisor > n {
            divisor = n;
        }
        if n.is_multiple_of(divisor) {
            factors.push(divisor);
            while n.is_multiple_of(divisor) {
                n /= divisor;
            }
        }
        divisor += 1;
    }
    factors
}

/// The prime p and the exponent k with `n = p^k`, if there are such.
pub(crate) fn prime_power(n: &UBig) -> Option<(UBig, usize)> {
    let (mut base, mut exponent) = (n.clone(), 1);
    let mut root_index = 2;
    while root_index < base.bit_len() {
        checkpoint();
        let root = base.nth_root(root_index);
        if root.pow(root_index) == base {
            (base, exponent) = (root, exponent * root_index);
        } else {
            root_index = (root_index + 1..).find(|index| is_word_prime(*index as u64))?;
        }
    }
    is_prime(&base).then_some((base, exponent))
}

/// The prime fields below 2^62, largest first.
pub(crate) fn large_prime_fields() -> impl Iterator<Item = WordPrime> {
    (1u64 << 61..1 << 62).rev().filter(|n| is_word_prime(*n)).map(WordPrime::new)
}
