//! The one place where encodings, line ends and typographic characters are dealt with.

use std::borrow::Cow;

pub(super) const NOT_UNICODE: &str = "some bytes are not Unicode: save the file as UTF-8";

/// Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. A code page is never guessed: a byte
/// that is not Unicode becomes U+FFFD, which is harmless in a comment and an error in an entry.
pub(super) fn decode(bytes: Vec<u8>) -> String {
    match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [1..=0xFF, 0, 0, 0, ..] => utf32(&bytes, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0xFF, ..] => utf32(&bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [1..=0xFF, 0, ..] | [1..=0xFF, 1..=0xFF, 1..=0xFF, 0, ..] => {
            utf16(&bytes, u16::from_le_bytes)
        }
        [0xFE, 0xFF, ..] | [0, 1..=0xFF, ..] | [1..=0xFF, 1..=0xFF, 0, 1..=0xFF, ..] => {
            utf16(&bytes, u16::from_be_bytes)
        }
        _ => String::from_utf8(bytes)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (units, rest) = bytes.as_chunks();
    let characters = char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok);
    collect(characters, rest)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let (units, rest) = bytes.as_chunks();
    collect(units.iter().copied().map(unit).map(char::from_u32), rest)
}

fn collect(characters: impl Iterator<Item = Option<char>>, rest: &[u8]) -> String {
    let cut_short = (!rest.trim_ascii().is_empty()).then_some(None);
    characters.chain(cut_short).map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// Gives the text that a tidy editor would have saved. The strings of JSON are left as they are, since a
/// `name` must come back unchanged; those that hold mathematics go through [`to_ascii`] when they are read.
pub(super) fn clean(mut text: String) -> String {
    const ESCAPE: u8 = 0x1B;
    if memchr::memchr2(b'\r', ESCAPE, text.as_bytes()).is_some() {
        text = strip_colours(&text).replace("\r\n", "\n").replace('\r', "\n");
    }
    text.truncate(text.trim_end_matches(['\0', '\x1A']).len());
    let text = if text.is_ascii() { text } else { to_ascii_outside_strings(&text) };
    unfenced(&text).unwrap_or(text)
}

/// What stands in a Markdown code block that is the whole text, on the same lines.
fn unfenced(text: &str) -> Option<String> {
    let (before, rest) = text.split_at(text.len() - text.trim_start().len());
    let inside = rest.strip_prefix("```")?.trim_end().strip_suffix("```")?;
    Some(format!("{before}{}", &inside[inside.find('\n')?..]))
}

fn strip_colours(text: &str) -> String {
    let mut pieces = text.split("\x1B[");
    let first = pieces.next().unwrap_or_default();
    let after_codes = pieces.map(|piece| {
        let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';' || c == '?');
        rest.strip_prefix(|c: char| c.is_ascii_alphabetic()).unwrap_or(rest)
    });
    std::iter::once(first).chain(after_codes).collect()
}

fn to_ascii_outside_strings(text: &str) -> String {
    const CURLY_QUOTES: [char; 3] = ['“', '”', '„'];
    let mut output = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(open) = rest.find(|c| c == '"' || CURLY_QUOTES.contains(&c)) {
        output.push_str(&to_ascii(&rest[..open]));
        let curly = !rest[open..].starts_with('"');
        let mut characters = rest[open..].chars();
        characters.next();
        output.push('"');
        while let Some(character) = characters.next() {
            let closes = character == '"' || (curly && CURLY_QUOTES.contains(&character));
            output.push(if closes { '"' } else { character });
            if closes || character == '\n' {
                break;
            }
            if character == '\\' {
                output.extend(characters.next());
            }
        }
        rest = characters.as_str();
    }
    output + &to_ascii(rest)
}

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Spells typographic mathematics as a keyboard does: `2·t⁻¹ − 1` becomes `2*t^-1 - 1`.
pub(super) fn to_ascii(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }
    let mut output = String::with_capacity(text.len());
    let mut script = None;
    for character in text.chars().filter(|&c| !is_invisible(c)) {
        let previous = script;
        script = raised_or_lowered(character).map(|(mark, _)| mark);
        match raised_or_lowered(character) {
            Some((mark, plain)) => {
                output.extend((script != previous).then_some(mark));
                output.push(plain);
            }
            None => {
                // Without the space, `t²3` would be read as `t^23`.
                output.extend((previous.is_some() && character.is_numeric()).then_some(' '));
                push_plain(&mut output, character);
            }
        }
    }
    Cow::Owned(output)
}

fn is_invisible(character: char) -> bool {
    matches!(character, '\u{FEFF}' | '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}')
}

fn raised_or_lowered(character: char) -> Option<(char, char)> {
    match character {
        '⁻' => Some(('^', '-')),
        '⁺' => Some(('^', '+')),
        '₀'..='₉' => Some(('_', char::from_digit(character as u32 - '₀' as u32, 10)?)),
        _ => Some(('^', char::from_digit(SUPERSCRIPTS.iter().position(|&c| c == character)? as u32, 10)?)),
    }
}

fn push_plain(output: &mut String, character: char) {
    const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;
    match character {
        '−' | '‐'..='―' | '﹣' => output.push('-'),
        '·' | '⋅' | '∙' | '×' | '∗' | '\u{2062}' => output.push('*'),
        '÷' | '⁄' | '∕' => output.push('/'),
        'ˆ' => output.push('^'),
        'ℚ' => output.push_str("QQ"),
        'ℤ' => output.push_str("ZZ"),
        '𝔽' => output.push('F'),
        '∞' => output.push_str("Infinity"),
        '！'..='～' => output.extend(char::from_u32(character as u32 - FULL_WIDTH_OFFSET)),
        '\u{85}' | '\u{2028}' | '\u{2029}' => output.push('\n'),
        _ if character.is_whitespace() && !character.is_ascii() => output.push(' '),
        _ => output.push(character),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        for text in ["\u{FEFF}[t − 1]\r\n", "[t − 1]\r"] {
            let encodings: [Vec<u8>; 5] = [
                text.into(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars().flat_map(|c| (c as u32).to_le_bytes()).collect(),
                text.chars().flat_map(|c| (c as u32).to_be_bytes()).collect(),
            ];
            for bytes in encodings {
                assert_eq!(clean(decode(bytes)), "[t - 1]\n");
            }
        }
    }

    #[test]
    fn typography_is_spelt_plainly() {
        assert_eq!(to_ascii("2·t⁻¹²\u{A0}−\u{200B} 𝔽₇ t²3"), "2*t^-12 - F_7 t^2 3");
    }

    #[test]
    fn strings_keep_their_characters() {
        assert_eq!(clean("{“a”:\u{A0}\"t² \\\" “−\", −1}".into()), "{\"a\": \"t² \\\" “−\", -1}");
    }

    #[test]
    fn a_code_fence_is_dropped() {
        assert_eq!(clean("\n```json\n{}\n```\n".into()), "\n\n{}\n");
    }

    #[test]
    fn colours_are_dropped() {
        assert_eq!(clean("\x1B[0;35m[t]\x1B[0m".into()), "[t]");
    }
}
