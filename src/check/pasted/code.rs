//! As much of the syntax of other systems' commands as it takes to see what they show.

use crate::text::Text;
use crate::text::printed::scan;
use crate::text::printed::scan::{Group, leading_name};

/// `f(x)`, `M.f(x)` or Maple's `f[row](x)`.
pub(super) struct Call<'t> {
    pub receiver: Option<&'t str>,
    pub name: &'t str,
    pub index: Option<&'t str>,
    pub arguments: Vec<Argument<'t>>,
}

#[derive(Clone, Copy)]
pub(super) struct Argument<'t> {
    pub keyword: Option<&'t str>,
    pub value: &'t str,
}

impl<'t> Call<'t> {
    /// The call that is the last step of an expression, unless an operator joins it to something else.
    pub fn last_of(expression: &'t str) -> Option<Self> {
        let (before, arguments) = trailing_group(expression)?;
        let (before, index) = match trailing_group(before).filter(|(_, index)| index.bracket() == b'[') {
            Some((before, index)) if arguments.bracket() == b'(' => (before, Some(index.inside())),
            _ => (before, None),
        };
        let (prefix, name) = before
            .split_at(before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_' || c == '!').len());
        // Mathematica calls with square brackets, and its names have capitals.
        let is_call = arguments.bracket() == b'('
            || (name.len() > 2
                && name.starts_with(char::is_uppercase)
                && expression[before.len()..].starts_with('['));
        let receiver = prefix.strip_suffix('.');
        let is_alone = match receiver {
            Some(receiver) => !scan::outer_bytes(receiver).any(|(_, byte)| b" +-*/^~".contains(&byte)),
            None => prefix.is_empty() || prefix.strip_suffix(":-").is_some_and(scan::is_name),
        };
        (is_call && is_alone && !leading_name(name).0.is_empty()).then(|| Self {
            receiver,
            name,
            index,
            arguments: self::arguments(arguments.inside()),
        })
    }

    /// What the call is applied to, and its further arguments.
    pub fn operands(&self) -> (Option<&'t str>, &[Argument<'t>]) {
        match (self.receiver, self.arguments.split_first()) {
            (None, Some((first, rest))) if first.keyword.is_none() => (Some(first.value), rest),
            _ => (self.receiver, &self.arguments),
        }
    }
}

/// The group with which a text ends, and what stands before it.
pub(super) fn trailing_group(text: &str) -> Option<(&str, Group<'_>)> {
    let (start, _) = scan::outer_bytes(text).last().filter(|&(_, byte)| scan::opens(byte))?;
    Some((text[..start].trim_ascii_end(), Group::only(&text[start..])?))
}

pub(super) fn arguments(inside: &str) -> Vec<Argument<'_>> {
    let pieces = scan::split(inside, b',').flat_map(|piece| scan::split(piece, b';')).map(str::trim_ascii);
    let argument = |piece| match assignment(piece) {
        Some((keyword, value)) => {
            Argument { keyword: Some(keyword), value: value.trim_start_matches(['>', ' ']) }
        }
        None => Argument { keyword: None, value: piece },
    };
    pieces.map(argument).collect()
}

/// The two sides of `P = ..` or `P := ..`.
pub(super) fn assignment(statement: &str) -> Option<(&str, &str)> {
    let (at, _) = scan::outer_bytes(statement).find(|&(_, byte)| byte == b'=')?;
    let (target, value) = (&statement[..at], &statement[at + 1..]);
    (!value.starts_with('=') && !target.ends_with('!'))
        .then(|| (target.trim_end_matches(':').trim_ascii(), value.trim_ascii()))
}

/// Whether a name is in a list that spaces set apart.
pub(super) fn is_in(list: &str, name: &str) -> bool {
    list.split_ascii_whitespace().any(|listed| listed == name)
}

/// A text without the parentheses that hold all of it.
pub(super) fn without_parentheses(text: &str) -> &str {
    Group::only(text).filter(|group| group.bracket() == b'(').map_or(text, Group::inside)
}

/// Each name of a text, with all that follows it.
pub(super) fn names(mut text: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        let (name, rest) = leading_name(&text[text.find(|c: char| c.is_alphabetic() || c == '_')?..]);
        text = rest;
        Some((name, rest))
    })
}

/// A formula with the value of each variable that has one in its place.
pub(super) fn substituted<'a>(formula: &str, value_of: &dyn Fn(&str) -> Option<Text<'a>>) -> String {
    let (mut written, mut copied) = (String::new(), 0);
    for (name, _) in names(formula).filter(|(_, rest)| !rest.starts_with('(')) {
        let Some(value) = value_of(name) else { continue };
        let start = scan::offset(formula, name);
        written.extend([&formula[copied..start], "(", value.as_str(), ")"]);
        copied = start + name.len();
    }
    written + &formula[copied..]
}

/// A command without its comment, and the comment.
pub(super) fn split_comment(command: &str) -> (&str, &str) {
    let starts = ["#", " // ", ";//", " -- ", "\\\\", "/*", "(*"]
        .into_iter()
        .filter_map(|mark| Some((command.find(mark)?, mark)))
        // Python's `f(*arguments)` opens no comment of Mathematica's.
        .filter(|&(at, mark)| mark != "(*" || command[at..].contains("*)"));
    starts.min().map_or((command, &command[command.len()..]), |(at, mark)| {
        (&command[..at], &command[at + mark.len()..])
    })
}

/// The items of `[3, 0]`, `(3, 0)`, `vector([3, 0])` or `[0]*2`.
pub(super) fn list_items(value: &str) -> Option<Vec<&str>> {
    const MOST_REPEATS: usize = 10_000;
    if let Some((list, rest)) =
        Group::leading(value).filter(|(list, rest)| list.bracket() == b'[' && !rest.is_empty())
    {
        let times = rest
            .trim_ascii()
            .strip_prefix('*')?
            .trim_ascii()
            .parse()
            .ok()
            .filter(|&times| times <= MOST_REPEATS)?;
        return Some(list.inside().trim_ascii())
            .filter(|item| !item.contains(','))
            .map(|item| vec![item; times]);
    }
    let wrapped = Call::last_of(value).filter(|call| ["vector", "list", "tuple"].contains(&call.name));
    let list = wrapped.and_then(|call| call.arguments.last().map(|argument| argument.value)).unwrap_or(value);
    Some(scan::split(Group::only(list)?.inside(), b',').map(str::trim_ascii).collect())
}
