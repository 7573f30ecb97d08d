//! The choice between the two implementations.

/// The implementation that answers or judges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// The optimised path answers. The oracle judges, unless that spends its budget of work. With `panic = "abort"`
    /// it could not give up, so the optimised path judges.
    #[default]
    Auto,
    /// The plain definitions, in the crate `polylat-oracle`.
    Oracle,
    /// The optimised path.
    Optimised,
}

impl Engine {
    /// Every engine.
    pub const ALL: &[Self] = &[Self::Auto, Self::Oracle, Self::Optimised];

    /// The name that `--engine` takes and a verdict gives.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Oracle => "oracle",
            Self::Optimised => "optimised",
        }
    }
}
