//! The time for one small divisor on a prepared curve of genus 10 over GF(3): `cargo bench --bench prepared_curve`.
//!
//! A divisor is a sum of six places of degree at most 4, with multiplicities from -2 to 3. The time is that of its
//! reduced basis, its minima and a basis of L(D). Each dimension is verified, untimed, by Riemann-Roch duality.

use std::time::{Duration, Instant};

use polylat::{Curve, Divisor, Place, Result};

const DIVISORS: usize = 2000;
const CURVES: [(&str, &str); 4] = [
    ("hyperelliptic", "y^2 = x^21 + 2*x^7 + x^2 + x + 1"),
    ("Artin-Schreier", "y^3 - y = x^11 + x^2"),
    ("smooth sextic", "y^6 + x*y^5 + x^3*y^2 + x*y + y + x^6 + x + 1"),
    ("singular, not monic", "(x^2 + 1)*y^4 + x^2*y^3 + (x^3 + x)*y + x^8 + x^2"),
];

fn main() -> Result<()> {
    println!("{:20} {:>12} {:>12} {:>12}", "curve", "preparation", "median", "mean");
    for (name, equation) in CURVES {
        let start = Instant::now();
        let curve = Curve::new(&"GF(3)".parse()?, equation)?;
        let preparation = start.elapsed();
        assert_eq!(curve.genus(), 10, "{name}");
        let mut times: Vec<Duration> = divisors(&curve)?.iter().map(time).collect::<Result<_>>()?;
        times.sort();
        let mean = times.iter().sum::<Duration>() / DIVISORS as u32;
        println!("{name:20} {preparation:>12.0?} {:>12.0?} {mean:>12.0?}", times[DIVISORS / 2]);
    }
    Ok(())
}

fn divisors(curve: &Curve) -> Result<Vec<Divisor>> {
    let places: Vec<Place> =
        (1..=4).map(|degree| curve.places_of_degree(degree)).collect::<Result<Vec<_>>>()?.concat();
    let mut state = 1u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % bound
    };
    let mut term = || &places[below(places.len())].divisor() * [-2, -1, 1, 1, 2, 3][below(6)];
    Ok((0..DIVISORS).map(|_| (0..6).fold(curve.zero_divisor(), |sum, _| &sum + &term())).collect())
}

fn time(divisor: &Divisor) -> Result<Duration> {
    let start = Instant::now();
    let basis = divisor.riemann_roch()?.basis()?;
    let elapsed = start.elapsed();
    let speciality = (&divisor.curve().canonical_divisor() - divisor).dimension()?;
    assert_eq!(basis.len() as i64 - speciality as i64, divisor.degree() - 9, "{divisor}");
    Ok(elapsed)
}
