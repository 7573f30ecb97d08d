//! How other systems spell an object: as an assignment, a call or a printed phrase.

use super::printed::scan::offset;
use super::{Text, did_you_mean, read_name};
use crate::control::{Result, quote};

const PROMPTS: [&str; 6] = ["sage:", "julia>", "gp >", ">>>", ">", "?"];

/// The characters outside all brackets, with their positions. An outermost bracket counts as outside.
fn outer_characters(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut depth = 0usize;
    text.char_indices().filter(move |&(_, character)| {
        depth = depth.saturating_sub(usize::from(matches!(character, ')' | ']' | '}')));
        let is_outside = depth == 0;
        depth += usize::from(matches!(character, '(' | '[' | '{'));
        is_outside
    })
}

/// The text before and after the first `mark` that stands outside all brackets.
pub(super) fn split_outer<'a>(text: &Text<'a>, mark: char) -> Option<(Text<'a>, Text<'a>)> {
    let (at, _) = outer_characters(text.as_str()).find(|&(_, character)| character == mark)?;
    Some((text.slice(0..at).trim(), text.slice(at + mark.len_utf8()..text.as_str().len()).trim()))
}

/// Splits `head(inside)` at the pair of these brackets that ends the text.
pub(super) fn split_last_group<'a>(
    text: &Text<'a>,
    [open, close]: [char; 2],
) -> Option<(Text<'a>, Text<'a>)> {
    let written = text.as_str();
    let unclosed = written.strip_suffix(close)?;
    let (at, last) = outer_characters(unclosed).last()?;
    let is_closed = outer_characters(&written[at..]).count() == 2;
    (last == open && is_closed).then(|| (text.slice(0..at).trim(), text.part(unclosed[at + 1..].trim())))
}

/// What stands in these brackets, if they hold the whole text.
pub(super) fn inside<'a>(text: &Text<'a>, brackets: [char; 2]) -> Option<Text<'a>> {
    split_last_group(text, brackets).filter(|(head, _)| head.as_str().is_empty()).map(|(_, inside)| inside)
}

/// The pieces between the outer commas. A comma at the very end adds none.
pub(super) fn items<'a>(text: &Text<'a>) -> Vec<Text<'a>> {
    pieces(text, |_, character| character == ',')
}

fn pieces<'a>(text: &Text<'a>, is_cut: impl Fn(usize, char) -> bool) -> Vec<Text<'a>> {
    let cuts = outer_characters(text.as_str()).filter(|&(at, character)| is_cut(at, character));
    let mut start = 0;
    let piece = |end| text.slice(std::mem::replace(&mut start, end + 1)..end).trim();
    let mut pieces: Vec<Text> = cuts.map(|(at, _)| at).chain([text.as_str().len()]).map(piece).collect();
    pieces.pop_if(|last| last.as_str().is_empty());
    pieces
}

pub(super) fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// The names of an argument such as `'b'`, `"b"`, `:b`, `'b`, `('b',)`, `['u', 'v']` or `'u,v'`.
pub(super) fn read_names(text: &Text) -> Result<Vec<String>> {
    let list = inside(text, ['(', ')']).or_else(|| inside(text, ['[', ']'])).unwrap_or_else(|| text.clone());
    let name = |item: &Text| read_name(&item.part(item.as_str().trim_matches(['\'', '"', ':', ' '])));
    items(&list).iter().map(name).collect()
}

/// The text with `7` for each `Integer(7)`, which is how SageMath's manual writes numbers for Python.
pub(crate) fn with_plain_integers<'a>(text: &Text<'a>) -> Text<'a> {
    const CALL: &str = "Integer(";
    let (mut plain, mut copied, written) = (String::new(), 0, text.as_str());
    for (at, _) in written.match_indices(CALL) {
        let argument = &written[at + CALL.len()..];
        let digits = &argument[..argument.bytes().take_while(u8::is_ascii_digit).count()];
        let is_in_name = |c: char| c.is_alphanumeric() || c == '_' || c == '.';
        let is_closed =
            argument[digits.len()..].strip_prefix(')').is_some_and(|it| !it.starts_with(is_in_name));
        if !digits.is_empty() && is_closed && !written[..at].ends_with(is_in_name) {
            plain.extend([&written[copied..at], digits]);
            copied = at + CALL.len() + digits.len() + 1;
        }
    }
    if copied == 0 { text.clone() } else { text.rewrite(plain + &written[copied..]) }
}

/// The two parts of Magma's `R!value` or of `R(value)`.
pub(super) fn split_coercion<'a>(text: &Text<'a>) -> Option<(Text<'a>, Text<'a>)> {
    split_outer(text, '!').or_else(|| split_last_group(text, ['(', ')']))
}

