//! How large an input, or an answer, may be.

use super::memory;
use crate::control::{Error, Result, quote};

/// A quantity that is limited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The bytes of one input.
    File,
    /// The depth of brackets.
    Nesting,
    /// The degree of a polynomial.
    Degree,
    /// The entries of a matrix.
    Entries,
    /// The bytes that an input or an answer is estimated to take. No more than the machine has is ever allowed.
    Memory,
    /// The decimal digits of a number.
    Digits,
    /// The degree of a field, and the digits of its order.
    Field,
    /// The bytes of one printed answer.
    Output,
}

impl Limit {
    const ALL: [Self; 8] = [
        Self::File,
        Self::Nesting,
        Self::Degree,
        Self::Entries,
        Self::Memory,
        Self::Digits,
        Self::Field,
        Self::Output,
    ];

    /// The name under which `--limit` raises it, and its default.
    const fn name_and_default(self) -> (&'static str, u64) {
        match self {
            Self::File => ("file", 1_000_000_000),
            Self::Nesting => ("nesting", 10_000),
            Self::Degree => ("degree", 10_000_000),
            Self::Entries => ("entries", 10_000_000),
            Self::Memory => ("memory", 1_000_000_000),
            Self::Digits => ("digits", 1_000_000),
            Self::Field => ("field", 10_000),
            Self::Output => ("output", 1_000_000_000),
        }
    }

    fn name(self) -> &'static str {
        self.name_and_default().0
    }
}

/// A bound for each [`Limit`]. What is past one is refused before it is computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits([u64; Limit::ALL.len()]);

impl Default for Limits {
    fn default() -> Self {
        Self(Limit::ALL.map(|limit| limit.name_and_default().1))
    }
}

impl Limits {
    /// No limit but the memory of the machine.
    pub const NONE: Self = Self([u64::MAX; Limit::ALL.len()]);

    /// The bound of one limit.
    pub fn get(&self, limit: Limit) -> u64 {
        self.0[limit as usize]
    }

    /// The same limits, with another bound for one.
    #[must_use]
    pub fn with(mut self, limit: Limit, bound: u64) -> Self {
        self.0[limit as usize] = bound;
        self
    }

    pub(crate) fn set(&mut self, name: &str, bound: u64) -> Result<()> {
        let Some(limit) = Limit::ALL.into_iter().find(|limit| limit.name() == name) else {
            let names = Limit::ALL.map(Limit::name).join(", ");
            return Err(Error::input(format!("there is no limit {}: the limits are {names}", quote(name))));
        };
        self.0[limit as usize] = bound;
        Ok(())
    }

    /// The limits for a part of a job.
    pub(crate) fn with_share_of_memory(mut self, share: f64) -> Self {
        self.0[Limit::Memory as usize] = (self.get(Limit::Memory) as f64 * share) as u64;
        self
    }

    /// Refuses an `amount` past the limit. It is a float as estimates can be astronomical, and `what`
    /// names it, as in "the degree".
    #[inline]
    pub(crate) fn check(&self, limit: Limit, amount: f64, what: &str) -> Result<()> {
        match limit {
            _ if amount.is_nan() || (amount > self.get(limit) as f64 && self.get(limit) < u64::MAX) => {
                Err(self.refusal(limit, what))
            }
            Limit::Memory | Limit::Output | Limit::File => memory::admit(amount, what),
            _ => Ok(()),
        }
    }

    #[cold]
    pub(crate) fn refusal(&self, limit: Limit, what: &str) -> Error {
        let unit = if matches!(limit, Limit::File | Limit::Memory | Limit::Output) { " bytes" } else { "" };
        Error::limit(format!("{what} is past the limit of {}{unit}", self.get(limit)))
            .with_help(format!("raise it with --limit {}=N", limit.name()))
    }

    /// Refuses a text whose brackets, of any shape, nest too deep.
    pub(crate) fn check_nesting(&self, text: &str) -> Result<()> {
        let mut depth = 0u64;
        for (at, byte) in text.bytes().enumerate() {
            match byte {
                b'(' | b'[' | b'{' => depth += 1,
                b')' | b']' | b'}' => depth = depth.saturating_sub(1),
                _ => continue,
            }
            self.check_depth(depth as usize).map_err(|error| error.at(at..at + 1))?;
        }
        Ok(())
    }

    pub(crate) fn check_depth(&self, depth: usize) -> Result<()> {
        self.check(Limit::Nesting, depth as f64, "the nesting of brackets")
    }
}
