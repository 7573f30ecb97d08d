//! Vectors over GF(p), packed as narrowly as p allows. A vector is a list of words with no zero word at its end.

use bytemuck::{cast_slice, cast_slice_mut};
use polylat_kernels::{Isa, Residues, Residues16, Residues32, Residues64, Term, accumulate_bits};

use crate::algebra::field::{Terms, WordPrime};
use crate::control::tuning::Path;

#[derive(Clone, Copy)]
pub(super) enum Packing {
    Bits,
    Short(Residues16),
    Half(Residues32),
    Word(Residues64),
}

/// A term whose `cells` are the words of a packed vector, and whose `offset` counts coefficients.
pub(super) type PackedTerm<'a> = Term<'a, u64, u64>;

macro_rules! by_width {
    ($packing:expr, $bits:expr, $residues:ident => $cells:expr) => {
        match $packing {
            Packing::Bits => $bits,
            Packing::Short($residues) => $cells,
            Packing::Half($residues) => $cells,
            Packing::Word($residues) => $cells,
        }
    };
}

impl Packing {
    pub(super) fn new(field: &WordPrime) -> Self {
        let modulus = *field.modulus();
        let (packing, path) = match (Residues16::new(modulus), Residues32::new(modulus)) {
            _ if field.p() == 2 => (Self::Bits, Path::BitRows),
            (Some(short), _) => (Self::Short(short), Path::Rows16),
            (_, Some(half)) => (Self::Half(half), Path::Rows32),
            _ => (Self::Word(Residues64(modulus)), Path::Rows64),
        };
        path.reach();
        packing
    }

    #[inline]
    pub(super) fn per_word(&self) -> usize {
        match self {
            Self::Bits => 64,
            Self::Short(_) => 4,
            Self::Half(_) => 2,
            Self::Word(_) => 1,
        }
    }

    /// What offsets must be multiples of.
    pub(super) fn alignment(&self) -> usize {
        by_width!(self, 8, _residues => 1)
    }

    #[inline]
    pub(super) fn get(&self, words: &[u64], index: usize) -> u64 {
        by_width!(
            self,
            cast_slice::<u64, u8>(words).get(index / 8).map_or(0, |byte| u64::from(byte >> (index % 8) & 1)),
            residues => cast_slice(words).get(index).map_or(0, |cell| residues.unpack(*cell))
        )
    }

    /// Writes into words that are long enough. The caller trims them afterwards.
    #[inline]
    pub(super) fn set(&self, words: &mut [u64], index: usize, residue: u64) {
        by_width!(
            self,
            {
                let byte = &mut cast_slice_mut::<u64, u8>(words)[index / 8];
                *byte = *byte & !(1 << (index % 8)) | (residue as u8) << (index % 8);
            },
            residues => cast_slice_mut(words)[index] = residues.pack(residue)
        );
    }

    /// Hands `put` each key with the coefficient at its index. Unlike `get`, this looks at the width only once.
    #[inline]
    pub(super) fn get_each<K>(
        &self,
        words: &[u64],
        places: impl Iterator<Item = (K, usize)>,
        mut put: impl FnMut(K, u64),
    ) {
        by_width!(
            self,
            for (key, index) in places {
                put(key, Self::Bits.get(words, index));
            },
            residues => for (key, index) in places {
                put(key, cast_slice(words).get(index).map_or(0, |cell| residues.unpack(*cell)));
            }
        );
    }

    pub(super) fn set_all(
        &self,
        words: &mut [u64],
        start: usize,
        stride: usize,
        digits: impl Iterator<Item = u64>,
    ) {
        let places = digits.enumerate().map(|(power, digit)| (start + power * stride, digit));
        by_width!(
            self,
            for (index, digit) in places {
                Self::Bits.set(words, index, digit);
            },
            residues => for (index, digit) in places {
                cast_slice_mut(words)[index] = residues.pack(digit);
            }
        );
    }

    pub(super) fn accumulate(&self, target: &mut Vec<u64>, terms: &[PackedTerm<'_>]) {
        let (spare, shift) = (self.per_word() - 1, self.per_word().trailing_zeros());
        let useful = || terms.iter().filter(|term| term.factor != 0 && !term.cells.is_empty());
        let Some(end) = useful().map(|term| term.cells.len() + ((term.offset + spare) >> shift)).max() else {
            return;
        };
        if target.len() < end {
            target.resize(end, 0);
        }
        by_width!(
            self,
            {
                let mut bytes = Terms::new();
                bytes.extend(useful().map(|term| Term { factor: (), cells: cast_slice(term.cells), offset: term.offset / 8 }));
                accumulate_bits(Isa::current(), cast_slice_mut(target), &bytes);
            },
            residues => {
                let mut cells = Terms::new();
                cells.reserve(terms.len());
                for &Term { factor, cells: words, offset } in useful() {
                    cells.push(Term { factor, cells: cast_slice(words), offset });
                }
                residues.accumulate(Isa::current(), cast_slice_mut(target), &cells);
            }
        );
        trim(target);
    }
}

pub(super) fn trim(words: &mut Vec<u64>) {
    words.truncate(words.iter().rposition(|word| *word != 0).map_or(0, |last| last + 1));
}
