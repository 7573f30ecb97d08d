//! A datum whose type depends on a field.

use std::any::Any;
use std::sync::Arc;

/// Only its field tells its type. The public types compare their fields before they open each other's data.
#[derive(Clone)]
pub(super) struct Erased(Arc<dyn Any + Send + Sync>);

const SAME_TYPE: &str = "the datum belongs to this field";

impl Erased {
    pub fn new(datum: impl Any + Send + Sync) -> Self {
        Self(Arc::new(datum))
    }

    pub fn open<T: Any>(&self) -> &T {
        self.0.downcast_ref().expect(SAME_TYPE)
    }

    /// It is copied only if it is shared.
    pub fn take<T: Any + Clone + Send + Sync>(self) -> T {
        Arc::unwrap_or_clone(self.0.downcast().expect(SAME_TYPE))
    }
}
