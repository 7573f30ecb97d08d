//! What a title, a label or a comment states.
//!
//! Known phrases become facts. The rest is harmless only if it has no word of mathematics, no denial, no formula,
//! and no number but those of dates, times and numbered things.

use super::vocabulary::{self, BOOKKEEPING, COUNTED, MONTHS, NUMBER_WORDS, NUMBERED, QUANTITIES, UNITS};
use super::words::{Kind, Word, phrase_length, words};
use super::{Fact, Quantity, code, refusal, rings};
use crate::control::{Result, quote};
use crate::text::printed::{frame, scan};
use crate::text::{Text, read_form};

/// Each phrase looks at the whole line, so their number is bounded.
const MOST_PHRASES: usize = 400;

/// The facts of a part of a line.
pub(super) fn facts<'a>(part: &Text<'a>, line: &Text<'a>) -> Result<Vec<Fact<'a>>> {
    let text = part.as_str();
    if let Some((Some(role), "")) = vocabulary::heading(text) {
        return Ok(vec![Fact::Role(role)]);
    }
    if is_about_the_run(text) {
        return Ok(Vec::new());
    }
    let labelled = text.split_once(':').map(|(label, value)| (label.trim().to_lowercase(), value.trim()));
    match labelled.as_ref().map(|(label, value)| (label.as_str(), *value)) {
        Some(("form", value)) => return Ok(vec![Fact::Form(read_form(&part.part(value))?)]),
        Some(("field", value)) => return Ok(vec![Fact::Field(part.part(value))]),
        Some(("modulus" | "curve", value)) => return Ok(vec![Fact::Relation(part.part(value))]),
        None if text.contains(" defined by ") && text.contains('^') => {
            return Ok(vec![Fact::Relation(part.clone())]);
        }
        _ => {}
    }
    let mut words: Vec<Word> = words(text).collect();
    words.dedup_by(|next, rule| next.text == rule.text && rule.is_in("= - _ * + # ~"));
    let mut title = Title { part, line, words: &words, at: 0, facts: Vec::new() };
    for _ in 0..MOST_PHRASES {
        if title.at == words.len() {
            return Ok(title.facts);
        }
        title.at += title.read_next()?;
    }
    Err(refusal(line, "it is too long for a title"))
}

/// The facts of each name in some code, so that `my_popov` states as much as `my Popov` does.
pub(super) fn facts_of_names<'a>(code: &Text<'a>, line: &Text<'a>) -> Result<Vec<Fact<'a>>> {
    let names = code::names(code.as_str()).map(|(name, _)| name);
    let plain = names
        .filter(|name| name.len() > 1 && rings::leading_field(name).is_none() && !name.contains("Field"));
    Ok(plain.map(|name| facts(&code.part(name), line)).collect::<Result<Vec<_>>>()?.concat())
}

/// Lines of a fixed shape that state nothing: polylat's own notes, a banner, a doctest's tag, an author, an address, a commit.
fn is_about_the_run(text: &str) -> bool {
    let is_one_word = |rest: &str| !rest.trim().contains(' ');
    let after = |start: &str| {
        text.get(..start.len()).filter(|it| it.eq_ignore_ascii_case(start)).map(|_| &text[start.len()..])
    };
    text.starts_with("name:")
        || (frame::is_banner(text) && text.split(' ').all(|piece| piece.starts_with('/') || is_plain(piece)))
        || (text.starts_with("verification: {verdict:") && text.ends_with('}'))
        || is_renaming(text)
        || after("sep=").is_some_and(|rest| rest.len() <= 1)
        || ["needs sage.", "optional - ", "http://", "https://"]
            .iter()
            .any(|start| after(start).is_some_and(|rest| rest.split(' ').all(|word| !scan::is_digits(word))))
        || after("commit").is_some_and(|rest| {
            is_one_word(rest) && rest.trim_matches([':', ' ']).bytes().all(|byte| byte.is_ascii_hexdigit())
        })
        || after("author:").is_some_and(|rest| {
            rest.split(' ').all(|name| !name.starts_with(|c: char| c.is_lowercase() || c.is_numeric()))
        })
}

fn is_plain(text: &str) -> bool {
    let words: Vec<Word> = words(text).collect();
    (0..words.len()).all(|at| !vocabulary::is_loaded(&words[at..]))
}

/// The note `t stands for "θ"` in polylat's scripts.
fn is_renaming(text: &str) -> bool {
    let quoted =
        scan::leading_name(text).1.strip_prefix(" stands for \"").and_then(|rest| rest.strip_suffix('"'));
    quoted.is_some_and(|name| !name.contains(' '))
}

struct Title<'t, 'a> {
    part: &'t Text<'a>,
    line: &'t Text<'a>,
    words: &'t [Word<'t>],
    at: usize,
    facts: Vec<Fact<'a>>,
}

