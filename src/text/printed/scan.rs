//! Brackets, separators and quotation marks.

use crate::text::Text;

/// A pair of brackets with what is between them.
#[derive(Clone, Copy)]
pub(crate) struct Group<'t> {
    pub whole: &'t str,
}

impl<'t> Group<'t> {
    /// The group with which the text begins, and the rest of the text.
    pub fn leading(text: &'t str) -> Option<(Self, &'t str)> {
        text.bytes().next().filter(|&first| opens(first))?;
        let mut depth = 0usize;
        let last = text.bytes().position(|byte| {
            depth = depth + usize::from(opens(byte)) - usize::from(closes(byte));
            depth == 0
        })?;
        let (whole, rest) = text.split_at(last + 1);
        Some((Self { whole }, rest))
    }

    /// The group that the whole text is.
    pub fn only(text: &'t str) -> Option<Self> {
        Self::leading(text.trim_ascii()).filter(|(_, rest)| rest.is_empty()).map(|(group, _)| group)
    }

    pub fn bracket(self) -> u8 {
        self.whole.as_bytes()[0]
    }

    pub fn inside(self) -> &'t str {
        &self.whole[1..self.whole.len() - 1]
    }
}

pub(crate) fn opens(byte: u8) -> bool {
    matches!(byte, b'(' | b'[' | b'{')
}

pub(crate) fn closes(byte: u8) -> bool {
    matches!(byte, b')' | b']' | b'}')
}

/// The bytes that stand outside all brackets and double quotes, with their positions. An outermost opening
/// bracket or quote counts as outside.
pub(crate) fn outer_bytes(text: &str) -> impl Iterator<Item = (usize, u8)> + Clone {
    let (mut depth, mut is_quoted) = (0usize, false);
    text.bytes().enumerate().filter(move |&(_, byte)| {
        let is_outside = depth == 0 && !is_quoted;
        match byte {
            b'"' => is_quoted = !is_quoted,
            _ if opens(byte) => depth += 1,
            _ if closes(byte) => depth = depth.saturating_sub(1),
            _ => {}
        }
        is_outside
    })
}

pub(crate) fn has_outer(text: &str, separator: u8) -> bool {
    memchr::memchr(separator, text.as_bytes()).is_some()
        && outer_bytes(text).any(|(_, byte)| byte == separator)
}

/// Cuts at a separator, outside all brackets and quotes. A separator at the very end adds no piece.
pub(crate) fn split(text: &str, separator: u8) -> impl Iterator<Item = &str> + Clone {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest.take().filter(|text| !text.trim_ascii_start().is_empty())?;
        let Some((at, _)) = outer_bytes(text).find(|&(_, byte)| byte == separator) else { return Some(text) };
        rest = Some(&text[at + 1..]);
        Some(&text[..at])
    })
}

pub(crate) fn unmatched_bracket(text: &str) -> Option<&str> {
    let mut open = Vec::new();
    for (at, byte) in text.bytes().enumerate() {
        if opens(byte) {
            open.push(at);
        } else if closes(byte) {
            let pair = open.pop().map(|start| [text.as_bytes()[start], byte]);
            if !matches!(pair.as_ref(), Some(b"()" | b"[]" | b"{}")) {
                return Some(&text[at..=at]);
            }
        }
    }
    open.pop().map(|at| &text[at..=at])
}

pub(crate) fn unquoted(text: &str) -> &str {
    let inside = |mark| text.strip_prefix(mark)?.strip_suffix(mark);
    inside('"').or_else(|| inside('\'')).map_or(text, str::trim_ascii)
}

/// Where a borrowed part begins in its text.
pub(crate) fn offset(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

/// The part of a text from the start of one borrowed part to the end of another.
pub(crate) fn from_to<'t>(text: &'t str, first: &str, last: &str) -> &'t str {
    &text[offset(text, first)..offset(text, last) + last.len()]
}

/// Splits off the name with which a text begins, which is empty if there is none.
pub(crate) fn leading_name(text: &str) -> (&str, &str) {
    let is_name = text.starts_with(|c: char| c.is_alphabetic() || c == '_');
    let length = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
    text.split_at(if is_name { length } else { 0 })
}

pub(crate) fn is_name(text: &str) -> bool {
    !text.is_empty() && leading_name(text).1.is_empty()
}

pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Spells tall brackets and rules in ASCII, and mends the long numbers that Magma breaks with a backslash.
pub(super) fn with_plain_lines<'a>(text: &Text<'a>) -> Text<'a> {
    let plain = |character| match character {
        '⎛' | '⎜' | '⎝' | '⎡' | '⎢' | '⎣' => Some('['),
        '⎞' | '⎠' | '⎟' | '⎤' | '⎦' | '⎥' => Some(']'),
        '│' => Some('|'),
        '─' => Some('-'),
        '┼' => Some('+'),
        _ => None,
    };
    let written = text.as_str();
    if written.contains("\\\n") && !written.contains("\\\\") {
        text.rewrite(written.replace("\\\n", ""))
    } else if !written.is_ascii() && written.chars().any(|character| plain(character).is_some()) {
        text.rewrite(written.chars().map(|c| plain(c).unwrap_or(c)).collect::<String>())
    } else {
        text.clone()
    }
}
