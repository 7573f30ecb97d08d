//! Finds the variable, and the generator of a field such as `GF(9)`, from the names that entries use.

use super::printed::scan::offset;
use super::{FieldDescription, Lexer, Notation, Text, TextMatrix, Token};
use crate::control::{Limits, Result, quote};
use crate::value::formula::Scope;

/// No entry can use more names than a variable and a generator, but a short form has a word for each power.
const MOST_WORDS: usize = 16;

/// Words that stand for a missing value or a function. They are a variable only if it is named so.
const NO_VARIABLES: [&str; 18] = [
    "mod",
    "nan",
    "na",
    "none",
    "null",
    "nil",
    "true",
    "false",
    "inf",
    "infinity",
    "oo",
    "undefined",
    "sqrt",
    "exp",
    "log",
    "sin",
    "cos",
    "abs",
];

/// Reads the name of a variable or of a generator.
pub(crate) fn read_name(text: &Text) -> Result<String> {
    let mut lexer = Lexer::new(text.as_str());
    match (lexer.advance().0, lexer.advance().0) {
        (Token::Word(name), Token::End) if name != "Mod" => Ok(name.into()),
        _ => Err(text.error(format!("expected a name such as `t`, found {}", quote(text.as_str())))),
    }
}

/// Splits `x2y` into letters with their exponents. A short form never writes the exponent 0 or 1.
pub(super) fn short_pieces(mut word: &str) -> Option<Vec<(&str, &str)>> {
    const MOST_PIECES: usize = 3;
    let mut pieces = Vec::new();
    while let Some(first) = word.chars().next() {
        let (letter, rest) = word.split_at(first.len_utf8());
        let (digits, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
        let is_repeated = pieces.iter().any(|&(earlier, _)| earlier == letter);
        let is_piece = first.is_alphabetic() && digits != "1" && !digits.starts_with('0');
        if !is_piece || is_repeated || pieces.len() == MOST_PIECES {
            return None;
        }
        pieces.push((letter, digits));
        word = rest;
    }
    Some(pieces)
}

/// Whether an exponent follows this name somewhere in the text.
pub(super) fn is_raised(name: &str, text: &str) -> bool {
    let after = |word: &str| Lexer { text, position: offset(text, word) + word.len() }.peek().0;
    words(text).any(|word| word == name && after(word) == Token::Symbol('^'))
}

/// Whether a word such as `x2` may be a short form, for all that the text shows.
pub(super) fn looks_like_power(word: &str, text: &str) -> bool {
    short_pieces(word).is_some_and(|pieces| pieces.iter().any(|(_, digits)| !digits.is_empty()))
        && !is_raised(word, text)
}

/// Whether a name is that of a derivation or a shift in this variable, as `Dx` and `Sn` are.
pub(super) fn is_operator_on(name: &str, variable: &str) -> bool {
    name.strip_prefix(['D', 'd', 'S']).is_some_and(|rest| rest.trim_start_matches('_') == variable)
}

/// A word of an entry.
struct Use<'m, 'a> {
    word: &'m str,
    entry: &'m Text<'a>,
    notation: Notation,
}

/// The scope of some matrices over k(t). The variable is the given one, else the one that the entries use,
/// else `t`. A name that fits nowhere is left for the parser to report.
pub(crate) fn infer_scope(
    field: &FieldDescription,
    variable: Option<&str>,
    matrices: &[&TextMatrix],
    limits: &Limits,
) -> Result<Scope> {
    let is_generator_free = field.extension.is_some() && field.generator().is_none();
    if let (Some(variable), false) = (variable, is_generator_free) {
        return field.scope_with(&[variable], used_generator(field, Some(variable), matrices), limits);
    }
    let generators = field.generator_names().chain(is_generator_free.then_some("a"));
    let known: Vec<&str> = variable.into_iter().chain(generators).collect();
    let uses = distinct_words(matrices, &known, is_generator_free);
    let mut names = names_among(&uses, &known, is_generator_free)?;
    let is_generator_free = is_generator_free && (variable == Some("a") || !names.contains(&"a"));
    // In a number field `zeta4` and `sqrt2` are constants, if of another field.
    let is_constant = |name: &str| {
        let number =
            name.strip_prefix("zeta").or(name.strip_prefix("sqrt")).map(|rest| rest.trim_start_matches('_'));
        field.characteristic.is_zero()
            && field.extension.is_some()
            && number.is_some_and(|number| number.parse::<u64>().is_ok())
    };
    names.retain(|name| !known.contains(name) && !is_constant(name));
    // SageMath's `z2` generates the field of degree 2, and no other.
    let sage_degree = |name: &str| name.strip_prefix('z').and_then(|digits| digits.parse::<usize>().ok());
    let degree = field.extension.as_ref().map(|extension| extension.degree);
    let is_sage_name = |name: &str| is_generator_free && sage_degree(name) == degree;
    let (variable, generator) = match (variable, &names[..]) {
        (None, &[name]) if is_sage_name(name) => ("t", name),
        (None, &[variable, name]) if is_sage_name(name) => (variable, name),
        (None, &[name, variable]) if is_sage_name(name) => (variable, name),
        (Some(variable), &[other]) if is_generator_free => (variable, other),
        (Some(variable), _) => (variable, "a"),
        (None, &[variable @ ("t" | "x"), other] | &[other, variable @ ("t" | "x")])
            if is_generator_free && other != "t" && other != "x" =>
        {
            (variable, other)
        }
        (None, _) if names.is_empty() || names.contains(&"t") => ("t", "a"),
        (None, _) => (names[0], "a"),
    };
    let generator = match field.generator() {
        Some(_) => used_generator(field, Some(variable), matrices),
        None if is_operator_on(generator, variable) => "a",
        None if sage_degree(generator).is_some_and(|own| own > 1) && !is_sage_name(generator) => "a",
        None => generator,
    };
    field.scope_with(&[variable], generator, limits)
}

/// Of the names that the systems give the generator, such as `zeta3` and `z_3`, the first that an entry uses.
fn used_generator<'f>(
    field: &'f FieldDescription,
    variable: Option<&str>,
    matrices: &[&TextMatrix],
) -> &'f str {
    let names: Vec<&str> = field.generator_names().filter(|&name| Some(name) != variable).collect();
    let entries = matrices.iter().flat_map(|matrix| matrix.entries()).take_while(|_| names.len() > 1);
    let used = entries
        .flat_map(|entry| words(entry.as_str()))
        .find_map(|word| names.iter().find(|&&name| name == word));
    used.or(names.first()).copied().or(field.generator()).unwrap_or("a")
}

