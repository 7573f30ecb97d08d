//! Residues modulo an odd prime in cells of 16, 32 or 64 bits, and the vector arithmetic of each width.
//!
//! Factors carry a power of two that Montgomery's reduction takes out again, so cells hold plain residues.

use super::accumulate::{Lanes, Term, accumulate};
use super::isa::Isa;
use super::modulus::Modulus;
use super::vector::{Cell, Vector};

/// Rows of residues in cells of one width.
pub trait Residues: Copy + Send + Sync + 'static {
    type Cell: Cell;

    /// `None` when the modulus does not suit this width.
    fn new(modulus: Modulus) -> Option<Self>;
    fn pack(&self, residue: u64) -> Self::Cell;
    fn unpack(&self, cell: Self::Cell) -> u64;
    /// Adds the terms to `target`, which is long enough for all of them.
    fn accumulate(&self, isa: Isa, target: &mut [Self::Cell], terms: &[Term<'_, u64, Self::Cell>]);
}

/// Odd moduli below 2^16, as residues of least magnitude: the 16-bit vector product is signed.
#[derive(Clone, Copy)]
pub struct Residues16(Modulus);

/// Odd moduli below 2^31.
#[derive(Clone, Copy)]
pub struct Residues32(Modulus);

/// Every modulus. The vector kernel takes the odd ones below 2^63.
#[derive(Clone, Copy)]
pub struct Residues64(pub Modulus);

fn is_odd_below(modulus: &Modulus, bits: u32) -> bool {
    modulus.value() % 2 == 1 && modulus.value() >> bits == 0
}

impl Residues for Residues16 {
    type Cell = i16;

    fn new(modulus: Modulus) -> Option<Self> {
        is_odd_below(&modulus, 16).then_some(Self(modulus))
    }

    #[inline]
    fn pack(&self, residue: u64) -> i16 {
        let p = self.0.value();
        residue.wrapping_sub(if residue > p / 2 { p } else { 0 }) as i16
    }

    #[inline]
    fn unpack(&self, cell: i16) -> u64 {
        let cell = i64::from(cell);
        (cell + (cell >> 63 & self.0.value() as i64)) as u64
    }

    fn accumulate(&self, isa: Isa, target: &mut [i16], terms: &[Term<'_, u64, i16>]) {
        accumulate(isa, self, target, terms);
    }
}

impl Residues for Residues32 {
    type Cell = u32;

    fn new(modulus: Modulus) -> Option<Self> {
        is_odd_below(&modulus, 31).then_some(Self(modulus))
    }

    #[inline]
    fn pack(&self, residue: u64) -> u32 {
        residue as u32
    }

    #[inline]
    fn unpack(&self, cell: u32) -> u64 {
        cell.into()
    }

    fn accumulate(&self, isa: Isa, target: &mut [u32], terms: &[Term<'_, u64, u32>]) {
        accumulate(isa, self, target, terms);
    }
}

impl Residues for Residues64 {
    type Cell = u64;

    fn new(modulus: Modulus) -> Option<Self> {
        Some(Self(modulus))
    }

    #[inline]
    fn pack(&self, residue: u64) -> u64 {
        residue
    }

    #[inline]
    fn unpack(&self, cell: u64) -> u64 {
        cell
    }

    fn accumulate(&self, isa: Isa, target: &mut [u64], terms: &[Term<'_, u64, u64>]) {
        if self.0.value() == 2 {
            accumulate(isa, &Parity(self.0), target, terms);
        } else if let Some(narrow) = Residues32::new(self.0) {
            accumulate(isa, &HalfFilled(narrow), target, terms);
        } else {
            accumulate(self.usable(isa), self, target, terms);
        }
    }
}

impl Residues64 {
    pub(crate) fn usable(&self, isa: Isa) -> Isa {
        if is_odd_below(&self.0, 63) { isa } else { Isa::PORTABLE }
    }
}

/// The part of `Lanes` that only repeats `Residues`.
macro_rules! cells_of_residues {
    () => {
        type Cell = <Self as Residues>::Cell;

        #[inline(always)]
        fn modulus(&self) -> &Modulus {
            &self.0
        }
        #[inline(always)]
        fn residue(&self, cell: <Self as Residues>::Cell) -> u64 {
            self.unpack(cell)
        }
        #[inline(always)]
        fn cell(&self, residue: u64) -> <Self as Residues>::Cell {
            self.pack(residue)
        }
    };
}

impl Residues16 {
    /// `(low + 2^8 high) / 2^24 + target`, as a signed residue in each lane.
    #[inline(always)]
    fn finish_half<V: Vector>(&self, low: V, high: V, target: V) -> V {
        let p = self.0.value() as u32;
        let (modulus, inverse) = (V::splat32(p), V::splat32(self.0.word_inverse() as u32));
        let low = low.sub32(low.mul32(inverse).and(V::splat32(0xff)).mul32(modulus)).shr32_signed(8);
        let sum = low.add32(high);
        let multiple = sum.mul32(inverse).and(V::splat32(0xffff)).mul32(modulus);
        // The quotient lies between -1.3p and 0.3p, so the lifted sum lies between 0 and 4p.
        let lifted =
            sum.shr32_signed(16).sub32(multiple.shr32(16)).add32(target).add32(V::splat32(2 * p + p / 2));
        lifted.lower32(V::splat32(2 * p)).lower32(modulus).sub32(V::splat32(p / 2))
    }
}

impl Lanes for Residues16 {
    cells_of_residues!();
    /// The two signed bytes of the factor, each widened to 16 bits.
    type Factor = [u32; 2];
    /// For each half of the interleaved cells, the sums with the low bytes and with the high ones.
    type Sums<V: Vector> = [V; 4];
    /// A product is at most 2^22.
    const MOST_TERMS: usize = 256;

    #[inline(always)]
    fn prepare(&self, factor: u64) -> [u32; 2] {
        let scaled = i32::from(self.pack(self.0.reduce(factor << 24)));
        let low = i32::from(scaled as i8);
        [u32::from(low as u16), u32::from(((scaled - low) >> 8) as u16)]
    }

    #[inline(always)]
    fn start<V: Vector>() -> [V; 4] {
        [V::splat32(0); 4]
    }

    #[inline(always)]
    fn multiply_add<V: Vector>(sums: &mut [V; 4], factor: &[u32; 2], cells: V) {
        Self::multiply_add_two(sums, [factor, &[0; 2]], [cells; 2]);
    }

    /// The vector product adds neighbours, so two terms cost little more than one.
    #[inline(always)]
    fn multiply_add_two<V: Vector>(sums: &mut [V; 4], [first, second]: [&[u32; 2]; 2], cells: [V; 2]) {
        let halves = cells[0].interleave16(cells[1]);
        for (part, sum) in sums.iter_mut().enumerate() {
            *sum =
                sum.add32(halves[part / 2].mul_add16(V::splat32(first[part % 2] | second[part % 2] << 16)));
        }
    }

    #[inline(always)]
    fn finish<V: Vector>(&self, sums: [V; 4], target: V) -> V {
        let [low, high] = target.interleave16(target);
        let low = self.finish_half(sums[0], sums[1], low.shr32_signed(16));
        low.narrow32(self.finish_half(sums[2], sums[3], high.shr32_signed(16)))
    }
}

/// Montgomery's reduction of sums below `p * 2^32`, for the even lanes and the odd ones, to residues below `p`.
/// Sums of up to twice that leave residues below `2p`, if `p` is below 2^30.
#[inline(always)]
pub(crate) fn reduce_sums<V: Vector>([even, odd]: [V; 2], p: V, inverse: V) -> V {
    let even = even.sub64(even.mul_even(inverse).mul_even(p));
    let odd = odd.sub64(odd.mul_even(inverse).mul_even(p));
    let signed = even.high_halves(odd);
    signed.min32(signed.add32(p))
}

impl Lanes for Residues32 {
    cells_of_residues!();
    type Factor = u32;
    type Sums<V: Vector> = [V; 2];
    const MOST_TERMS: usize = 1 << 16;

    #[inline(always)]
    fn prepare(&self, factor: u64) -> u32 {
        self.0.reduce(factor << 32) as u32
    }

    #[inline(always)]
    fn start<V: Vector>() -> [V; 2] {
        [V::splat32(0); 2]
    }

    #[inline(always)]
    fn multiply_add<V: Vector>([even, odd]: &mut [V; 2], factor: &u32, cells: V) {
        let factor = V::splat32(*factor);
        *even = even.add64(cells.mul_even(factor));
        *odd = odd.add64(cells.odd_to_even().mul_even(factor));
    }

    /// So many products add less than `p * 2^32`.
    #[inline(always)]
    fn terms_per_fold(&self) -> usize {
        (u32::MAX / self.0.value() as u32) as usize
    }

    #[inline(always)]
    fn fold<V: Vector>(&self, [even, odd]: &mut [V; 2]) {
        let bound = V::splat64(self.0.value() << 32);
        (*even, *odd) = (even.lower32(bound), odd.lower32(bound));
    }

    #[inline(always)]
    fn finish<V: Vector>(&self, sums: [V; 2], target: V) -> V {
        let p = V::splat32(self.0.value() as u32);
        reduce_sums(sums, p, V::splat32(self.0.word_inverse() as u32)).add32(target).lower32(p)
    }
}

/// Residues of 31 bits in cells of 64: the 32-bit arithmetic, whose odd lanes are all zero.
pub(crate) struct HalfFilled(pub(crate) Residues32);

impl Lanes for HalfFilled {
    type Cell = u64;
    type Factor = u32;
    type Sums<V: Vector> = V;
    const MOST_TERMS: usize = Residues32::MOST_TERMS;

    fn modulus(&self) -> &Modulus {
        self.0.modulus()
    }

    #[inline(always)]
    fn residue(&self, cell: u64) -> u64 {
        cell
    }

    #[inline(always)]
    fn cell(&self, residue: u64) -> u64 {
        residue
    }

    #[inline(always)]
    fn prepare(&self, factor: u64) -> u32 {
        self.0.prepare(factor)
    }

    #[inline(always)]
    fn start<V: Vector>() -> V {
        V::splat32(0)
    }

    #[inline(always)]
    fn multiply_add<V: Vector>(sums: &mut V, factor: &u32, cells: V) {
        *sums = sums.add64(cells.mul_even(V::splat32(*factor)));
    }

    #[inline(always)]
    fn terms_per_fold(&self) -> usize {
        self.0.terms_per_fold()
    }

    #[inline(always)]
    fn fold<V: Vector>(&self, sums: &mut V) {
        *sums = sums.lower32(V::splat64(self.modulus().value() << 32));
    }

    #[inline(always)]
    fn finish<V: Vector>(&self, sums: V, target: V) -> V {
        self.0.finish([sums, V::splat32(0)], target)
    }
}

/// Residues modulo 2 in cells of 64 bits, which Montgomery's reduction cannot take.
pub(crate) struct Parity(pub(crate) Modulus);

impl Lanes for Parity {
    type Cell = u64;
    type Factor = u64;
    type Sums<V: Vector> = V;
    const MOST_TERMS: usize = usize::MAX;

    fn modulus(&self) -> &Modulus {
        &self.0
    }

    fn residue(&self, cell: u64) -> u64 {
        cell
    }

    fn cell(&self, residue: u64) -> u64 {
        residue
    }

    #[inline(always)]
    fn prepare(&self, factor: u64) -> u64 {
        factor
    }

    #[inline(always)]
    fn start<V: Vector>() -> V {
        V::splat32(0)
    }

    #[inline(always)]
    fn multiply_add<V: Vector>(sums: &mut V, factor: &u64, cells: V) {
        *sums = sums.xor(cells.and(V::splat64(*factor)));
    }

    #[inline(always)]
    fn finish<V: Vector>(&self, sums: V, target: V) -> V {
        sums.xor(target)
    }
}

const LIMB_BITS: i32 = 22;
const LIMB_MASK: u64 = (1 << LIMB_BITS) - 1;

#[inline(always)]
fn limbs(value: u64) -> [u32; 3] {
    [(value & LIMB_MASK) as u32, (value >> LIMB_BITS & LIMB_MASK) as u32, (value >> (2 * LIMB_BITS)) as u32]
}

impl Lanes for Residues64 {
    cells_of_residues!();
    /// The limbs of the factor, for the low half of a cell, and of 2^32 times the factor, for the high half.
    type Factor = [[u32; 3]; 2];
    type Sums<V: Vector> = [V; 3];
    /// A term adds less than 2^55 to a sum.
    const MOST_TERMS: usize = 256;

    #[inline(always)]
    fn prepare(&self, factor: u64) -> [[u32; 3]; 2] {
        let scaled = self.0.reduce_below(u128::from(factor) << (2 * LIMB_BITS));
        [limbs(scaled), limbs(self.0.reduce_below(u128::from(scaled) << 32))]
    }

    #[inline(always)]
    fn start<V: Vector>() -> [V; 3] {
        [V::splat32(0); 3]
    }

    #[inline(always)]
    fn multiply_add<V: Vector>(sums: &mut [V; 3], [for_low, for_high]: &[[u32; 3]; 2], cells: V) {
        let high = cells.odd_to_even();
        for limb in 0..3 {
            let product =
                cells.mul_even(V::splat32(for_low[limb])).add64(high.mul_even(V::splat32(for_high[limb])));
            sums[limb] = sums[limb].add64(product);
        }
    }

    #[inline(always)]
    fn finish<V: Vector>(&self, mut sums: [V; 3], target: V) -> V {
        let [p0, p1, p2] = limbs(self.0.value());
        let negated_inverse = V::splat32(self.0.word_inverse().wrapping_neg() as u32);
        // The sums stand for less than 2^41 p, so two limbs of Montgomery's reduction leave less than 2p.
        for _ in 0..2 {
            let multiple = sums[0].mul_even(negated_inverse).and(V::splat64(LIMB_MASK));
            let carry = sums[0].add64(multiple.mul_even(V::splat32(p0))).shr64(LIMB_BITS);
            let low = sums[1].add64(multiple.mul_even(V::splat32(p1))).add64(carry);
            sums = [low, sums[2].add64(multiple.mul_even(V::splat32(p2))), V::splat32(0)];
        }
        let p = V::splat64(self.0.value());
        sums[0].add64(sums[1].shl64(LIMB_BITS)).lower64(p).add64(target).lower64(p)
    }
}
