//! Turns a failed assertion into an error.

use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, PoisonError};

use super::{Error, Result, watch};

static PLACE_OF_PANIC: Mutex<String> = Mutex::new(String::new());

/// Runs some work, and turns a panic in it into an error of the kind [`Bug`](crate::ErrorKind::Bug).
pub fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        if payload.is::<watch::Cancelled>() {
            panic::resume_unwind(payload);
        }
        let message =
            payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref().copied());
        if message == Some("capacity overflow") {
            return Err(Error::limit("this needs more memory than a machine can address"));
        }
        let place = PLACE_OF_PANIC.lock().unwrap_or_else(PoisonError::into_inner);
        Err(Error::bug(format!("an assertion failed{place}: {}", message.unwrap_or("no message"))))
    })
}

/// Replaces the panic hook of the process by one that prints nothing, and leaves the report to [`guarded`].
pub fn silence_panics() {
    panic::set_hook(Box::new(|info| {
        let place = info.location().map(|location| format!(" at {location}"));
        *PLACE_OF_PANIC.lock().unwrap_or_else(PoisonError::into_inner) = place.unwrap_or_default();
    }));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_assertion_is_a_bug() {
        let error = guarded::<()>(|| panic!("the defect rose")).unwrap_err();
        assert_eq!(error.kind().exit_code(), 4);
        assert!(error.message().contains("the defect rose"));
    }
}
