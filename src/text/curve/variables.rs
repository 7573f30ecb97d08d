//! Finds which names of a curve are x and y, from its text alone.

use super::generator::default_generators;
use super::{Shape, WrittenCurve};
use crate::control::{Error, Result, quote};
use crate::text::FieldDescription;
use crate::text::names::{is_raised, looks_like_power, short_pieces, words};

const GREEK: &str = "alpha beta gamma delta zeta eta theta lambda mu nu xi rho sigma tau omega";
/// A curve has three names at most, and short forms of them.
const MOST_WORDS: usize = 64;

impl WrittenCurve<'_> {
    pub(super) fn agreed(&self, given: [String; 2]) -> Result<[String; 2]> {
        let differs =
            |(own, given): &(&Option<String>, &String)| own.as_ref().is_some_and(|own| own != *given);
        let Some((Some(own), other)) = self.variables.iter().zip(&given).find(differs) else {
            return Ok(given);
        };
        let message = format!(
            "the curve calls a variable {}, but the given variables call it {}",
            quote(own),
            quote(other)
        );
        Err(self.text.error(message).with_help("leave out --variables, or give the equation alone"))
    }

    pub(super) fn infer_variables(&self, field: &FieldDescription, used: &[&str]) -> Result<[String; 2]> {
        let has_a = field.extension.is_some() && field.generator().is_none();
        let defaults = default_generators(field);
        let is_constant = |word: &str| {
            field.generator_names().any(|name| name == word)
                || (has_a && defaults.iter().any(|name| name == word))
        };
        let stated = [0, 1].map(|index| self.variables[index].as_deref());
        let is_letter = |letter: &str| {
            used.contains(&letter)
                || is_constant(letter)
                || ["x", "y"].contains(&letter)
                || stated.contains(&Some(letter))
        };
        // Each word with the names that it stands for: `x2y` stands for x and y.
        let meanings = used.iter().flat_map(|&word| match short_pieces(word) {
            Some(pieces)
                if !is_constant(word)
                    && !stated.contains(&Some(word))
                    && !self.is_raised_name(word, &pieces)
                    && pieces.iter().all(|it| is_letter(it.0)) =>
            {
                pieces.into_iter().map(|(letter, _)| letter).collect()
            }
            _ => vec![word],
        });
        let names = distinct(meanings.filter(|name| !is_constant(name)));
        let pair = match (&self.shape, stated) {
            (_, [Some(x), Some(y)]) => Some([x, y]),
            (Shape::Weierstrass(_), [x, y]) => Some([x.unwrap_or("x"), y.unwrap_or("y")]),
            (Shape::Hyperelliptic(_), [_, y]) => {
                self.only_variable(&names).map(|x| [x, y.unwrap_or("y")]).filter(|[x, y]| x != y)
            }
            (Shape::Equation(_), [Some(x), None]) => {
                let others: Vec<&str> = names.iter().copied().filter(|&name| name != x).collect();
                if others.contains(&"y") {
                    Some([x, "y"])
                } else {
                    self.only_variable(&others).map(|y| [x, y])
                }
            }
            (Shape::Equation(_), [None, Some(y)]) if names.contains(&y) => {
                let others: Vec<&str> = names.iter().copied().filter(|&name| name != y).collect();
                let is_lone_power = |name: &&str| others.len() == 1 && self.has_power_of(name);
                self.only_variable(&others).or(others.first().copied().filter(is_lone_power)).map(|x| [x, y])
            }
            (Shape::Equation(equation), _) => self.pair(equation.as_str(), &names),
        };
        // Beside a name such as `x1`, the word `x2` is no power.
        let has_digit = |name: &&str| name.contains(|c: char| c.is_ascii_digit());
        let has_short_form =
            used.iter().any(|word| has_digit(word) && !names.contains(word) && !is_constant(word));
        let pair = pair.filter(|pair| {
            !(has_short_form && pair.iter().any(|name| has_digit(name) && !stated.contains(&Some(name))))
        });
        let pair = pair.ok_or_else(|| self.unclear(&names))?;
        let is_also_power = |word: &&&str| defaults.iter().any(|name| name == **word) && word.len() > 1;
        if let Some(word) = used.iter().find(is_also_power).filter(|_| has_a && pair.contains(&"z")) {
            return Err(self.generator_or_power(word));
        }
        Ok(pair.map(String::from))
    }

    /// A short form has no second exponent, so `x2^3` shows that `x2` is a name.
    fn is_raised_name(&self, word: &str, pieces: &[(&str, &str)]) -> bool {
        matches!(pieces, [(_, digits)] if !digits.is_empty()) && self.has_power_of(word)
    }

    fn has_power_of(&self, name: &str) -> bool {
        self.parts().iter().any(|part| is_raised(name, part.as_str()))
    }

    /// Whether a name looks like a variable, and not like a parameter, a constant or a short form.
    fn may_be_variable(&self, name: &str) -> bool {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        let is_short = self.parts().iter().all(|part| looks_like_power(name, part.as_str()));
        match stem.to_lowercase().as_str() {
            _ if is_short => false,
            "s" | "t" | "u" | "v" | "w" | "x" | "y" | "z" => true,
            "a" | "d" | "e" | "i" | "o" => false,
            _ => (stem.chars().count() == 1 || is_greek(stem)) && self.has_power_of(name),
        }
    }

    /// The one variable among some names; any other name is then a generator or an error.
    fn only_variable<'n>(&self, names: &[&'n str]) -> Option<&'n str> {
        match names {
            [] => Some("x"),
            _ if names.contains(&"x") => Some("x"),
            &[name] => Some(name).filter(|name| self.may_be_variable(name)),
            _ => ["X", "t"].into_iter().find(|usual| names.contains(usual)),
        }
    }

    /// The x and the y of an equation, where custom and its shape leave one reading.
    fn pair<'n>(&self, equation: &str, names: &[&'n str]) -> Option<[&'n str; 2]> {
        let has_both = |pair: &[&str; 2]| pair.iter().all(|name| names.contains(name));
        if names.iter().all(|name| ["x", "y"].contains(name)) {
            return Some(["x", "y"]);
        }
        if let Some(usual) = [["x", "y"], ["X", "Y"]].into_iter().find(has_both) {
            return Some(usual);
        }
        let &[first, second] = names else { return None };
        if !self.may_be_variable(first) || !self.may_be_variable(second) || first.eq_ignore_ascii_case(second)
        {
            return None;
        }
        let solved = solved_for(equation);
        // `w^2 = s^3` is solved for both of its names.
        let right = equation.rsplit('=').next().unwrap_or_default();
        let only_solved = solved.filter(|_| !is_lone_power(right));
        let fits = |&[x, y]: &[&str; 2]| match [x, y].map(str::to_lowercase).each_ref().map(String::as_str) {
            // In the f(t, x) of Bauch's paper, x is the second variable.
            ["x", "t"] => only_solved == Some(y),
            // A z may as well come after y.
            ["z", "y"] => y == first && self.has_power_of(x) && !is_lone_power(right),
            ["x", _] => true,
            [_, "y"] => only_solved != Some(x),
            [_, "x"] | ["y", _] => false,
            ["u", "v"] | ["t", _] => solved != Some(x),
            ["v", "u"] | [_, "t"] => false,
            _ => only_solved == Some(y),
        };
        [[first, second], [second, first]].into_iter().find(fits)
    }

    fn unclear(&self, names: &[&str]) -> Error {
        let shown: Vec<String> = names.iter().take(4).map(|name| quote(name)).collect();
        let (message, [x, y]) = match (&self.shape, names) {
            (Shape::Equation(_), &[first, second]) => (
                format!("it is not clear which of {} is x, and which is y", shown.join(" and ")),
                [second, first],
            ),
            (Shape::Hyperelliptic(_), &[_, _, ..]) => {
                let message = format!(
                    "expected polynomials in one variable, but these have the names {}",
                    shown.join(", ")
                );
                let help = "give the equation itself, and name a constant in the field, as in GF(9, 'b')";
                return self.text.error(message).with_help(help);
            }
            (Shape::Equation(_), &[_, _, _, ..]) => {
                let message = format!(
                    "this curve has the names {}: more than two variables are not supported",
                    shown.join(", ")
                );
                return self.text.error(message).with_help(
                    "name x and y with --variables, and a constant as the field's generator, as in GF(9, 'b'); in a projective equation, set the last variable to 1",
                );
            }
            (Shape::Hyperelliptic(_), &[name]) => (
                format!("it is not clear that {} is the variable x", quote(name)),
                [name, if name == "y" { "z" } else { "y" }],
            ),
            _ => {
                let name = names.first().copied().unwrap_or("y");
                (format!("it is not clear whether {} is x or y", quote(name)), ["x", name])
            }
        };
        self.text
            .error(message)
            .with_help(format!("name x and then y, with the key `variables` or as in --variables {x},{y}"))
    }

    fn generator_or_power(&self, word: &str) -> Error {
        let message = format!(
            "{} is ambiguous: it can be read as the field's generator or as a power of `z`",
            quote(word)
        );
        self.text
            .error(message)
            .with_help(format!("write powers with `^`, or name the generator, as in GF(4, '{word}')"))
    }
}

pub(super) fn distinct<'w>(words: impl Iterator<Item = &'w str>) -> Vec<&'w str> {
    let mut seen = Vec::new();
    for word in words {
        if seen.len() < MOST_WORDS && !seen.contains(&word) {
            seen.push(word);
        }
    }
    seen
}

pub(super) fn is_greek(name: &str) -> bool {
    GREEK.split(' ').any(|letter| letter == name)
}

/// The name that stands alone on the left of an equation such as `w^2 + w = s^3`, and not on the right.
fn solved_for(equation: &str) -> Option<&str> {
    let (left, right) = equation.split_once('=')?;
    let name = words(left).next().filter(|&name| words(left).all(|word| word == name))?;
    // In `s^3 + 1 = w^2`, the side with the constant is not the one that is solved for.
    let is_free = words(right).all(|word| word != name);
    (is_free && (is_lone_power(left) || !is_lone_power(right))).then_some(name)
}

fn is_lone_power(side: &str) -> bool {
    !side.contains(['+', '-', '/', '(']) && words(side).count() == 1
}
