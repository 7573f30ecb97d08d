//! Finds the flags of `check` that apply to none of its inputs.

use super::{Case, WrittenClaim};
use crate::control::{Error, Result};
use crate::text::{Input, Settings};

/// What a case must have for a flag to mean anything.
#[derive(Clone, Copy, Debug)]
enum Need {
    Lattice,
    Basis,
    Curve,
    BareMatrix,
    Ball,
}

/// The flags of `check` that were given, and that no case so far has had a use for.
///
/// In a batch a flag may serve some cases only. The command refuses one that serves none.
#[derive(Debug)]
pub struct IdleFlags {
    flags: Vec<(&'static str, Need)>,
    has_seen_a_case: bool,
}

impl IdleFlags {
    /// All the flags of these settings that some case may have no use for.
    pub fn new(settings: &Settings) -> Self {
        let flags = &settings.flags;
        let all = [
            ("--weights", flags.weights.is_some(), Need::Lattice),
            ("--variable", flags.variable.is_some(), Need::Lattice),
            ("--form", flags.form.is_some(), Need::Basis),
            ("--order", flags.order.is_some(), Need::Basis),
            ("--kernel", flags.kernel, Need::Basis),
            ("--certificate", flags.certificate, Need::Basis),
            ("--target", flags.target.is_some(), Need::Lattice),
            ("--columns", flags.columns, Need::BareMatrix),
            ("--radius", flags.radius.is_some(), Need::Ball),
            ("--curve", flags.curve.is_some(), Need::Curve),
            ("--divisor", flags.divisor.is_some(), Need::Curve),
            ("--variables", flags.variables.is_some(), Need::Curve),
        ];
        let given = all.into_iter().filter_map(|(name, is_given, need)| is_given.then_some((name, need)));
        Self { flags: given.collect(), has_seen_a_case: false }
    }

    /// Takes note of a problem with its claim, or without one of an object that holds both.
    pub fn see(&mut self, input: &Input, claim: Option<&Input>, settings: &Settings) {
        let Some(Ok(case)) = (!self.flags.is_empty()).then(|| Case::new(input, claim, settings)) else {
            return;
        };
        self.has_seen_a_case = true;
        let is_lattice = !case.is_on_curve(settings);
        let is_bare = |input: &Input| input.json().is_none();
        self.flags.retain(|(_, need)| match need {
            Need::Lattice => !is_lattice,
            Need::Basis => !case.is_on_basis(settings),
            Need::Curve => is_lattice,
            Need::BareMatrix => !(is_lattice && (is_bare(&case.claim) || case.problem.iter().any(is_bare))),
            // A claim that cannot be read gets its own error.
            Need::Ball => {
                !case.is_on_basis(settings)
                    || WrittenClaim::read(&case.claim, settings).is_ok_and(|claim| claim.ball.is_none())
            }
        });
    }

    /// An error that names the first of them, once all the cases have been seen.
    pub fn refuse(&self) -> Result<()> {
        let Some((name, need)) = self.flags.first().filter(|_| self.has_seen_a_case) else { return Ok(()) };
        let what = match need {
            Need::Lattice => "a lattice, and no problem here is one",
            Need::Basis => "a basis of a lattice, and no claim here is about one",
            Need::Curve => "a curve, and no problem here has one",
            Need::BareMatrix => "a bare matrix of a lattice, and no problem or claim here is one",
            Need::Ball => "the `ball` or the `dimension` of a lattice, and no claim here has one",
        };
        Err(Error::input(format!("{name} applies to {what}")).with_help(format!("drop {name}")))
    }
}
