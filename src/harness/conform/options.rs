//! What a run is asked to do.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use crate::control::Limits;
use crate::harness::Shard;
use crate::harness::generate::WeightKind;
use crate::lattice::Form;

/// The arguments of `polylat conform`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The program to test and its arguments. It is started with no shell.
    pub command: Vec<OsString>,
    /// The fields of the cases, or none for fields of every kind.
    pub fields: Vec<String>,
    /// The weights are of this kind, or of an earlier one.
    pub weights: WeightKind,
    /// The kind of basis that each problem asks for.
    pub form: Option<Form>,
    /// Whether the problems are divisors on curves, and not lattices.
    pub riemann_roch: bool,
    /// An answer that lacks one of these keys fails.
    pub require: Vec<String>,
    /// The number of cases over all shards, of which the corpus gives up to half.
    pub cases: u64,
    /// Chooses the generated cases.
    pub seed: u64,
    /// This machine's part of the cases.
    pub shard: Shard,
    /// The time for one answer, the start of the program included.
    pub timeout: Duration,
    /// The run stops after so many failures.
    pub max_failures: NonZeroUsize,
    /// The folder in which failures are saved.
    pub out: PathBuf,
    /// The limits under which fields and answers are read.
    pub limits: Limits,
    /// On Linux, whether to end even those processes that leave the program's process group. The command does.
    ///
    /// From then on this process adopts all its orphans, and every run ends all the children that it has started
    /// since. So this is only for a process that starts no others.
    pub adopt_orphans: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            command: Vec::new(),
            fields: Vec::new(),
            weights: WeightKind::Rational,
            form: None,
            riemann_roch: false,
            require: Vec::new(),
            cases: 1000,
            seed: 0,
            shard: Shard::default(),
            timeout: Duration::from_secs(60),
            max_failures: NonZeroUsize::MIN.saturating_add(9),
            out: "conform-failures".into(),
            limits: Limits::default(),
            adopt_orphans: false,
        }
    }
}
