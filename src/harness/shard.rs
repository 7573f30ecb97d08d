//! One machine's part of a run.

use std::str::FromStr;

/// Every N-th case, from the I-th. `0/N` is `N/N`, so that jobs may be numbered from 0 or from 1.
///
/// It is parsed from a text such as `2/8`. The default is all the cases.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    first: u64,
    stride: u64,
}

impl Shard {
    /// The indices of this shard's cases, among those below `count`.
    pub(crate) fn indices(self, count: u64) -> impl Iterator<Item = u64> {
        (0..).map_while(move |turn| self.nth(turn, count))
    }

    /// One of those indices.
    pub(crate) fn nth(self, turn: u64, count: u64) -> Option<u64> {
        (turn < self.share_of(count)).then(|| self.first + turn * self.stride)
    }

    /// How many of the first `count` cases are this shard's.
    pub fn share_of(self, count: u64) -> u64 {
        count.saturating_sub(self.first).div_ceil(self.stride)
    }
}

impl Default for Shard {
    fn default() -> Self {
        Self { first: 0, stride: 1 }
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let number = |text: &str| text.trim().parse::<u64>().ok();
        match text.split_once('/').and_then(|(shard, shards)| number(shard).zip(number(shards))) {
            Some((shard, stride)) if stride > 0 && shard <= stride => {
                Ok(Self { first: shard.checked_sub(1).unwrap_or(stride - 1), stride })
            }
            _ => Err("expected I/N, such as 2/8, with I at most N and N at least 1"),
        }
    }
}
