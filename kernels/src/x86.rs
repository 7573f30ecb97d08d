//! AVX2 and AVX-512 registers.
//!
//! SAFETY, for the whole file: the two types are private, and reach other code only as the parameter of a kernel
//! inside `run_avx2` and `run_avx512`, whose callers have detected the features. Loads and stores check their length.

use std::arch::x86_64::*;
use std::ops::Range;

use super::vector::{Cell, Kernel, Vector};

#[target_feature(enable = "avx2")]
pub(crate) fn run_avx2(kernel: impl Kernel) {
    kernel.vector::<Avx2>();
}

#[target_feature(enable = "avx512f,avx512bw")]
pub(crate) fn run_avx512(kernel: impl Kernel) {
    kernel.vector::<Avx512>();
}

#[derive(Clone, Copy)]
struct Avx2(__m256i);

#[derive(Clone, Copy)]
struct Avx512(__m512i);

/// Defines the operations that are one instruction.
macro_rules! instructions {
    (
        memory: $load:ident $store:ident, splat: $splat32:ident $splat64:ident,
        binary: { $($binary:ident = $binary_instruction:ident),* },
        shifts: { $($shift:ident = $shift_instruction:ident),* }
    ) => {
        #[inline(always)]
        fn load<C: Cell>(cells: &[C]) -> Self {
            assert!(size_of_val(cells) >= Self::BYTES);
            Self(unsafe { $load(cells.as_ptr().cast()) })
        }
        #[inline(always)]
        fn store<C: Cell>(self, cells: &mut [C]) {
            assert!(size_of_val(cells) >= Self::BYTES);
            unsafe { $store(cells.as_mut_ptr().cast(), self.0) }
        }
        #[inline(always)]
        fn prefetch<C: Cell>(cells: &[C], position: usize) {
            // This is a hint, which never faults.
            unsafe { _mm_prefetch::<_MM_HINT_T1>(cells.as_ptr().wrapping_add(position).cast()) }
        }
        #[inline(always)]
        fn splat32(value: u32) -> Self {
            Self(unsafe { $splat32(value as i32) })
        }
        #[inline(always)]
        fn splat64(value: u64) -> Self {
            Self(unsafe { $splat64(value as i64) })
        }
        $(#[inline(always)]
        fn $binary(self, other: Self) -> Self {
            Self(unsafe { $binary_instruction(self.0, other.0) })
        })*
        $(#[inline(always)]
        fn $shift(self, bits: i32) -> Self {
            Self(unsafe { $shift_instruction(self.0, _mm_cvtsi32_si128(bits)) })
        })*
    };
}

/// Which bytes of a vector of `size` that begins at byte `start` of a slice lie within the slice's `length`.
#[inline(always)]
fn overlap(length: usize, start: isize, size: usize) -> Range<usize> {
    let clamp = |position: isize| position.clamp(0, size as isize) as usize;
    clamp(-start)..clamp(length as isize - start)
}

#[inline(always)]
fn byte_mask(bytes: Range<usize>) -> u64 {
    let below = |count: usize| !u64::MAX.unbounded_shl(count as u32);
    below(bytes.end) & !below(bytes.start)
}

