//! The matrix products at the points of a transform, modulo a prime q below 2^30.
//!
//! A sum of products comes out divided by 2^32, from Montgomery's reduction.

use super::modulus::Modulus;
use super::residues::reduce_sums;
use super::vector::{Kernel, Vector, unrolled};

/// The most lines in a bundle: the sums of so many, with one or two of the other bundle, fit the registers.
pub const MOST_LINES: usize = 4;
/// So many products add less than 2q * 2^32 to a sum.
const PRODUCTS_PER_FOLD: usize = 8;
/// The least distance at which a fetch from memory has time to arrive.
const PREFETCHED_CELLS: usize = 1024;

/// Fills the bundle `target` with the dot product of each line of the bundle `left` with each of `right`.
pub(crate) struct Products<'a> {
    pub(crate) q: &'a Modulus,
    pub(crate) left: &'a [u32],
    pub(crate) right: &'a [u32],
    /// How many lines each has.
    pub(crate) lines: [usize; 2],
    /// The polynomials in a line.
    pub(crate) inner: usize,
    pub(crate) target: &'a mut [u32],
}

impl Kernel for Products<'_> {
    fn portable(self) {
        let Products { q, left, right, lines, inner, target } = self;
        let (modulus, mut target) = (q.value(), target.iter_mut());
        let fold = |sum: u64, bound: u64| sum.min(sum.wrapping_sub(bound << 32));
        for (left, right) in left.chunks(lines[0] * inner).zip(right.chunks(lines[1] * inner)) {
            for line in left.chunks(inner) {
                for (other, cell) in right.chunks(inner).zip(&mut target) {
                    let mut sum = 0;
                    for (a, b) in line.chunks(PRODUCTS_PER_FOLD).zip(other.chunks(PRODUCTS_PER_FOLD)) {
                        let products = a.iter().zip(b).map(|(a, b)| u64::from(*a) * u64::from(*b));
                        sum = fold(sum + products.sum::<u64>(), 2 * modulus);
                    }
                    let multiple = u64::from((sum as u32).wrapping_mul(q.word_inverse() as u32)) * modulus;
                    let signed = (fold(sum, modulus).wrapping_sub(multiple) >> 32) as u32;
                    *cell = signed.min(signed.wrapping_add(modulus as u32));
                }
            }
        }
    }

    #[inline(always)]
    fn vector<V: Vector>(self) {
        match self.lines[0] {
            1 => self.rows::<V, 1>(),
            2 => self.rows::<V, 2>(),
            3 => self.rows::<V, 3>(),
            MOST_LINES => self.rows::<V, MOST_LINES>(),
            _ => panic!("a bundle has too many lines"),
        }
    }
}

impl Products<'_> {
    #[inline(always)]
    fn rows<V: Vector, const LINES: usize>(self) {
        let Products { q, left, right, lines: [_, others], inner, target } = self;
        let line = inner * V::LANES;
        let factors = left.chunks_exact(LINES * line).zip(right.chunks_exact(others * line));
        for ((left, right), target) in factors.zip(target.chunks_exact_mut(LINES * others * V::LANES)) {
            // Only AVX-512 has the registers for two lines of `right` at once.
            let paired = if V::BYTES == 64 { others - others % 2 } else { 0 };
            for other in (0..paired).step_by(2) {
                let (right, target) = (&right[other * line..], &mut target[other * V::LANES..]);
                dot_products::<V, LINES, 2>(q, left, right, line, target, others);
            }
            for other in paired..others {
                let (right, target) = (&right[other * line..], &mut target[other * V::LANES..]);
                dot_products::<V, LINES, 1>(q, left, right, line, target, others);
            }
        }
    }
}

/// Stores the products, below 2q, of the first lines of two rows, whose lines have `line` cells. Those of one line
/// of `left` begin `stride` vectors after those of the last.
#[inline(always)]
fn dot_products<V: Vector, const LINES: usize, const OTHERS: usize>(
    q: &Modulus,
    left: &[u32],
    right: &[u32],
    line: usize,
    target: &mut [u32],
    stride: usize,
) {
    let (zero, bound) = (V::splat32(0), V::splat64(q.value() << 33));
    let (mut lefts, mut rights) = ([left; LINES], [right; OTHERS]);
    unrolled!(for i in LINES {
        lefts[i] = &left[i * line..][..line];
    });
    unrolled!(for j in OTHERS {
        rights[j] = &right[j * line..][..line];
    });
    // The processor does not foresee lines that are read side by side.
    let ahead = (MOST_LINES * line).max(PREFETCHED_CELLS);
    // The sums of the even lanes and of the odd ones.
    let mut sums = [[[zero; 2]; OTHERS]; LINES];
    let (mut start, mut next_fold) = (0, 2 * PRODUCTS_PER_FOLD * V::LANES);
    while start < line {
        while start < line.min(next_fold) {
            let mut others = [[zero; 2]; OTHERS];
            unrolled!(for j in OTHERS {
                V::prefetch(rights[j], start + ahead);
                let even = V::load(&rights[j][start..]);
                others[j] = [even, even.odd_to_even()];
            });
            unrolled!(for i in LINES {
                V::prefetch(lefts[i], start + ahead);
                let even = V::load(&lefts[i][start..]);
                let odd = even.odd_to_even();
                unrolled!(for j in OTHERS {
                    let (sums, other) = (&mut sums[i][j], others[j]);
                    *sums = [sums[0].add64(even.mul_even(other[0])), sums[1].add64(odd.mul_even(other[1]))];
                });
            });
            start += V::LANES;
        }
        next_fold += PRODUCTS_PER_FOLD * V::LANES;
        unrolled!(for i in LINES {
            unrolled!(for j in OTHERS {
                sums[i][j] = [sums[i][j][0].lower32(bound), sums[i][j][1].lower32(bound)];
            });
        });
    }
    let (modulus, inverse) = (V::splat32(q.value() as u32), V::splat32(q.word_inverse() as u32));
    unrolled!(for i in LINES {
        unrolled!(for j in OTHERS {
            reduce_sums(sums[i][j], modulus, inverse).store(&mut target[(i * stride + j) * V::LANES..]);
        });
    });
}