/// What stands in the parentheses of a tuple, which has more than one item.
pub(super) fn inside_tuple<'a>(text: &Text<'a>) -> Option<Text<'a>> {
    inside(text, ['(', ')']).filter(|tuple| items(tuple).len() > 1)
}

/// The list `[c0, c1, ..]` of a polynomial that is written as `R([c0, c1, ..])`, `R![..]` or `Polynomial([..])`.
pub(super) fn coefficient_list<'a>(text: &Text<'a>) -> Option<Text<'a>> {
    let (maker, list) = split_coercion(text)?;
    let maker = maker.as_str();
    // PARI/GP's `Pol` begins with the highest coefficient.
    let is_ring = is_name(maker) && maker.len() <= 2 && maker.starts_with(char::is_uppercase);
    let is_rising = is_ring || ["Polynomial", "Polrev"].contains(&maker);
    (is_rising && inside(&list, ['[', ']']).is_some()).then_some(list)
}

/// A value, without the prompt and the assignment before it and the semicolon after it.
pub(super) struct Statement<'a> {
    pub value: Text<'a>,
    /// The names in SageMath's `K.<b> =` or Magma's `K<b> :=`.
    pub generators: Vec<String>,
    /// The `b` of Oscar's `K, b =`. The generator is typed so, but prints under the name that the call gives.
    pub alias: Option<String>,
    pub is_magma: bool,
}

impl<'a> Statement<'a> {
    /// `is_value` tells `E = EllipticCurve(..)`, an assignment, from `y = x^2`, which is none.
    pub fn read(text: &Text<'a>, is_value: impl Fn(&Text) -> bool) -> Result<Self> {
        let text = &with_plain_integers(text);
        let written = text.as_str().trim();
        let typed = PROMPTS.iter().find_map(|prompt| written.strip_prefix(prompt)).unwrap_or(written);
        let value = text.part(typed.trim_end_matches(';').trim());
        let mut statement = Self { value, generators: Vec::new(), alias: None, is_magma: false };
        let Some((left, mut value)) = split_outer(&statement.value, '=') else { return Ok(statement) };
        let target = left.as_str().trim_end_matches([':', ' ']);
        let (object, names) = target.split_at(target.find(['.', '<', ',']).unwrap_or(target.len()));
        let generators =
            names.trim_start_matches('.').strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
        let alias = names.strip_prefix(',').map(str::trim).filter(|&alias| is_name(alias) || alias == "_");
        let object = object.trim();
        if let Some((before, _)) = split_outer(&value, ';').filter(|(_, shown)| shown.as_str() == object) {
            value = before;
        }
        let is_magma = left.as_str().ends_with(':');
        let is_assignment =
            generators.is_some() || alias.is_some() || (names.is_empty() && (is_magma || is_value(&value)));
        if is_name(object) && is_assignment {
            statement.generators =
                generators.map_or(Ok(Vec::new()), |names| read_names(&left.part(names)))?;
            statement.alias = alias.filter(|alias| is_name(alias)).map(Into::into);
            (statement.value, statement.is_magma) = (value, is_magma);
        }
        Ok(statement)
    }
}

/// `name(arguments)` or `receiver.name(arguments)`.
pub(super) struct Call<'a> {
    pub text: Text<'a>,
    pub receiver: Option<Text<'a>>,
    /// In lower case and without underscores, so that `NumberField` and `number_field` are one.
    pub name: String,
    pub arguments: Vec<Text<'a>>,
    keywords: Vec<(Text<'a>, Text<'a>)>,
}

impl<'a> Call<'a> {
    pub fn read(text: &Text<'a>) -> Option<Self> {
        let (head, list) = split_last_group(text, ['(', ')'])?;
        let (receiver, name) = match head.as_str().rsplit_once('.') {
            Some((receiver, name)) => (Some(head.part(receiver.trim())), name),
            None => (None, head.as_str()),
        };
        let name = Some(name).filter(|name| is_name(name))?.replace('_', "").to_lowercase();
        let mut call =
            Self { text: text.clone(), receiver, name, arguments: Vec::new(), keywords: Vec::new() };
        // Julia sets keywords apart with a semicolon and Magma with a colon, but `:b` is a name and `:=` binds.
        let is_magma = list.as_str().contains(":=");
        let is_cut = |at: usize, character| match character {
            ':' => is_magma && !list.as_str()[at..].starts_with(":="),
            // The comma of `names='x,y'` is within its quotes.
            ',' => !is_in_quoted_names(list.as_str(), at),
            _ => character == ';',
        };
        for argument in pieces(&list, is_cut) {
            match keyword(&argument) {
                Some(keyword) => call.keywords.push(keyword),
                None => call.arguments.push(argument),
            }
        }
        Some(call)
    }