/// The words of the entries, each once. Ordinary input settles the matter within its first terms.
fn distinct_words<'m, 'a>(
    matrices: &[&'m TextMatrix<'a>],
    known: &[&str],
    is_generator_free: bool,
) -> Vec<Use<'m, 'a>> {
    const ENOUGH_READ: usize = 100;
    let mut uses: Vec<Use> = Vec::new();
    let mut words_read = 0;
    for (matrix, entry) in matrices.iter().flat_map(|&m| m.entries().iter().map(move |entry| (m, entry))) {
        for word in names(entry.as_str()) {
            if uses.iter().all(|seen| seen.word != word) {
                uses.push(Use { word, entry, notation: matrix.notation });
            }
            words_read += 1;
            let is_variable = |seen: &Use| seen.word.chars().count() == 1 && !known.contains(&seen.word);
            let has_generator = !is_generator_free || uses.iter().any(|seen| seen.word == "a");
            let is_settled = words_read > ENOUGH_READ && has_generator && uses.iter().any(is_variable);
            if is_settled || uses.len() == MOST_WORDS {
                return uses;
            }
        }
    }
    uses
}

/// The words of an entry that could be names. The O of `O(t^6)` is none.
pub(super) fn words(entry: &str) -> impl Iterator<Item = &str> {
    let has_letters = entry.bytes().any(|byte| !byte.is_ascii() || byte.is_ascii_alphabetic());
    let mut lexer = Lexer::new(if has_letters { entry } else { "" });
    let words = std::iter::from_fn(move || {
        loop {
            match lexer.advance().0 {
                Token::End => return None,
                Token::Word("O" | "diff") if matches!(lexer.peek().0, Token::Symbol('(' | '[')) => {}
                Token::Word(word) => return Some(word),
                _ => {}
            }
        }
    });
    words.filter(|word| word.len() == 1 || !NO_VARIABLES.iter().any(|other| other.eq_ignore_ascii_case(word)))
}

