//! The choice of vector instructions, made at run time.

use std::cell::Cell;
use std::sync::LazyLock;

/// An instruction set that this processor has. The field is private, so holding one is the proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Isa(Level);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Level {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

/// The environment variable that names a lesser instruction set than the best.
const ISA_VARIABLE: &str = "POLYLAT_ISA";

static DEFAULT: LazyLock<Isa> = LazyLock::new(|| {
    let available = Isa::available();
    let wanted = std::env::var(ISA_VARIABLE).unwrap_or_default();
    let named = available.iter().find(|isa| isa.name().eq_ignore_ascii_case(&wanted));
    *named.unwrap_or(&available[available.len() - 1])
});

thread_local! {
    static OVERRIDE: Cell<Option<Isa>> = const { Cell::new(None) };
}

impl Isa {
    pub const PORTABLE: Self = Self(Level::Portable);

    /// What this processor can run, from the portable kernels up to the best.
    pub fn available() -> Vec<Self> {
        #[cfg(target_arch = "x86_64")]
        let vector = [
            (Level::Avx2, is_x86_feature_detected!("avx2")),
            (Level::Avx512, is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512bw")),
        ];
        #[cfg(not(target_arch = "x86_64"))]
        let vector: [(Level, bool); 0] = [];
        let detected = vector.into_iter().filter(|(_, present)| *present).map(|(level, _)| Self(level));
        std::iter::once(Self::PORTABLE).chain(detected).collect()
    }

    /// The instruction set in use on this thread.
    #[inline]
    pub fn current() -> Self {
        OVERRIDE.get().unwrap_or_else(|| *DEFAULT)
    }

    /// Runs `job` with this instruction set as the current one of the calling thread.
    pub fn scope<T>(self, job: impl FnOnce() -> T) -> T {
        struct Restore(Option<Isa>);
        impl Drop for Restore {
            fn drop(&mut self) {
                OVERRIDE.set(self.0);
            }
        }
        let _restore = Restore(OVERRIDE.replace(Some(self)));
        job()
    }

    pub fn name(self) -> &'static str {
        match self.0 {
            Level::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => "avx2",
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => "avx512",
        }
    }

    /// The 32-bit lanes of a vector.
    pub(crate) fn lanes(self) -> usize {
        match self.0 {
            Level::Portable => 1,
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => 8,
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => 16,
        }
    }

    #[inline]
    pub(crate) fn level(self) -> Level {
        self.0
    }
}
