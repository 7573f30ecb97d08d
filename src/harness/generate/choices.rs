//! The source of every choice that a generator makes.

use arbitrary::Unstructured;

use crate::algebra::field::{Random, RngCore, SeedableRng};

/// Generators are written so that lower choices give simpler cases.
pub(crate) enum Choices<'a> {
    /// From a fuzzer or from proptest. Once the bytes run out, every choice is 0.
    Bytes(Unstructured<'a>),
    Seeded(Random),
}

impl<'a> Choices<'a> {
    pub fn from_bytes(bytes: &'a [u8]) -> Self {
        Self::Bytes(Unstructured::new(bytes))
    }

    /// The choices of one case, which do not depend on the cases before it.
    pub fn seeded(seed: u64, index: u64) -> Self {
        Self::Seeded(Random::seed_from_u64(Random::seed_from_u64(seed).next_u64() ^ index))
    }

    /// A number from 0 to `most`, both included.
    pub fn word(&mut self, most: u64) -> u64 {
        match self {
            Self::Bytes(bytes) => bytes.int_in_range(0..=most).unwrap_or(0),
            Self::Seeded(random) => {
                let wide = u128::from(random.next_u64()) << 64 | u128::from(random.next_u64());
                (wide % (u128::from(most) + 1)) as u64
            }
        }
    }

    pub fn up_to(&mut self, most: usize) -> usize {
        self.word(most as u64) as usize
    }

    /// An integer from `-most` to `most`.
    pub fn signed(&mut self, most: usize) -> i64 {
        let drawn = self.up_to(2 * most) as i64;
        if drawn % 2 == 0 { -drawn / 2 } else { drawn / 2 + 1 }
    }

    pub fn one_in(&mut self, times: usize) -> bool {
        self.up_to(times - 1) == times - 1
    }

    pub fn pick<'i, T>(&mut self, items: &'i [T]) -> &'i T {
        &items[self.up_to(items.len() - 1)]
    }

    /// An index, each as often as its share says.
    pub fn by_shares(&mut self, shares: &[usize]) -> usize {
        let mut left = self.up_to(shares.iter().sum::<usize>() - 1);
        shares.iter().take_while(|&&share| left.checked_sub(share).map(|rest| left = rest).is_some()).count()
    }

    /// All the bytes that are left, if the choices are bytes.
    pub fn rest(&mut self) -> Option<Vec<u8>> {
        let Self::Bytes(bytes) = self else { return None };
        bytes.bytes(bytes.len()).ok().map(Vec::from)
    }

    /// The numbers below `count`, in some order.
    pub fn permutation(&mut self, count: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..count).collect();
        for place in 0..count {
            order.swap(place, place + self.up_to(count - 1 - place));
        }
        order
    }

    pub fn shuffled<T: Clone>(&mut self, items: &[T]) -> Vec<T> {
        self.permutation(items.len()).into_iter().map(|index| items[index].clone()).collect()
    }
}
