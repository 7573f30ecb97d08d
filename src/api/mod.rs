//! The public library. Fields are chosen at run time, and no type here shows which arithmetic holds a value.

mod erased;
mod field;
mod inspection;
mod lattice;
mod rational;
mod space;
mod vectors;

pub use field::Field;
pub use inspection::Inspection;
pub use lattice::{Isometry, Lattice};
pub use rational::Rational;
pub use space::NormedSpace;
pub use vectors::ClosestVector;

use crate::check::Verdict;
use crate::error::Result;
use crate::problem::{Engine, Input, Settings};
use crate::syntax::Source;

/// Judges a claim about a problem, as `polylat check` does.
///
/// The problem is a JSON object, and the claim a JSON object or a printed matrix. An error means that nothing
/// was verified. On the optimised path, a true claim costs about as much as a reduction.
///
/// ```
/// use polylat::{Engine, Reason, check};
///
/// let problem = r#"{"field": "GF(5)", "rows": [["t", "0"], ["t^2", "t"]]}"#;
/// assert!(check(problem, r#"[["t", "0"], ["0", "t"]]"#, Engine::Auto)?.is_accepted());
///
/// let verdict = check(problem, r#"{"basis": [["t", "0"]], "minima": [1]}"#, Engine::Oracle)?;
/// assert_eq!(verdict.reasons(), [Reason::DoesNotGenerate, Reason::WrongMinima]);
/// # Ok::<(), polylat::Error>(())
/// ```
pub fn check(problem: &str, claim: &str, engine: Engine) -> Result<Verdict> {
    let (problem, claim) = (Source::new("problem", problem), Source::new("claim", claim));
    let settings = Settings::on(engine);
    let input = |source| Input::single(source, &settings.limits);
    crate::check::check(input(&problem)?, input(&claim)?, &settings)
}