const LANE_NUMBERS: [u32; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

/// The 32-bit lanes that these bytes make up, as AVX2 wants a mask.
#[inline(always)]
fn lane_mask(bytes: Range<usize>) -> __m256i {
    let (numbers, [start, end]) =
        (Avx2::load(&LANE_NUMBERS).0, [bytes.start as i32 / 4, bytes.end as i32 / 4]);
    unsafe {
        let (before_start, before_end) = (
            _mm256_cmpgt_epi32(_mm256_set1_epi32(start), numbers),
            _mm256_cmpgt_epi32(_mm256_set1_epi32(end), numbers),
        );
        _mm256_andnot_si256(before_start, before_end)
    }
}

impl Vector for Avx2 {
    const BYTES: usize = 32;

    instructions! {
        memory: _mm256_loadu_si256 _mm256_storeu_si256, splat: _mm256_set1_epi32 _mm256_set1_epi64x,
        binary: {
            and = _mm256_and_si256, xor = _mm256_xor_si256, add32 = _mm256_add_epi32, sub32 = _mm256_sub_epi32,
            min32 = _mm256_min_epu32, mul32 = _mm256_mullo_epi32, add64 = _mm256_add_epi64,
            sub64 = _mm256_sub_epi64, mul_even = _mm256_mul_epu32, mul_add16 = _mm256_madd_epi16,
            narrow32 = _mm256_packs_epi32
        },
        shifts: {
            shl32 = _mm256_sll_epi32, shr32 = _mm256_srl_epi32, shr32_signed = _mm256_sra_epi32,
            shl64 = _mm256_sll_epi64, shr64 = _mm256_srl_epi64
        }
    }

    #[inline(always)]
    fn load_part<C: Cell>(cells: &[C], start: isize) -> Self {
        let (bytes, start): (&[u8], _) = (bytemuck::cast_slice(cells), start * size_of::<C>() as isize);
        let inside = overlap(bytes.len(), start, Self::BYTES);
        if inside.len() == Self::BYTES {
            return Self::load(&bytes[start as usize..]);
        }
        if size_of::<C>() >= 4 {
            // Lanes outside the mask are not touched.
            return Self(unsafe {
                _mm256_maskload_epi32(bytes.as_ptr().wrapping_offset(start).cast(), lane_mask(inside))
            });
        }
        let mut padded = [0u8; Self::BYTES];
        if !inside.is_empty() {
            padded[inside.clone()].copy_from_slice(&bytes[start.max(0) as usize..][..inside.len()]);
        }
        Self::load(&padded)
    }

    #[inline(always)]
    fn store_part<C: Cell>(self, cells: &mut [C]) {
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(cells);
        if bytes.len() >= Self::BYTES {
            return self.store(bytes);
        }
        if size_of::<C>() >= 4 {
            return unsafe {
                _mm256_maskstore_epi32(bytes.as_mut_ptr().cast(), lane_mask(0..bytes.len()), self.0)
            };
        }
        let mut padded = [0u8; Self::BYTES];
        self.store(&mut padded);
        bytes.copy_from_slice(&padded[..bytes.len()]);
    }

    #[inline(always)]
    fn lower64(self, bound: Self) -> Self {
        let difference = self.sub64(bound);
        let negative = Self(unsafe { _mm256_cmpgt_epi64(_mm256_setzero_si256(), difference.0) });
        difference.add64(negative.and(bound))
    }

    #[inline(always)]
    fn interleave16(self, other: Self) -> [Self; 2] {
        unsafe {
            [Self(_mm256_unpacklo_epi16(self.0, other.0)), Self(_mm256_unpackhi_epi16(self.0, other.0))]
        }
    }

    #[inline(always)]
    fn odd_to_even(self) -> Self {
        Self(unsafe { _mm256_shuffle_epi32::<0b11_11_01_01>(self.0) })
    }

    #[inline(always)]
    fn high_halves(self, odd: Self) -> Self {
        Self(unsafe { _mm256_blend_epi32::<0b1010_1010>(self.odd_to_even().0, odd.0) })
    }

    #[inline(always)]
    fn zip32(self, other: Self) -> (Self, Self) {
        unsafe {
            let (low, high) =
                (_mm256_unpacklo_epi32(self.0, other.0), _mm256_unpackhi_epi32(self.0, other.0));
            (
                Self(_mm256_permute2x128_si256::<0x20>(low, high)),
                Self(_mm256_permute2x128_si256::<0x31>(low, high)),
            )
        }
    }

    #[inline(always)]
    fn unzip32(self, other: Self) -> (Self, Self) {
        let evens_first = Self::load(&[0u32, 2, 4, 6, 1, 3, 5, 7]).0;
        unsafe {
            let a = _mm256_permutevar8x32_epi32(self.0, evens_first);
            let b = _mm256_permutevar8x32_epi32(other.0, evens_first);
            (Self(_mm256_permute2x128_si256::<0x20>(a, b)), Self(_mm256_permute2x128_si256::<0x31>(a, b)))
        }
    }

    #[inline(always)]
    fn repeat32(self, count: usize) -> Self {
        let sources = Self::load(&LANE_NUMBERS).and(Self::splat32(count as u32 - 1));
        Self(unsafe { _mm256_permutevar8x32_epi32(self.0, sources.0) })
    }
}

impl Avx512 {
    /// Picks 32-bit lanes from the 32 of `self` and `other`.
    #[inline(always)]
    fn pick(self, other: Self, sources: Self) -> Self {
        Self(unsafe { _mm512_permutex2var_epi32(self.0, sources.0, other.0) })
    }
}

impl Vector for Avx512 {
    const BYTES: usize = 64;

    instructions! {
        memory: _mm512_loadu_si512 _mm512_storeu_si512, splat: _mm512_set1_epi32 _mm512_set1_epi64,
        binary: {
            and = _mm512_and_si512, xor = _mm512_xor_si512, add32 = _mm512_add_epi32, sub32 = _mm512_sub_epi32,
            min32 = _mm512_min_epu32, mul32 = _mm512_mullo_epi32, add64 = _mm512_add_epi64,
            sub64 = _mm512_sub_epi64, mul_even = _mm512_mul_epu32, mul_add16 = _mm512_madd_epi16,
            narrow32 = _mm512_packs_epi32
        },
        shifts: {
            shl32 = _mm512_sll_epi32, shr32 = _mm512_srl_epi32, shr32_signed = _mm512_sra_epi32,
            shl64 = _mm512_sll_epi64, shr64 = _mm512_srl_epi64
        }
    }

    #[inline(always)]
    fn load_part<C: Cell>(cells: &[C], start: isize) -> Self {
        let mask = byte_mask(overlap(size_of_val(cells), start * size_of::<C>() as isize, Self::BYTES));
        // Bytes outside the mask are not touched.
        Self(unsafe { _mm512_maskz_loadu_epi8(mask, cells.as_ptr().wrapping_offset(start).cast()) })
    }

    #[inline(always)]
    fn store_part<C: Cell>(self, cells: &mut [C]) {
        let mask = byte_mask(overlap(size_of_val(cells), 0, Self::BYTES));
        unsafe { _mm512_mask_storeu_epi8(cells.as_mut_ptr().cast(), mask, self.0) }
    }

    #[inline(always)]
    fn lower64(self, bound: Self) -> Self {
        Self(unsafe { _mm512_min_epu64(self.0, self.sub64(bound).0) })
    }

    #[inline(always)]
    fn interleave16(self, other: Self) -> [Self; 2] {
        unsafe {
            [Self(_mm512_unpacklo_epi16(self.0, other.0)), Self(_mm512_unpackhi_epi16(self.0, other.0))]
        }
    }

    #[inline(always)]
    fn odd_to_even(self) -> Self {
        Self(unsafe { _mm512_shuffle_epi32::<0b11_11_01_01>(self.0) })
    }

    #[inline(always)]
    fn high_halves(self, odd: Self) -> Self {
        Self(unsafe { _mm512_mask_shuffle_epi32::<0b11_11_01_01>(odd.0, 0x5555, self.0) })
    }

    #[inline(always)]
    fn zip32(self, other: Self) -> (Self, Self) {
        let first = Self::load(&[0u32, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23]);
        (self.pick(other, first), self.pick(other, first.add32(Self::splat32(8))))
    }

    #[inline(always)]
    fn unzip32(self, other: Self) -> (Self, Self) {
        let evens = Self::load(&LANE_NUMBERS).shl32(1);
        (self.pick(other, evens), self.pick(other, evens.add32(Self::splat32(1))))
    }

    #[inline(always)]
    fn repeat32(self, count: usize) -> Self {
        let sources = Self::load(&LANE_NUMBERS).and(Self::splat32(count as u32 - 1));
        Self(unsafe { _mm512_permutexvar_epi32(sources.0, self.0) })
    }
}
