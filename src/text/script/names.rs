//! Users' names, made harmless in a script.

use super::System;
use super::entry::replace_words;
use crate::value::formula::Scope;

pub(super) const GREEK: [&str; 22] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu",
    "nu", "xi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// The names that a system cannot take, each with the name that stands for it.
pub(super) struct Renaming(Vec<(String, &'static str)>);

impl Renaming {
    pub fn new(scope: &Scope, system: System) -> Self {
        let all = || scope.variables.iter().chain(&scope.generator);
        let usual: &[&str] = if scope.variables.len() == 1 { &["t", "a"] } else { &["x", "y", "a"] };
        let is_free = |name: &&str| all().all(|used| used != name);
        let mut spare = ["u", "v", "w", "z"].into_iter().filter(is_free);
        let refused = all().zip(usual).filter(|(name, _)| !is_safe(name, system));
        let renamed = refused.map(|(name, &usual)| {
            (
                name.clone(),
                Some(usual).filter(is_free).or_else(|| spare.next()).expect("there are three names at most"),
            )
        });
        Self(renamed.collect())
    }

    pub fn apply(&self, expression: &str) -> String {
        if self.0.is_empty() {
            return expression.into();
        }
        replace_words(expression, |word| {
            self.0.iter().find(|(name, _)| name == word).map_or(word, |(_, new)| new).to_owned()
        })
    }

    pub fn notes(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(|(name, new)| format!("{new} stands for {}", inert(name)))
    }
}

/// A letter with digits is nobody's keyword. The exceptions are the rings of a script, and gp's `I` and `O`.
fn is_safe(name: &str, system: System) -> bool {
    let is_letter = name.trim_end_matches(|c: char| c.is_ascii_digit()).len() == 1;
    match system {
        System::Latex => name.is_ascii(),
        System::Pari if is_letter => !["I", "O"].contains(&name),
        System::Pari => ["alpha", "beta"].contains(&name),
        _ if is_letter => !["k", "K", "R"].contains(&name),
        _ => GREEK.contains(&name) && name != "lambda",
    }
}

/// Text in quotes that cannot end a comment, continue it, or give a directive from inside it.
pub(super) fn inert(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        _ if character.is_ascii_alphanumeric() || " -_.,+/()".contains(character) => character.to_string(),
        _ => format!("\\u{:04x}", u32::from(character)),
    });
    format!("\"{}\"", escaped.collect::<String>())
}
