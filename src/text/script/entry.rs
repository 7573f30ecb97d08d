//! Respells the entries that polylat prints, which have explicit `*` and `^` and spaces around their signs.

/// Replaces each name of an expression.
pub(super) fn replace_words(mut expression: &str, replace: impl Fn(&str) -> String) -> String {
    let mut output = String::with_capacity(expression.len());
    while let Some(start) = expression.find(char::is_alphabetic) {
        let (before, rest) = expression.split_at(start);
        let end = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        output.extend([before, &replace(&rest[..end])]);
        expression = &rest[end..];
    }
    output + expression
}

/// Replaces each ratio of integers, such as `1/2`.
pub(super) fn replace_ratios(expression: &str, replace: impl Fn(&str, &str) -> String) -> String {
    let is_digit = |c: char| c.is_ascii_digit();
    let mut pieces = expression.split('/');
    let mut output = String::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let (before, after) = (output.trim_end_matches(is_digit), piece.trim_start_matches(is_digit));
        let is_number = !before.ends_with(|c: char| c.is_alphabetic() || c == '_' || c == '^');
        if is_number && before.len() < output.len() && after.len() < piece.len() {
            let numerator = output.split_off(before.len());
            output.extend([&replace(&numerator, &piece[..piece.len() - after.len()]), after]);
        } else {
            output.extend(["/", piece]);
        }
    }
    output
}

/// Denominators are monic, so only that of a coefficient begins with a digit.
fn fraction_bar(entry: &str) -> Option<usize> {
    entry.as_bytes().windows(2).position(|pair| pair[0] == b'/' && !pair[1].is_ascii_digit())
}

pub(super) fn is_fraction(entry: &str) -> bool {
    fraction_bar(entry).is_some()
}

/// The numerator and the denominator, without their brackets.
pub(super) fn parts(entry: &str) -> [&str; 2] {
    fraction_bar(entry).map_or([entry, "1"], |bar| [&entry[..bar], &entry[bar + 1..]].map(unbracketed))
}

fn unbracketed(text: &str) -> &str {
    let mut depth = 0;
    let closing = text.bytes().position(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    });
    if text.starts_with('(') && closing == Some(text.len() - 1) { &text[1..text.len() - 1] } else { text }
}

/// Brackets the terms of a long sum by the hundreds, as Python and gp recurse once for each term.
pub(super) fn in_short_sums(expression: &str) -> String {
    const MOST_TERMS: usize = 200;
    let mut output = String::with_capacity(expression.len());
    // For each open bracket: where its current run of terms begins, and how many signs that has.
    let mut runs = vec![(0, 0)];
    let mut characters = expression.chars();
    while let Some(character) = characters.next() {
        let (start, signs) = runs.last_mut().expect("the brackets of an answer match");
        if character == ' ' && characters.as_str().starts_with(['+', '-']) {
            *signs += 1;
            if *signs == MOST_TERMS {
                output.insert(*start, '(');
                output.push_str(") + ");
                (*start, *signs) = (output.len(), 0);
                output.extend(characters.by_ref().take("- ".len()).filter(|&sign| sign == '-'));
                continue;
            }
        }
        output.push(character);
        match character {
            '(' => runs.push((output.len(), 0)),
            ')' => drop(runs.pop()),
            _ => {}
        }
    }
    output
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_integers_form_ratios() {
        let marked = replace_ratios("(1/2*z2/3 - 10/31)/t^2/5", |above, below| format!("<{above}:{below}>"));
        assert_eq!(marked, "(<1:2>*z2/3 - <10:31>)/t^2/5");
    }

    #[test]
    fn a_fraction_splits_at_its_bar() {
        assert_eq!(parts("((a + 1)*t + 1/2)/(t^2 + (a + 1))"), ["(a + 1)*t + 1/2", "t^2 + (a + 1)"]);
        assert_eq!(parts("-3/t"), ["-3", "t"]);
        assert_eq!(parts("(a + 1)*t + 1/2"), ["(a + 1)*t + 1/2", "1"]);
    }

    #[test]
    fn long_sums_keep_their_signs() {
        let run = format!("t{}", " - t".repeat(199));
        assert_eq!(in_short_sums(&format!("1/({run} - {run} + 1)")), format!("1/(({run}) + (-{run}) + 1)"));
    }
}