/// The words that may be taken for a variable or a generator. GAP's `Z(7)` and SageMath's `K(a)` are calls, which
/// would be misread as products.
pub(super) fn names(entry: &str) -> impl Iterator<Item = &str> {
    words(entry).filter(|word| {
        let Some(argument) = entry[offset(entry, word) + word.len()..].strip_prefix('(') else { return true };
        let first_mark = argument.chars().find(|&c| c.is_alphabetic() || c == '(' || c == ')');
        !word.starts_with(char::is_uppercase) && first_mark != Some(')')
    })
}

/// The names that the words stand for: `t2` stands for `t` if anything else shows that it does.
fn names_among<'m>(uses: &[Use<'m, '_>], known: &[&str], is_generator_free: bool) -> Result<Vec<&'m str>> {
    let words_with = |letter: &str| {
        let has_letter = |pieces: Vec<(&str, &str)>| pieces.iter().any(|piece| piece.0 == letter);
        uses.iter().filter(|seen| short_pieces(seen.word).is_some_and(has_letter)).count()
    };
    let is_attested = |letter: &str| known.contains(&letter) || words_with(letter) > 1;
    let mut names = Vec::new();
    for Use { word, entry, notation } in uses {
        let pieces = short_pieces(word).filter(|_| !known.contains(word)).unwrap_or_default();
        let is_short = *notation == Notation::Short
            || pieces.iter().all(|piece| is_attested(piece.0))
            || (pieces.len() > 1 && word.contains(|c: char| c.is_ascii_digit()));
        let is_explicit = entry.as_str().contains(['*', '^']) || (is_generator_free && uses.len() > 1);
        let found = match pieces[..] {
            [_, ..] if is_short => pieces.iter().map(|piece| piece.0).collect(),
            [(letter, digits)] if !digits.is_empty() && !is_explicit => {
                let (name, power) = (quote(word), quote(&format!("{letter}^{digits}")));
                let message = format!("{name} is ambiguous: it can be read as {power} or as a name");
                let help = "name the variable, with the key `variable` or with --variable";
                return Err(entry.part(word).error(message).with_help(help));
            }
            _ => vec![*word],
        };
        for name in found {
            if !names.contains(&name) {
                names.push(name);
            }
        }
    }
    Ok(names)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::Source;

    fn inferred(field: &str, entries: &[&str]) -> Result<String> {
        let limits = Limits::default();
        let (field, rows) = (Source::new("field", field), Source::new("rows", format!("[{entries:?}]")));
        let field = FieldDescription::read(&field.text(), &limits)?;
        let scope = infer_scope(&field, None, &[&TextMatrix::from_text(&rows.text(), &limits)?], &limits)?;
        Ok(scope.names().map(|(name, _)| name).collect::<Vec<_>>().join(" "))
    }

    #[test]
    fn names_are_those_that_the_entries_use() {
        let cases: [(&str, &[&str], &str); 18] = [
            ("QQ", &["NaN", "sqrt(2)"], "t"),
            ("QQ", &["a*t"], "t"),
            ("QQ", &["1", "1e5"], "t"),
            ("QQ", &["1", "Mod(1, 7)*x^2"], "x"),
            ("QQ", &["3z4+1", "z2"], "z"),
            ("QQ", &["theta"], "theta"),
            ("QQ", &["x2^3"], "x2"),
            ("QQ[a]/(a^2-2)", &["a", "as2"], "s a"),
            ("GF(9)", &["a*x"], "x a"),
            ("GF(9)", &["w"], "w a"),
            ("GF(9)", &["z2", "t"], "t z2"),
            ("GF(9)", &["2*z2 + 1"], "t z2"),
            ("GF(9)", &["z2*y"], "y z2"),
            ("GF(16)", &["z2*t"], "t a"),
            ("GF(9)", &["K(2)*t", "Z(3^2)"], "t a"),
            ("GF(9)", &["b(t + 1)"], "t b"),
            ("GF(9)", &["x + g"], "x g"),
            ("GF(9)", &["x + t"], "t a"),
        ];
        for (field, entries, expected) in cases {
            assert_eq!(inferred(field, entries).unwrap(), expected, "{entries:?}");
        }
    }

    #[test]
    fn a_lone_short_form_is_ambiguous() {
        assert!(inferred("QQ", &["t2+1"]).unwrap_err().message().contains("`t^2` or as a name"));
    }
}
