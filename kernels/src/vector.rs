//! The vector operations that the kernels are written in, and the switch between instruction sets.

use super::isa::{Isa, Level};

/// An integer type: every bit pattern is a value, so vectors may be loaded from and stored to it.
pub trait Cell: bytemuck::Pod + Default + Eq + Send + Sync + 'static {}
impl Cell for u8 {}
impl Cell for i16 {}
impl Cell for u32 {}
impl Cell for u64 {}

/// A vector register. The suffix of an operation is the width of its lanes; sums wrap.
///
/// The implementations are private to `x86`, which lets a kernel name one only on a processor that has it.
pub(crate) trait Vector: Copy {
    const BYTES: usize;
    /// The lanes of 32 bits.
    const LANES: usize = Self::BYTES / 4;

    /// Loads the first `BYTES` bytes of `cells`.
    fn load<C: Cell>(cells: &[C]) -> Self;
    fn store<C: Cell>(self, cells: &mut [C]);
    /// Loads the cells from `start` on, with zeros where there are none.
    fn load_part<C: Cell>(cells: &[C], start: isize) -> Self;
    /// Stores as many cells as there are, up to a whole vector.
    fn store_part<C: Cell>(self, cells: &mut [C]);
    /// Asks for the memory at this position of `cells` to be fetched. It may lie beyond their end.
    fn prefetch<C: Cell>(cells: &[C], position: usize);
    fn splat32(value: u32) -> Self;
    fn splat64(value: u64) -> Self;
    fn and(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn add32(self, other: Self) -> Self;
    fn sub32(self, other: Self) -> Self;
    /// The unsigned minimum.
    fn min32(self, other: Self) -> Self;
    fn mul32(self, other: Self) -> Self;
    fn shl32(self, bits: i32) -> Self;
    fn shr32(self, bits: i32) -> Self;
    fn shr32_signed(self, bits: i32) -> Self;
    fn add64(self, other: Self) -> Self;
    fn sub64(self, other: Self) -> Self;
    fn shl64(self, bits: i32) -> Self;
    fn shr64(self, bits: i32) -> Self;
    /// Subtracts `bound`, which is below 2^63, from the lanes between it and its double.
    fn lower64(self, bound: Self) -> Self;
    /// The 64-bit products of the even 32-bit lanes.
    fn mul_even(self, other: Self) -> Self;
    /// Copies each odd 32-bit lane onto the even one before it.
    fn odd_to_even(self) -> Self;
    /// The high halves of the 64-bit lanes of `self` in the even lanes, and those of `odd` in the odd ones.
    fn high_halves(self, odd: Self) -> Self;
    /// Multiplies signed 16-bit lanes, and adds neighbours into 32-bit lanes.
    fn mul_add16(self, other: Self) -> Self;
    /// Pairs the 16-bit lanes of two vectors in 32-bit lanes, in the order that `narrow32` undoes.
    fn interleave16(self, other: Self) -> [Self; 2];
    /// The signed 32-bit lanes of two vectors, which must fit, as 16-bit lanes.
    fn narrow32(self, other: Self) -> Self;
    /// Interleaves the 32-bit lanes of two vectors.
    fn zip32(self, other: Self) -> (Self, Self);
    /// Undoes `zip32`.
    fn unzip32(self, other: Self) -> (Self, Self);
    /// Fills the vector with copies of its first `count` 32-bit lanes, a power of two.
    fn repeat32(self, count: usize) -> Self;

    /// Subtracts `bound` from the 32-bit lanes that are at least `bound`.
    #[inline(always)]
    fn lower32(self, bound: Self) -> Self {
        self.min32(self.sub32(bound))
    }
}

/// `for $index in 0..$count`, for a constant of at most 4. Sums stay in registers only while each index into them is
/// a constant, and the compiler does not always unroll a loop by itself.
macro_rules! unrolled {
    (for $index:ident in $count:ident $body:block) => {
        const { assert!($count <= 4) };
        unrolled!(0 1 2 3: $index $count $body);
    };
    ($($value:literal)*: $index:ident $count:ident $body:block) => {$(
        if const { $count > $value } {
            let $index: usize = $value;
            $body
        }
    )*};
}
pub(crate) use unrolled;

/// A computation written twice: in plain loops, and once for all vector registers.
pub(crate) trait Kernel {
    fn portable(self);
    /// Must be `#[inline(always)]`, with all that it calls, to be compiled for the instruction set.
    fn vector<V: Vector>(self);
}

#[inline]
pub(crate) fn run(isa: Isa, kernel: impl Kernel) {
    match isa.level() {
        Level::Portable => kernel.portable(),
        // SAFETY: an `Isa` of this level exists only after the features were detected.
        #[cfg(target_arch = "x86_64")]
        Level::Avx2 => unsafe { super::x86::run_avx2(kernel) },
        // SAFETY: likewise.
        #[cfg(target_arch = "x86_64")]
        Level::Avx512 => unsafe { super::x86::run_avx512(kernel) },
    }
}