impl<'a> Title<'_, 'a> {
    /// Reads what comes next, and gives the number of words that it took.
    fn read_next(&mut self) -> Result<usize> {
        let rest = &self.words[self.at..];
        if let Some(predicate) = vocabulary::unknown_predicate(rest) {
            return Err(self.unknown(predicate));
        }
        let found = match self.value()? {
            None => self
                .field()
                .or_else(|| self.characteristic())
                .or_else(|| shape(rest))
                .or_else(|| vocabulary::phrase(rest)),
            value => value,
        };
        if let Some((fact, length)) = found {
            self.facts.push(fact);
            return Ok(length);
        }
        if let Some(length) = bookkeeping_length(rest) {
            return Ok(length);
        }
        let word = &rest[0];
        let is_harmless = match word.kind {
            Kind::Number => self.is_harmless_number(),
            Kind::Word if word.is_in(NUMBER_WORDS) => self.is_harmless_number(),
            Kind::Word => !vocabulary::is_loaded(rest),
            Kind::Symbol => self.is_harmless_symbol(),
        };
        if is_harmless { Ok(1) } else { Err(self.unknown(word)) }
    }

    fn unknown(&self, word: &Word) -> crate::control::Error {
        refusal(self.line, &format!("polylat does not verify what {} states here", quote(word.text)))
    }

    /// A quantity with its value, such as `rank: 2` or `the minima are 1, 3/2`.
    fn value(&self) -> Result<Option<(Fact<'a>, usize)>> {
        let words = &self.words[self.at..];
        let named = |&(name, quantity, nouns): &(&str, _, &'static str)| {
            Some((phrase_length(words, name)?, quantity, nouns))
        };
        let Some((mut at, quantity, nouns)) = QUANTITIES.iter().find_map(named) else { return Ok(None) };
        let is_link =
            |word: &&Word| word.is_in(": = is are equals of the this ( ) * ` $") || word.is_in(nouns);
        at += words[at..].iter().take_while(is_link).count();
        let is_list = matches!(quantity, Quantity::Minima | Quantity::Weights | Quantity::InfinitePlaces);
        let is_in_list = |word: &&Word| word.kind == Kind::Number || word.is_in(", [ ] ( ) { } and");
        let length = if is_list { words[at..].iter().take_while(is_in_list).count() } else { 1 };
        let value = words.get(at..at + length).unwrap_or_default();
        let numbers: Vec<&Word> = value.iter().filter(|word| word.kind == Kind::Number).collect();
        let is_empty_list = is_list && phrase_length(value, "[ ]").is_some();
        let is_formula = value
            .windows(2)
            .any(|pair| pair[1].is_joined && pair.iter().all(|word| word.kind == Kind::Number));
        if (numbers.is_empty() && !is_empty_list)
            || is_formula
            || !vocabulary::may_precede(quantity, &self.words[..self.at])
        {
            return Err(self.unknown(&words[0]));
        }
        if let Some(word) = continuation(&words[at + length - 1..]) {
            return Err(self.unknown(word));
        }
        let numbers = numbers.iter().map(|number| self.part.part(number.text)).collect();
        Ok(Some((Fact::Value(quantity, numbers), at + length)))
    }

    /// `mod 7` or `p = 7`.
    fn characteristic(&self) -> Option<(Fact<'a>, usize)> {
        let words = &self.words[self.at..];
        let length = ["mod", "modulo", "p ="].into_iter().find_map(|phrase| phrase_length(words, phrase))?;
        let prime = words
            .get(length)
            .filter(|word| word.kind == Kind::Number && continuation(&words[length..]).is_none())?;
        Some((Fact::Value(Quantity::Characteristic, vec![self.part.part(prime.text)]), length + 1))
    }

    fn field(&self) -> Option<(Fact<'a>, usize)> {
        let (text, words) = (self.part.as_str(), &self.words[self.at..]);
        if let Some(length) = phrase_length(words, "the rationals") {
            return Some((Fact::Field(self.part.rewrite("QQ")), length));
        }
        let field = rings::leading_field(&text[scan::offset(text, words[0].text)..])?;
        let end = scan::offset(text, field) + field.len();
        let length = words.iter().take_while(|word| scan::offset(text, word.text) < end).count();
        Some((Fact::Field(self.part.part(field)), length))
    }

    fn is_harmless_number(&self) -> bool {
        let (before, [number, after @ ..]) = self.words.split_at(self.at) else { return false };
        let last = before.last();
        let is_in_name = number.is_joined && last.is_some_and(|word| word.kind == Kind::Word);
        let is_ordinal = before.iter().all(|word| word.kind == Kind::Symbol)
            && scan::is_digits(number.text)
            && matches!(after, [mark, next, ..] if mark.is_in(") .") && next.kind == Kind::Word);
        is_in_name
            || is_ordinal
            || is_year(number)
            || last.is_some_and(|word| word.is_in("#") || word.is_in(MONTHS))
            || after.first().is_some_and(|word| word.is_in(UNITS) || word.is_in(MONTHS))
    }

    /// A formula states something, and so does a label whose value has no word.
    fn is_harmless_symbol(&self) -> bool {
        let (before, [symbol, after @ ..]) = self.words.split_at(self.at) else { return false };
        let has_operand = |words: &[Word]| words.iter().any(|word| word.kind != Kind::Symbol);
        let is_between = has_operand(before) && has_operand(after);
        match symbol.text {
            "^" | "=" | "≤" | "≥" | "≠" | "⊂" | "⊆" | "∈" => !is_between,
            "+" | "<" | ">" => !is_between || symbol.is_joined || self.line.as_str().starts_with('$'),
            ":" if is_between => {
                let is_word = |word: &Word| word.kind == Kind::Word && word.text.chars().count() > 1;
                after.iter().any(is_word) || after.iter().any(is_year)
            }
            _ => true,
        }
    }
}

