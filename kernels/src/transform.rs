//! Number-theoretic transforms of power-of-two length modulo primes below 2^30, with Harvey's lazy butterflies.
//!
//! Values come out in an order that depends on the instruction set, and the inverse expects the same one.

use std::sync::{Arc, RwLock};

use super::isa::Isa;
use super::modulus::Modulus;
use super::vector::{Kernel, Vector, run};

/// The shortest transform: two of the widest vectors.
pub const SHORTEST_TRANSFORM: usize = 32;
/// Every prime has roots of unity of order 15 times this.
pub const LONGEST_TRANSFORM: usize = 1 << 20;
/// A part of this length stays in the first cache while all its remaining levels are done.
const CACHED_LENGTH: usize = 1 << 11;

/// A prime between 2^29 and 2^30, with its roots of unity.
pub struct TransformPrime {
    pub modulus: Modulus,
    primitive_root: u64,
    /// For the forward transform and the inverse one; they grow with the longest transform so far.
    roots: RwLock<Option<Arc<[Roots; 2]>>>,
}

/// Enough primes for products over any prime of one word.
pub static TRANSFORM_PRIMES: [TransformPrime; 6] = [
    TransformPrime::new(1_053_818_881, 7),
    TransformPrime::new(975_175_681, 17),
    TransformPrime::new(943_718_401, 7),
    TransformPrime::new(880_803_841, 26),
    TransformPrime::new(833_617_921, 13),
    TransformPrime::new(802_160_641, 11),
];

/// Part i of a level splits by root i, so the roots lie in bit-reversed order. Each has Shoup's quotient beside it.
struct Roots {
    values: Vec<u32>,
    quotients: Vec<u32>,
}

impl TransformPrime {
    const fn new(q: u64, primitive_root: u64) -> Self {
        Self { modulus: Modulus::new(q), primitive_root, roots: RwLock::new(None) }
    }

    /// A primitive root of unity whose order divides `15 * LONGEST_TRANSFORM`.
    pub fn root_of_unity(&self, order: usize) -> u64 {
        self.modulus.pow(self.primitive_root, (self.modulus.value() - 1) / order as u64)
    }

    /// The transform of a length between the shortest and the longest.
    pub fn transform(&self, isa: Isa, length: usize) -> Transform {
        assert!(length.is_power_of_two() && (SHORTEST_TRANSFORM..=LONGEST_TRANSFORM).contains(&length));
        let known = self.roots.read().expect("no writer panics").clone();
        let roots = known
            .filter(|roots| roots[0].values.len() >= length / 2 + SHORTEST_TRANSFORM)
            .unwrap_or_else(|| {
                let roots = Arc::new([false, true].map(|inverted| self.roots(length / 2, inverted)));
                *self.roots.write().expect("no writer panics") = Some(roots.clone());
                roots
            });
        Transform { isa, q: self.modulus.value() as u32, length, roots }
    }

    fn roots(&self, count: usize, inverted: bool) -> Roots {
        let mut values = vec![1];
        while values.len() < count {
            let root = self.root_of_unity(4 * values.len());
            let root = if inverted { self.modulus.inv(root) } else { root };
            values.extend(
                (0..values.len()).map(|index| self.modulus.mul(values[index], root)).collect::<Vec<_>>(),
            );
        }
        // A vector is loaded whole even where only its first lanes are used.
        values.resize(count + SHORTEST_TRANSFORM, 0);
        let quotients = values.iter().map(|value| ((value << 32) / self.modulus.value()) as u32).collect();
        Roots { values: values.into_iter().map(|value| value as u32).collect(), quotients }
    }
}

pub struct Transform {
    isa: Isa,
    q: u32,
    length: usize,
    roots: Arc<[Roots; 2]>,
}

impl Transform {
    /// From residues, as coefficients modulo `x^length - 1`, to residues, as values.
    pub fn forward(&self, cells: &mut [u32]) {
        assert_eq!(cells.len(), self.length);
        run(self.isa, Pass::<true> { q: self.q, roots: &self.roots[0], cells });
    }

    /// From values back to `length` times the coefficients.
    pub fn inverse(&self, cells: &mut [u32]) {
        assert_eq!(cells.len(), self.length);
        run(self.isa, Pass::<false> { q: self.q, roots: &self.roots[1], cells });
    }
}

struct Pass<'a, const FORWARD: bool> {
    q: u32,
    roots: &'a Roots,
    cells: &'a mut [u32],
}

