//! A value that belongs to a job, and not to a thread.
//!
//! A thread that waits for a task takes up others meanwhile, which may be another job's. So it has no context while
//! it waits, and each task brings its own.

use std::any::Any;
use std::cell::RefCell;
use std::sync::Arc;

pub type Context = Option<Arc<dyn Any + Send + Sync>>;

thread_local!(static CURRENT: RefCell<Context> = const { RefCell::new(None) });

/// A thread that is ending has none.
pub fn current() -> Context {
    CURRENT.try_with(|context| context.borrow().clone()).ok().flatten()
}

/// Whether there is a context of this type that passes the test.
#[inline]
pub fn peek<T: Any>(test: impl FnOnce(&T) -> bool) -> bool {
    let passes = |context: &RefCell<Context>| context.borrow().as_deref()?.downcast_ref().map(test);
    CURRENT.try_with(passes) == Ok(Some(true))
}

/// Runs `job` in another context.
pub fn with<T>(context: Context, job: impl FnOnce() -> T) -> T {
    let _outer = Outer(replace(context));
    job()
}

struct Outer(Context);

impl Drop for Outer {
    fn drop(&mut self) {
        replace(self.0.take());
    }
}

fn replace(context: Context) -> Context {
    CURRENT.try_with(|current| current.replace(context)).ok().flatten()
}