/// The word by which a value goes on, as in `2e3`, `2 - k` or `1, 2, ...`. The words begin with the value's last.
fn continuation<'w, 't>(words: &'w [Word<'t>]) -> Option<&'w Word<'t>> {
    let (last, after) = words.split_first()?;
    let next = after.first()?;
    if (next.is_joined && next.kind != Kind::Symbol && last.kind == Kind::Number && next.text.len() < 3)
        || phrase_length(after, ". .").is_some()
    {
        return Some(next);
    }
    let word = after.iter().find(|word| !word.is_in(", ; . : ( ) [ ] { } * ` $ - \" ' / ="))?;
    let is_operand = word.text.chars().count() < 2 || word.kind != Kind::Word;
    (is_operand || word.is_in("or plus minus times less more oo inf etc at each twice million"))
        .then_some(word)
}

/// `3 x 2`, `3×2`, `3 by 2`, or Julia's `3-element`.
fn shape<'a>(words: &[Word]) -> Option<(Fact<'a>, usize)> {
    if words.get(1)?.is_in("element") {
        return Some((Fact::Count(words[0].text.parse().ok()?), 2));
    }
    let [rows, times, columns, ..] = words else { return None };
    let shape = [rows.text.parse().ok()?, columns.text.parse().ok()?];
    times.is_in("x * by").then_some((Fact::Shape(shape), 3))
}

fn is_year(word: &Word) -> bool {
    word.text.len() == 4 && word.text.parse().is_ok_and(|year: u32| (1970..2100).contains(&year))
}

/// The length of `Example 3`, `time = 1,024`, `2024-03-05` or `12:03`, if the words begin so.
fn bookkeeping_length(words: &[Word]) -> Option<usize> {
    let is_number = |word: &Word| word.kind == Kind::Number || word.is_in(NUMBER_WORDS);
    let joined_length = |words: &[Word]| {
        let is_part =
            |word: &&Word| word.is_joined && (word.kind == Kind::Number || word.is_in(". : / , t z"));
        1 + words[1..].iter().take_while(is_part).count()
    };
    match words {
        [first, ..] if first.kind == Kind::Number => {
            let parts = &words[..joined_length(words)];
            let is_clock =
                matches!(parts, [_, colon, minutes, ..] if colon.text == ":" && minutes.text.len() == 2);
            let pieces = || {
                parts
                    .iter()
                    .flat_map(|part| part.text.split(['.', '/', '-']))
                    .filter(|piece| scan::is_digits(piece))
            };
            let is_date = pieces().count() >= 3 && pieces().any(|piece| piece.len() == 4);
            let has_comma = parts[..parts.len() - 1].iter().any(|part| part.text == ",");
            ((is_clock || is_date) && !has_comma).then_some(parts.len())
        }
        [noun, number, ..] if is_number(number) && (noun.is_in(NUMBERED) || noun.is_in(BOOKKEEPING)) => {
            let length = 1 + joined_length(&words[1..]);
            match &words[length..] {
                _ if shape(&words[1..]).is_some() => None,
                [things, ..] if things.is_in(COUNTED) => None,
                [of, total, ..]
                    if of.is_in("of") && is_number(total) && shape(&words[length + 1..]).is_none() =>
                {
                    Some(length + 2)
                }
                _ => Some(length),
            }
        }
        [label, mark, number, ..] if is_number(number) => {
            let is_label =
                (label.is_in(BOOKKEEPING) && mark.is_in(": =")) || (label.is_in("no") && mark.is_in("."));
            let length = 2 + joined_length(&words[2..]);
            let is_size =
                shape(&words[2..]).is_some() || words.get(length).is_some_and(|things| things.is_in(COUNTED));
            (is_label && !is_size).then_some(length)
        }
        _ => None,
    }
}