impl<const FORWARD: bool> Kernel for Pass<'_, FORWARD> {
    fn portable(self) {
        let Pass { q, roots, cells } = self;
        let lower = |x: u32| x.min(x.wrapping_sub(q));
        let levels = cells.len().ilog2();
        for level in 0..levels {
            let half = 1 << if FORWARD { levels - 1 - level } else { level };
            for ((part, &root), &quotient) in
                cells.chunks_mut(2 * half).zip(&roots.values).zip(&roots.quotients)
            {
                let times_root = |x: u32| {
                    let multiple = ((u64::from(x) * u64::from(quotient)) >> 32) as u32;
                    lower(x.wrapping_mul(root).wrapping_sub(multiple.wrapping_mul(q)))
                };
                let (lows, highs) = part.split_at_mut(half);
                for (a, b) in lows.iter_mut().zip(highs) {
                    let product = if FORWARD { times_root(*b) } else { *b };
                    let difference = *a + q - product;
                    (*a, *b) = (
                        lower(*a + product),
                        if FORWARD { lower(difference) } else { times_root(difference) },
                    );
                }
            }
        }
    }

    #[inline(always)]
    fn vector<V: Vector>(self) {
        let Pass { q, roots, cells } = self;
        let butterflies = Butterflies::<V, FORWARD> { q: V::splat32(q), twice: V::splat32(2 * q), roots };
        let (total, cached, lanes) = (cells.len(), cells.len().min(CACHED_LENGTH), V::BYTES / 4);
        // Depth first: a level of a long part is done just before its first cached part, or just after its last.
        for start in (0..total).step_by(cached) {
            let longer = (cached.ilog2() + 1..=total.ilog2()).map(|bits| 1usize << bits);
            let shorter = (lanes.ilog2() + 2..=cached.ilog2()).map(|bits| 1usize << bits);
            if FORWARD {
                for length in longer.rev().filter(|length| start % length == 0) {
                    butterflies.level(&mut cells[start..start + length], length, start / length);
                }
                for length in shorter.rev() {
                    butterflies.level(&mut cells[start..start + cached], length, start / length);
                }
                butterflies.levels_within_vectors(&mut cells[start..start + cached], start / (2 * lanes));
            } else {
                butterflies.levels_within_vectors(&mut cells[start..start + cached], start / (2 * lanes));
                for length in shorter {
                    butterflies.level(&mut cells[start..start + cached], length, start / length);
                }
                let end = start + cached;
                for length in longer.filter(|length| end % length == 0) {
                    butterflies.level(&mut cells[end - length..end], length, end / length - 1);
                }
            }
        }
        if !FORWARD {
            for vector in cells.chunks_exact_mut(lanes) {
                V::load(vector).lower32(butterflies.q).store(vector);
            }
        }
    }
}

/// Between levels, forward values lie below 4q and inverse ones below 2q.
struct Butterflies<'a, V, const FORWARD: bool> {
    q: V,
    twice: V,
    roots: &'a Roots,
}

/// Shoup's product of any lanes with a root, below 2q. The quotients come for the even lanes and the odd ones.
#[inline(always)]
pub(crate) fn times_root<V: Vector>(x: V, root: V, [even, odd]: [V; 2], q: V) -> V {
    x.mul32(root).sub32(x.mul_even(even).high_halves(x.odd_to_even().mul_even(odd)).mul32(q))
}

impl<V: Vector, const FORWARD: bool> Butterflies<'_, V, FORWARD> {
    #[inline(always)]
    fn butterfly(&self, a: V, b: V, root: V, quotients: [V; 2]) -> (V, V) {
        if FORWARD {
            let (a, product) = (a.lower32(self.twice), times_root(b, root, quotients, self.q));
            (a.add32(product), a.add32(self.twice).sub32(product))
        } else {
            (
                a.add32(b).lower32(self.twice),
                times_root(a.add32(self.twice).sub32(b), root, quotients, self.q),
            )
        }
    }

    /// One level on parts of this length, the first of which has number `first`.
    #[inline(always)]
    fn level(&self, cells: &mut [u32], length: usize, first: usize) {
        let roots = self.roots.values[first..].iter().zip(&self.roots.quotients[first..]);
        for (part, (&root, &quotient)) in cells.chunks_exact_mut(length).zip(roots) {
            let (root, quotients) = (V::splat32(root), [V::splat32(quotient); 2]);
            let (lows, highs) = part.split_at_mut(length / 2);
            for (low, high) in lows.chunks_exact_mut(V::BYTES / 4).zip(highs.chunks_exact_mut(V::BYTES / 4)) {
                let (a, b) = self.butterfly(V::load(low), V::load(high), root, quotients);
                a.store(low);
                b.store(high);
            }
        }
    }

    /// The levels from parts of two vectors down. Interleaving the two brings each level's pairs face to face, with
    /// the roots of its parts repeating across the lanes. A level is done on all pairs in turn, which hides latency.
    #[inline(always)]
    fn levels_within_vectors(&self, cells: &mut [u32], first: usize) {
        let lanes = V::BYTES / 4;
        for step in 0..=lanes.ilog2() {
            let parts = 1 << if FORWARD { step } else { lanes.ilog2() - step };
            for (pair, number) in cells.chunks_exact_mut(2 * lanes).zip(first..) {
                let root = V::load(&self.roots.values[number * parts..]).repeat32(parts);
                let quotient = V::load(&self.roots.quotients[number * parts..]).repeat32(parts);
                let (low, high) = pair.split_at_mut(lanes);
                let (a, b) =
                    self.butterfly(V::load(low), V::load(high), root, [quotient, quotient.odd_to_even()]);
                let (a, b) = match (FORWARD, step == lanes.ilog2()) {
                    (true, false) => a.zip32(b),
                    (true, true) => {
                        (a.lower32(self.twice).lower32(self.q), b.lower32(self.twice).lower32(self.q))
                    }
                    (false, false) => a.unzip32(b),
                    (false, true) => (a, b),
                };
                a.store(low);
                b.store(high);
            }
        }
    }
}