    /// Removes the keyword that has one of these spellings, and gives its value unless that is Python's `None`.
    pub fn take(&mut self, spellings: &[&str]) -> Result<Option<Text<'a>>> {
        let mut found = self.keywords.extract_if(.., |(key, _)| spellings.contains(&key.as_str()));
        match (found.next(), found.next()) {
            (_, Some((key, _))) => Err(key.error(format!("{} is given twice", quote(key.as_str())))),
            (first, None) => Ok(first.map(|(_, value)| value).filter(|value| value.as_str() != "None")),
        }
    }

    /// The argument at this position, which may be given by a keyword instead.
    pub fn argument(&mut self, position: usize, spellings: &[&str]) -> Result<Option<Text<'a>>> {
        match (self.arguments.get(position).cloned(), self.take(spellings)?) {
            (Some(_), Some(again)) => Err(again.error(format!("`{}` is given twice", spellings[0]))),
            (positional, named) => Ok(positional.filter(|value| value.as_str() != "None").or(named)),
        }
    }

    /// Refuses what has not been used: the arguments past so many, and all keywords but the `harmless` ones.
    pub fn finish(&self, arguments: usize, harmless: &[&str]) -> Result<()> {
        if let Some(extra) = self.arguments.get(arguments) {
            return Err(extra.error(format!("the argument {} is not supported", quote(extra.as_str()))));
        }
        let is_harmless = |key: &Text| harmless.iter().any(|name| name.eq_ignore_ascii_case(key.as_str()));
        let Some((key, _)) = self.keywords.iter().find(|(key, _)| !is_harmless(key)) else { return Ok(()) };
        let error = key.error(format!("the keyword {} is not supported", quote(key.as_str())));
        let known = ["name", "names", "modulus"].into_iter().filter(|&name| name != key.as_str());
        let help = did_you_mean(key.as_str(), known.chain(harmless.iter().copied()));
        Err(error
            .with_help(help.unwrap_or_else(|| "leave it out, if it does not change what is meant".into())))
    }
}

fn is_in_quoted_names(text: &str, comma: usize) -> bool {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    let before = text[..comma].trim_end_matches(is_in_name);
    let after = text[comma + 1..].trim_start();
    let closing = after.trim_start_matches(is_in_name);
    before.len() < comma
        && closing.len() < after.len()
        && ['\'', '"'].into_iter().any(|mark| before.ends_with(mark) && closing.starts_with(mark))
}

/// `key=value`, Magma's `Key := value` or Macaulay2's `Key => value`, but not `y == x`.
fn keyword<'a>(argument: &Text<'a>) -> Option<(Text<'a>, Text<'a>)> {
    let (key, value) = argument.as_str().split_once('=')?;
    let key = key.trim_end_matches([':', ' ']);
    (is_name(key) && !value.starts_with('='))
        .then(|| (argument.part(key), argument.part(value.trim_start_matches('>').trim())))
}

/// What stands in the holes of a pattern such as `finite field in _ of size _`, in any case and spacing. A hole
/// `_` ends at the first match of the words after it, and a hole `*` at the last.
pub(super) fn phrase<'a, const HOLES: usize>(text: &Text<'a>, pattern: &str) -> Option<[Text<'a>; HOLES]> {
    let mut literals = pattern.split(['_', '*']);
    let mut rest = after_words(text.as_str(), literals.next()?)?;
    let mut holes = Vec::new();
    for (mark, literal) in pattern.matches(['_', '*']).zip(literals) {
        let word_starts = rest.split_ascii_whitespace().skip(1).map(|word| offset(rest, word));
        let mut ends = word_starts.filter_map(|at| Some((at, after_words(&rest[at..], literal)?)));
        let (end, after) = match mark {
            _ if literal.is_empty() => (rest.len(), &rest[rest.len()..]),
            "_" => ends.next()?,
            _ => ends.last()?,
        };
        holes.push(text.part(Some(rest[..end].trim()).filter(|hole| !hole.is_empty())?));
        rest = after;
    }
    holes.try_into().ok().filter(|_| rest.trim().is_empty())
}

fn after_words<'t>(text: &'t str, words: &str) -> Option<&'t str> {
    words.split_ascii_whitespace().try_fold(text, |text, word| {
        let (start, rest) = text.trim_ascii_start().split_at_checked(word.len())?;
        let is_whole = rest.bytes().next().is_none_or(|byte| byte.is_ascii_whitespace());
        (start.eq_ignore_ascii_case(word) && is_whole).then_some(rest)
    })
}
