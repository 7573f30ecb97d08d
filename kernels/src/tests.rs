//! Each vector kernel against the portable one, and that against the definition.

use super::{Isa, Modulus, Residues, Residues16, Residues32, Residues64, Term, accumulate_bits};
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};

/// Lengths around the edges of every vector and block.
const LENGTHS: [usize; 14] = [0, 1, 3, 4, 15, 16, 17, 31, 33, 63, 64, 127, 129, 300];

/// Residues where sums overflow first, in either sign convention, and a random one.
fn extreme(p: u64, kind: usize, random: &mut Random) -> u64 {
    [p - 1, p / 2, p.div_ceil(2) % p, 1, 0, random.next_u64() % p][kind % 6]
}

fn compare_kernels<R: Residues>(p: u64) {
    let residues = R::new(Modulus::new(p)).expect("the width suits the modulus");
    let mut random = Random::seed_from_u64(p);
    for (trial, count) in [1, 2, 3, 5, 9, 256, 700].into_iter().cycle().take(7 * 36).enumerate() {
        let (cell_kind, factor_kind, ragged) = (trial / 7 % 6, trial / 42, count != 256);
        let mut draw = |kind| extreme(p, kind, &mut random);
        let mut expected: Vec<u64> = (0..400).map(|index| draw(index + trial)).collect();
        let start: Vec<_> = expected.iter().map(|x| residues.pack(*x)).collect();
        // With many terms, one factor for all drives the sums to their bounds; the kernels rescale it first.
        let shared = draw(factor_kind);
        let mut rows = Vec::new();
        for index in trial..trial + count {
            let (length, offset) = if ragged { (LENGTHS[index % 14], index * 37 % 101) } else { (130, 1) };
            let factor = if ragged { draw(factor_kind) } else { shared };
            let cells: Vec<u64> = (0..length).map(|_| draw(cell_kind)).collect();
            for (sum, cell) in expected[offset..].iter_mut().zip(&cells) {
                *sum = ((u128::from(factor) * u128::from(*cell) + u128::from(*sum)) % u128::from(p)) as u64;
            }
            rows.push((factor, cells.iter().map(|x| residues.pack(*x)).collect::<Vec<_>>(), offset));
        }
        let terms: Vec<_> = rows
            .iter()
            .map(|(factor, cells, offset)| Term { factor: *factor, cells, offset: *offset })
            .collect();
        let expected: Vec<_> = expected.iter().map(|x| residues.pack(*x)).collect();
        for isa in Isa::available() {
            let mut target = start.clone();
            residues.accumulate(isa, &mut target, &terms);
            assert!(target == expected, "{} kernel, modulus {p}, trial {trial}", isa.name());
        }
    }
}

#[test]
fn kernels_of_16_bits_agree() {
    [3, 251, 257, 32749, 32771, 65521].into_iter().for_each(compare_kernels::<Residues16>);
}

#[test]
fn kernels_of_32_bits_agree() {
    [3, 65537, (1 << 30) - 35, (1 << 30) + 3, (1 << 31) - 1]
        .into_iter()
        .for_each(compare_kernels::<Residues32>);
}

#[test]
fn kernels_of_64_bits_agree() {
    let moduli =
        [2, 3, (1 << 31) - 1, (1 << 31) + 11, (1 << 32) + 15, (1 << 60) - 93, (1 << 63) - 25, u64::MAX - 58];
    moduli.into_iter().for_each(compare_kernels::<Residues64>);
}

/// The 16-bit kernel splits a rescaled factor into bytes, so the worst factors are those that it rescales to extremes.
#[test]
fn sums_of_16_bits_hold_the_most_terms() {
    let modulus = Modulus::new(65521);
    let residues = Residues16::new(modulus).unwrap();
    let cells = [32760, 32761].map(|x| residues.pack(x));
    let scaled_to_extremes = (0..300).flat_map(|near| [32760 - near, 32761 + near]);
    for factor in scaled_to_extremes.map(|scaled| modulus.mul(scaled, modulus.inv((1 << 24) % 65521))) {
        let terms: Vec<_> = (0..256).map(|_| Term { factor, cells: &cells, offset: 0 }).collect();
        for isa in Isa::available() {
            let mut target = cells;
            residues.accumulate(isa, &mut target, &terms);
            assert_eq!(
                target.map(|x| residues.unpack(x)),
                [32760, 32761].map(|x| x * (1 + 256 * factor) % 65521)
            );
        }
    }
}

#[test]
fn bit_kernels_agree() {
    let mut bytes = vec![0; 400];
    Random::seed_from_u64(1).fill_bytes(&mut bytes);
    let terms: Vec<_> =
        LENGTHS.iter().map(|&n| Term { factor: (), cells: &bytes[n / 3..][..n], offset: n % 7 }).collect();
    let at =
        |index: usize| terms.iter().filter_map(move |term| term.cells.get(index.checked_sub(term.offset)?));
    let expected: Vec<u8> =
        (0..400).map(|index| at(index).fold(bytes[index], |sum, byte| sum ^ byte)).collect();
    for isa in Isa::available() {
        let mut target = bytes.clone();
        accumulate_bits(isa, &mut target, &terms);
        assert_eq!(target, expected, "{}", isa.name());
    }
}

#[test]
fn scalar_arithmetic_matches_division() {
    let mut random = Random::seed_from_u64(2);
    for p in [2, 3, 65521, (1 << 32) - 5, (1 << 32) + 15, (1 << 63) - 25, (1 << 63) + 29, u64::MAX - 58] {
        let (modulus, wide) = (Modulus::new(p), u128::from(p));
        for trial in 0..2000 {
            let (a, b) = (extreme(p, trial, &mut random), extreme(p, trial / 6, &mut random));
            let product = u128::from(a) * u128::from(b);
            assert_eq!(u128::from(modulus.mul(a, b)), product % wide);
            assert_eq!(u128::from(modulus.add(a, b)), (u128::from(a) + u128::from(b)) % wide);
            assert_eq!(u128::from(modulus.reduce_wide(!product)), !product % wide);
            assert_eq!(
                u128::from(modulus.sum_of_products([(a, b); 5].into_iter())),
                product % wide * 5 % wide
            );
            assert!(a == 0 || modulus.mul(a, modulus.inv(a)) == 1);
        }
    }
}

/// Makes the coverage visible: a machine without some instruction set cannot test its kernels.
#[test]
fn instruction_sets_that_a_machine_is_said_to_have_are_tested() {
    let names: Vec<_> = Isa::available().into_iter().map(Isa::name).collect();
    // Not `eprintln!`, which the test runner would hide.
    std::io::Write::write_all(&mut std::io::stderr(), format!("kernels under test: {names:?}\n").as_bytes())
        .unwrap();
    let required = std::env::var("POLYLAT_REQUIRE_ISA").unwrap_or("portable".into());
    assert!(names.contains(&required.as_str()), "this machine cannot test the {required} kernels");
}
