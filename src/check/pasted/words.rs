//! The words, numbers and symbols of a title.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    /// Digits, perhaps with a sign, a decimal point or a denominator.
    Number,
    Symbol,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Word<'t> {
    pub kind: Kind,
    pub text: &'t str,
    /// Whether it follows the one before it without a space.
    pub is_joined: bool,
}

impl Word<'_> {
    /// Whether it is one of the words or symbols of a list that spaces set apart, in any case.
    pub fn is_in(&self, list: &str) -> bool {
        list.split(' ').any(|other| other.eq_ignore_ascii_case(self.text))
    }
}

/// The parts of `weak_popov`, `weak-popov` and `WeakPopov` are words of their own.
pub(super) fn words(text: &str) -> impl Iterator<Item = Word<'_>> {
    let (mut rest, mut last) = (text, Kind::Symbol);
    std::iter::from_fn(move || {
        let spaced = rest.trim_start();
        let is_joined = spaced.len() == rest.len() && rest.len() < text.len();
        let is_link = is_joined
            && spaced.starts_with(['_', '-'])
            && match last {
                Kind::Word => true,
                Kind::Number => spaced[1..].starts_with(char::is_alphabetic),
                Kind::Symbol => false,
            };
        let start =
            if is_link && spaced[1..].starts_with(char::is_alphanumeric) { &spaced[1..] } else { spaced };
        let first = start.chars().next()?;
        let (kind, length) = match number_length(start) {
            0 if first.is_alphabetic() => (Kind::Word, word_length(start)),
            0 => (Kind::Symbol, first.len_utf8()),
            length => (Kind::Number, length),
        };
        let (text, after) = start.split_at(length);
        (rest, last) = (after, kind);
        Some(Word { kind, text, is_joined })
    })
}

fn word_length(text: &str) -> usize {
    let pairs = text.chars().zip(text.char_indices().skip(1));
    let mut ends = pairs
        .filter(|&(last, (_, next))| !next.is_alphabetic() || (last.is_lowercase() && next.is_uppercase()));
    ends.next().map_or(text.len(), |(_, (at, _))| at)
}

fn number_length(text: &str) -> usize {
    let digits = |at: usize| text[at..].bytes().take_while(u8::is_ascii_digit).count();
    let sign = usize::from(text.starts_with('-'));
    let whole = sign + digits(sign);
    if whole == sign {
        return 0;
    }
    let mark = ["//", "/", "."].into_iter().find(|mark| text[whole..].starts_with(mark));
    let after_mark = whole + mark.map_or(0, str::len);
    if digits(after_mark) > 0 { after_mark + digits(after_mark) } else { whole }
}

/// The number of words that a phrase takes, if they begin with it.
pub(super) fn phrase_length(words: &[Word], phrase: &str) -> Option<usize> {
    let length = phrase.split(' ').count();
    let matches = |(part, word): (&str, &Word)| part.eq_ignore_ascii_case(word.text);
    (length <= words.len() && phrase.split(' ').zip(words).all(matches)).then_some(length)
}
