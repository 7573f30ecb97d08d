//! The primes of the transforms, and their roots of unity.

use std::sync::{Arc, RwLock};

use super::modulus::Modulus;

/// The shortest transform: two of the widest vectors.
pub const SHORTEST_TRANSFORM: usize = 32;
/// Every prime has roots of unity of this order.
pub const LONGEST_TRANSFORM: usize = 1 << 22;

/// A prime between 2^29.7 and 2^30.
pub struct TransformPrime {
    pub(crate) modulus: Modulus,
    primitive_root: u64,
    /// For the forward transform and the inverse one; they grow with the longest transform so far.
    roots: RwLock<Option<Arc<[Roots; 2]>>>,
}

/// Enough primes for products over any prime of one word.
pub static TRANSFORM_PRIMES: [TransformPrime; 6] = [
    TransformPrime::new(998_244_353, 3),
    TransformPrime::new(985_661_441, 3),
    TransformPrime::new(943_718_401, 7),
    TransformPrime::new(935_329_793, 3),
    TransformPrime::new(918_552_577, 5),
    TransformPrime::new(897_581_057, 3),
];

/// Part i of a level splits by root i, so the roots lie in bit-reversed order. Each has Shoup's quotient beside it.
pub(crate) struct Roots {
    pub(crate) values: Vec<u32>,
    pub(crate) quotients: Vec<u32>,
}

/// What Shoup's product with `factor` needs in place of a division.
pub(crate) fn shoup_quotient(factor: u64, q: &Modulus) -> u32 {
    ((factor << 32) / q.value()) as u32
}

impl TransformPrime {
    const fn new(q: u64, primitive_root: u64) -> Self {
        Self { modulus: Modulus::new(q), primitive_root, roots: RwLock::new(None) }
    }

    /// The roots for transforms of up to this length, and their inverses.
    pub(crate) fn roots(&self, length: usize) -> Arc<[Roots; 2]> {
        let known = self.roots.read().expect("no writer panics").clone();
        known.filter(|roots| roots[0].values.len() >= length / 2 + SHORTEST_TRANSFORM).unwrap_or_else(|| {
            let roots = Arc::new([false, true].map(|inverted| self.table(length / 2, inverted)));
            *self.roots.write().expect("no writer panics") = Some(roots.clone());
            roots
        })
    }

    fn table(&self, count: usize, inverted: bool) -> Roots {
        let q = &self.modulus;
        let mut values = vec![1u32];
        while values.len() < count {
            let known = values.len();
            let root = q.pow(self.primitive_root, (q.value() - 1) / (4 * known) as u64);
            let root = if inverted { q.inv(root) } else { root };
            values.extend_from_within(..);
            values[known..].iter_mut().for_each(|value| *value = q.mul((*value).into(), root) as u32);
        }
        // A vector is loaded whole even where only its first lanes are used.
        values.resize(count + SHORTEST_TRANSFORM, 0);
        let quotients = values.iter().map(|&value| shoup_quotient(value.into(), q)).collect();
        Roots { values, quotients }
    }
}
