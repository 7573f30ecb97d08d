//! The primality test of Baillie, Pomerance, Selfridge and Wagstaff.
//!
//! It is exact below 2^64, and no composite number is known to pass it.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::budget::{charge, price};

pub(super) fn is_prime(n: &BigInt) -> bool {
    if let Some(divisor) = (2..100).map(BigInt::from).find(|divisor| n.is_multiple_of(divisor)) {
        return *n == divisor;
    }
    charge((5 * n.bits()).saturating_mul(price::modular_product(n, n)));
    !n.is_one() && is_strong_probable_prime(n) && is_strong_lucas_probable_prime(n)
}

/// Writes a positive number as odd * 2^twos.
fn split_off_twos(n: BigInt) -> (BigInt, u64) {
    let twos = n.trailing_zeros().expect("the number is positive");
    (n >> twos, twos)
}

/// The test of Miller and Rabin, to the base 2.
fn is_strong_probable_prime(n: &BigInt) -> bool {
    let (odd, twos) = split_off_twos(n - 1);
    let start = BigInt::from(2).modpow(&odd, n);
    start.is_one()
        || std::iter::successors(Some(start), |x| Some(x * x % n)).take(twos as usize).any(|x| x == n - 1)
}

/// The strong Lucas test, for the first D of 5, -7, 9, -11, ... with (D/n) = -1.
fn is_strong_lucas_probable_prime(n: &BigInt) -> bool {
    if n.sqrt().pow(2) == *n {
        return false;
    }
    let d = (5i64..)
        .step_by(2)
        .map(|d| if d % 4 == 1 { d } else { -d })
        .find(|&d| jacobi(d.into(), n.clone()) == -1)
        .expect("only a square has no such D");
    // Modulo n and x^2 - D, the k-th power of (1 + x)/2 is (V_k + U_k x)/2. Powers of 2 are units, so the
    // powers v + u x of 1 + x show as well which U_k and V_k vanish.
    let square = |(v, u): &(BigInt, BigInt)| ((v * v + u * u * d) % n, v * u * 2 % n);
    let (odd, twos) = split_off_twos(n + 1);
    let mut power = (BigInt::one(), BigInt::zero());
    for bit in (0..odd.bits()).rev() {
        let (v, u) = square(&power);
        power = if odd.bit(bit) { ((&v + &u * d) % n, (v + u) % n) } else { (v, u) };
    }
    power.1.is_zero()
        || std::iter::successors(Some(power), |x| Some(square(x)))
            .take(twos as usize)
            .any(|(v, _)| v.is_zero())
}

/// The Jacobi symbol (a/n) for an odd positive n, by quadratic reciprocity.
fn jacobi(a: BigInt, n: BigInt) -> i32 {
    let a = a.mod_floor(&n);
    if a.is_zero() {
        return i32::from(n.is_one());
    }
    let (odd, twos) = split_off_twos(a);
    let two_is_no_square = n.bit(1) != n.bit(2);
    let both_are_3_mod_4 = odd.bit(1) && n.bit(1);
    let sign = if (twos % 2 == 1 && two_is_no_square) != both_are_3_mod_4 { -1 } else { 1 };
    sign * jacobi(n, odd)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What is known of the two tests together holds only if each is exactly the published one.
    #[test]
    fn each_half_passes_the_primes_and_just_its_known_pseudoprimes() {
        let is_prime = |n: u32| (3..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
        let errors = |test: fn(&BigInt) -> bool| {
            Vec::from_iter((101..20_000).step_by(2).filter(|&n| test(&n.into()) != is_prime(n)))
        };
        // The sequences A001262 and A217255 of the OEIS.
        assert_eq!(errors(is_strong_probable_prime), [2047, 3277, 4033, 4681, 8321, 15841]);
        assert_eq!(errors(is_strong_lucas_probable_prime), [5459, 5777, 10877, 16109, 18971]);
    }
}
