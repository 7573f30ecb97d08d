//! The keys that an answer can state, and those that `--require` demands of it.

use crate::check::{LATTICE_KEYS, Verdict};
use crate::control::{Error, Result, quote};
use crate::lattice::Form;
use crate::text::{Input, did_you_mean};

/// In the order in which a report lists the missing ones.
const CURVE_KEYS: [&str; 8] = [
    "basis",
    "reduced_basis",
    "minima",
    "dimension",
    "degree",
    "genus",
    "constant_field_degree",
    "infinite_places",
];

/// A key under which an object claims something. A `form` only qualifies a basis.
pub(super) fn first_stated(answer: &Input) -> Option<&'static str> {
    LATTICE_KEYS.into_iter().chain(CURVE_KEYS).find(|&key| key != "form" && answer.peek(key).is_some())
}

/// The keys that each answer must have.
pub(crate) struct Required(Vec<&'static str>);

impl Required {
    pub fn new(names: &[String], riemann_roch: bool) -> Result<Self> {
        let (known, problem): (&[&'static str], _) =
            if riemann_roch { (&CURVE_KEYS, "a divisor") } else { (&LATTICE_KEYS, "a lattice") };
        let names: Vec<&str> = names.iter().map(|name| name.trim()).collect();
        let Some(&name) = names.iter().find(|name| !known.contains(name)) else {
            return Ok(Self(known.iter().copied().filter(|key| names.contains(key)).collect()));
        };
        let help = if !riemann_roch && Form::ALL.iter().any(|form| form.name() == name) {
            format!("to demand this form, pass --form {name}")
        } else {
            did_you_mean(name, known.iter().copied())
                .unwrap_or_else(|| format!("the keys are {}", known.join(", ")))
        };
        let message = format!("--require: no answer about {problem} states {}", quote(name));
        Err(Error::input(message).with_help(help))
    }

    /// Those that an accepted claim lacks.
    pub(super) fn missing(&self, claim: &Input, verdict: &Verdict) -> Vec<&'static str> {
        let is_verified = |statement| verdict.verified().contains(&statement);
        let has = |key| match key {
            "basis" => is_verified("basis") || is_verified("same-lattice"),
            // A verdict names the form even if the answer did not.
            "form" => claim.peek(key).is_some(),
            _ => is_verified(key),
        };
        self.0.iter().copied().filter(|&key| !has(key)).collect()
    }
}
