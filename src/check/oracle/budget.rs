//! How much the oracle may work before the optimised judge takes over.

use std::cell::RefCell;

use polylat_oracle::{charge, within_budget};

use crate::control::{ErrorKind, Result};

/// Parsing a byte of text, apart from the arithmetic that it asks for.
const UNITS_PER_BYTE: u64 = 50;

/// Charges the fresh memory for so many coefficients, which keeps a high power from taking gigabytes within a budget.
pub(super) fn charge_memory(coefficients: usize) {
    const UNITS_PER_COEFFICIENT: u64 = 200;
    charge(UNITS_PER_COEFFICIENT.saturating_mul(coefficients as u64));
}

/// What is left of the oracle's allowance for one verdict, in the units of [`within_budget`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Budget(u64);

impl Budget {
    /// One to two seconds of a release build.
    pub const FULL: Self = Self(1_200_000_000);

    /// Evidence costs little, so the definitions get only a part of that before it takes over.
    pub const DEFINITIONS: Self = Self::FULL.divided_by(4);

    /// The test of a large prime or modulus, without which no evidence can be checked.
    pub const FOR_A_FIELD: Self = Self(10 * Self::FULL.0);

    /// The check of evidence on a curve: about 20 seconds of a release build.
    pub const CURVE_EVIDENCE: Self = Self(14_000_000_000);

    pub const fn divided_by(self, parts: u64) -> Self {
        Self(self.0 / parts)
    }

    pub fn units(self) -> u64 {
        self.0
    }

    /// What is left after reading so much text, if that can be paid for.
    pub fn after_reading(self, bytes: usize) -> Option<Self> {
        self.0.checked_sub(UNITS_PER_BYTE.saturating_mul(bytes as u64)).map(Self)
    }

    /// The result of some work of the oracle's, or `None` if that is past the budget or past one of its limits.
    ///
    /// The work must not wait for other threads: it would take up their tasks meanwhile, and be charged for them.
    pub fn run<T>(&mut self, work: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
        match within_budget(self.0, work) {
            Some((Ok(result), cost)) => {
                self.0 -= cost;
                Ok(Some(result))
            }
            Some((Err(error), _)) if error.kind() != ErrorKind::Limit => Err(error),
            _ => Ok(None),
        }
    }

    /// The same as [`Self::run`] in its result and its charge, without repeating what `record` knows of this work.
    pub fn run_recorded<T: Clone>(
        &mut self,
        record: &Record<T>,
        work: impl FnOnce() -> Result<T>,
    ) -> Result<Option<T>> {
        let before = self.0;
        match &*record.0.borrow() {
            Some(Attempt::Finished { result, cost }) => {
                let Some(left) = before.checked_sub(*cost) else { return Ok(None) };
                self.0 = left;
                return Ok(Some(result.clone()));
            }
            Some(Attempt::GivenUp { units }) if before <= *units => return Ok(None),
            _ => {}
        }
        let outcome = self.run(work)?;
        record.0.replace(Some(match outcome.clone() {
            Some(result) => Attempt::Finished { result, cost: before - self.0 },
            None => Attempt::GivenUp { units: before },
        }));
        Ok(outcome)
    }
}

/// How the last attempt at one piece of work ended.
pub(crate) struct Record<T>(RefCell<Option<Attempt<T>>>);

enum Attempt<T> {
    Finished { result: T, cost: u64 },
    GivenUp { units: u64 },
}

impl<T> Default for Record<T> {
    fn default() -> Self {
        Self(RefCell::new(None))
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::control::Error;

    #[test]
    fn a_record_saves_work_and_changes_no_outcome() {
        let (record, runs) = (Record::default(), Cell::new(0));
        let attempt = |units| {
            let mut budget = Budget(units);
            let outcome = budget.run_recorded(&record, || {
                runs.set(runs.get() + 1);
                charge(100);
                Ok(())
            });
            (outcome.unwrap().map(|()| budget.units()), runs.get())
        };
        assert_eq!(
            [50, 50, 40, 99, 130, 130, 100, 99].map(attempt),
            [
                (None, 1),
                (None, 1),
                (None, 1),
                (None, 2),
                (Some(30), 3),
                (Some(30), 3),
                (Some(0), 3),
                (None, 3)
            ]
        );
    }

    #[test]
    fn only_a_limit_is_left_to_the_other_engine() {
        let outcome = |error| Budget(1).run::<()>(|| Err(error)).map_err(|error| error.kind());
        assert_eq!(outcome(Error::limit("too large")), Ok(None));
        assert_eq!(outcome(Error::input("malformed")), Err(ErrorKind::Input));
        assert_eq!(outcome(Error::bug("wrong")), Err(ErrorKind::Bug));
    }
}
