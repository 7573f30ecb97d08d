//! Seeded random values.

use num_bigint::BigUint;
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};

use crate::{Element, Field, Polynomial};

/// A source of random values, which its seed determines. It is not fit for cryptography.
#[derive(Clone, Debug)]
pub struct Random(SplitMix64);

impl Random {
    /// The source with this seed.
    pub fn new(seed: u64) -> Random {
        Random(SplitMix64::seed_from_u64(seed))
    }

    /// A number from 0 to `most`, both included.
    pub fn up_to(&mut self, most: usize) -> usize {
        (u128::from(self.0.next_u64()) % (most as u128 + 1)) as usize
    }

    /// An element: any one of a finite field, and otherwise one whose coordinates are integers from -9 to 9.
    pub fn element(&mut self, field: &Field) -> Element {
        if let Some(base) = field.base() {
            let representative = self.polynomial(base, field.degree() - 1);
            return field.class_of(&representative).expect("the polynomial lies over the base field");
        }
        match field.order() {
            // With 64 bits more than p has, the residues are as good as uniform.
            Some(p) => {
                field.integer(BigUint::new((0..p.bits() / 32 + 3).map(|_| self.0.next_u32()).collect()))
            }
            None => field.integer(self.up_to(18) as i64 - 9),
        }
    }

    /// A polynomial of degree at most `degree`.
    pub fn polynomial(&mut self, field: &Field, degree: usize) -> Polynomial {
        Polynomial::from_coefficients(field, (0..=degree).map(|_| self.element(field)))
    }
}
