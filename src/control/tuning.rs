//! What lets small tests reach the code that is meant for large inputs, and see that they did.
//!
//! Both switches belong to the calling thread. Neither changes a canonical answer.

use std::cell::Cell;

thread_local! {
    static TINY_CUTOFFS: Cell<bool> = const { Cell::new(false) };
    static REACHED: Cell<u32> = const { Cell::new(0) };
}

/// The size from which a method for large inputs takes over: `measured`, or `tiny` under `with_tiny_cutoffs`.
#[inline]
pub(crate) fn cutoff(measured: usize, tiny: usize) -> usize {
    if has_tiny_cutoffs() { tiny } else { measured }
}

#[inline]
pub(crate) fn has_tiny_cutoffs() -> bool {
    TINY_CUTOFFS.get()
}

/// Runs `job` with the cutoffs so low that inputs of the oracle's size cross them.
pub(crate) fn with_tiny_cutoffs<T>(job: impl FnOnce() -> T) -> T {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            TINY_CUTOFFS.set(self.0);
        }
    }
    let _restore = Restore(TINY_CUTOFFS.replace(true));
    job()
}

macro_rules! paths {
    ($($path:ident = $name:literal,)*) => {
        /// A branch of the optimised path that testing should reach.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum Path {
            $($path,)*
        }

        impl Path {
            pub(crate) const ALL: &[Self] = &[$(Self::$path,)*];

            pub(crate) fn name(self) -> &'static str {
                match self {
                    $(Self::$path => $name,)*
                }
            }
        }
    };
}

paths! {
    PlainRows = "plain-rows",
    BitRows = "bit-rows",
    Rows16 = "16-bit-rows",
    Rows32 = "32-bit-rows",
    Rows64 = "64-bit-rows",
    ExtensionPlanes = "extension-planes",
    Step = "reduction-step",
    Exchange = "leading-matrix-exchange",
    Refinement = "refinement-step",
    TransformProduct = "transform-product",
    WrappingProduct = "wrapping-product",
    EvaluationProduct = "evaluation-product",
    KroneckerProduct = "kronecker-product",
    ApproximantRecursion = "approximant-recursion",
    Relations = "relation-basis",
    Lifting = "high-order-lifting",
    LiftingOneColumn = "lifting-one-column",
    LiftingAllColumns = "lifting-all-columns",
    SeriesTransform = "transform-by-series",
    Modular = "multi-modular",
    Fallback = "fallback-to-steps",
    NewtonDivision = "newton-division",
    TriangularCertificate = "triangular-certificate",
    QuotientCertificate = "quotient-certificate",
    MutualDivision = "mutual-division",
}

impl Path {
    #[inline]
    pub(crate) fn reach(self) {
        REACHED.set(REACHED.get() | 1 << self as u32);
    }

    /// The paths reached on this thread since the last call.
    pub(crate) fn take_reached() -> Vec<Self> {
        let reached = REACHED.replace(0);
        Self::ALL.iter().copied().filter(|path| reached >> *path as u32 & 1 == 1).collect()
    }
}
