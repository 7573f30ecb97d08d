//! What stands around a printed matrix: prompts, titles, labels, comments and type lines.
//!
//! A line is set apart only if it cannot be a row, for a lost row would change the answer silently. In a problem
//! such a line is dropped. In a claim it is read for what it states.

use super::scan::{is_digits, is_name, leading_name};
use super::{Reader, aligned, calls, lists, scan, singular};
use crate::control::{Error, Result};

const PROMPTS: [&str; 8] = ["sage:", "....:", ">>>", "gp >", ">", "?", "$ ", "... "];
const COMMENTS: [&str; 8] = ["#", "//", "/*", "-- ", "\\\\ ", "% ", "```", "~~~"];

/// The matrix itself, without the lines above and below it and without its label.
pub(super) fn body<'r>(reader: &Reader<'r, '_>) -> Result<&'r str> {
    let whole = reader.text.as_str();
    let mut rest = without_footer(whole);
    loop {
        let (line, below) = rest.split_once('\n').unwrap_or((rest, &rest[rest.len()..]));
        let line = line.trim_ascii();
        if is_summary(line) {
            let error = reader.error(line, "SageMath printed the size of this matrix, and not its entries");
            return Err(error.with_help("print it in full, with `print(M.str())`"));
        }
        if is_exponents(line)
            && (has_label(below) || scan::Group::leading(below.trim_ascii_start()).is_some())
        {
            return Err(raised_exponents(reader, line));
        }
        if line.starts_with("form: ") {
            let error = reader.error(line, "this is an answer of polylat's, and not a matrix");
            return Err(error.with_help("give the rows of its basis alone"));
        }
        if labels_numbers(line) {
            let error = reader.error(line, "expected only a matrix, but this line gives other numbers");
            return Err(error.with_help("weights are given with --weights, or in a JSON object"));
        }
        if rest.is_empty() {
            return typed_matrix(whole).ok_or_else(|| no_matrix(reader));
        }
        if let Some(row) = after_prompt(line).filter(|typed| is_aligned_row(typed)) {
            rest = &rest[scan::offset(rest, row)..];
            break;
        }
        if !is_noise(line) && !is_title(line, below) {
            break;
        }
        rest = below;
    }
    let body = without_label(rest.trim_ascii()).trim_end_matches(';').trim_ascii_end();
    if body.is_empty() || (is_name(body) && is_word(body)) { Err(no_matrix(reader)) } else { Ok(body) }
}

/// Whether every line is one that may stand above a matrix, and none could be a row of one.
pub(crate) fn is_frame(text: &str) -> bool {
    text.lines().map(str::trim_ascii).all(|line| is_noise(line) || (has_word(line) && is_title(line, "[0]")))
}

/// Whether a text begins as a matrix in brackets or a call does.
pub(crate) fn is_written_matrix(text: &str) -> bool {
    text.starts_with(['[', '{', '<']) || calls::is_call(text)
}

/// What a line says after the mark of a comment.
pub(crate) fn after_comment_mark(line: &str) -> Option<&str> {
    COMMENTS.iter().find_map(|start| line.strip_prefix(start))
}

fn no_matrix(reader: &Reader) -> Error {
    let help = "a matrix is such as [[t, 1], [0, t]], or what a computer algebra system prints";
    reader.text.trim().error("expected a JSON object or a matrix").with_help(help)
}

pub(super) fn raised_exponents(reader: &Reader, line: &str) -> Error {
    reader
        .error(line, "these numbers can be exponents of the line below, or no part of the matrix, or a row")
        .with_help("print each entry on one line: `print(M)` in SymPy, `toString M` in Macaulay2")
}

/// A matrix that was typed after a prompt, in a text of that line alone.
fn typed_matrix(whole: &str) -> Option<&str> {
    let typed = after_prompt(Some(whole.trim_ascii()).filter(|line| !line.contains('\n'))?)?;
    let body = without_label(typed.trim_ascii()).trim_end_matches(';');
    (body.contains(['[', '{']) || body.starts_with('<')).then_some(body)
}

fn without_footer(mut text: &str) -> &str {
    let mut is_above_type = false;
    while let Some((above, line)) = text.trim_ascii_end().rsplit_once('\n') {
        let line = line.trim_ascii();
        let is_type = after_type_label(line).is_some();
        // Macaulay2 writes the ranks of its type line as exponents, on the line above.
        let are_ranks = is_above_type && is_exponents(line);
        if !(is_type || are_ranks || is_noise(line)) || is_quoted_row(line) {
            break;
        }
        (text, is_above_type) = (above, is_type);
    }
    text.trim_ascii_end()
}

/// Below a matrix, `> [0 t]` is a row in a quoted message, and `... 5 more rows` stands for rows.
pub(crate) fn is_quoted_row(line: &str) -> bool {
    let typed = after_prompt(line).map(str::trim_ascii).unwrap_or_default();
    let is_continuation = line.starts_with('.') && !typed.is_empty();
    is_continuation
        || typed.starts_with(['[', '{', '(', '|', '<'])
        || (line.starts_with('>') && typed.contains(',')) && !typed.ends_with([';', ':']) && !has_word(typed)
}

/// No system takes `[t 1]` as a command, so after a prompt it is the first row.
fn is_aligned_row(typed: &str) -> bool {
    let is_row = |row: scan::Group| row.bracket() == b'[' && aligned::cells(row.inside()).nth(1).is_some();
    scan::Group::only(typed).is_some_and(is_row) && !typed.contains([',', ';']) && !has_word(typed)
}

pub(crate) fn is_exponents(line: &str) -> bool {
    !line.is_empty() && line.split_ascii_whitespace().all(is_digits)
}

fn is_summary(line: &str) -> bool {
    line.starts_with(|c: char| c.is_ascii_digit())
        && (line.contains(" dense matrix over ") || line.contains(" sparse matrix over "))
}

fn is_noise(line: &str) -> bool {
    let is_rule = line.len() > 2 && line.bytes().all(|byte| b"-=_".contains(&byte));
    line.bytes().all(|byte| b",;\t \"".contains(&byte))
        || is_rule
        || ["time = ", "cpu time = ", "Time: ", "Total time: ", "sep=", "**"]
            .iter()
            .any(|start| line.starts_with(start))
        || after_comment_mark(line).is_some()
        || after_prompt(line).is_some()
        || is_declaration(line)
        || is_banner(line)
        || is_echo_of_ring(line)
}

/// What a system prints when it starts, loads a library or ends.
pub(crate) fn is_banner(line: &str) -> bool {
    const STARTS: [&str; 9] = [
        "SageMath version ",
        "Using Python ",
        "Type \"help()\"",
        "Exiting Sage ",
        "Magma V",
        "Type ? for help",
        "Macaulay2, version ",
        "** loaded ",
        "** redefining ",
    ];
    let text = line.trim_start_matches(['|', '│', ' ']);
    let is_border = line.starts_with(['┌', '└']) && !line.contains(char::is_alphanumeric);
    is_border || line.trim_end_matches(['.', '!']) == "Done" || STARTS.iter().any(|it| text.starts_with(it))
}

/// Macaulay2's `o1 = R` with its type line, or the ring and the variable that Oscar prints as a pair.
fn is_echo_of_ring(line: &str) -> bool {
    let is_ring = |name: &str| is_name(name) && (name.starts_with(char::is_uppercase) || name == "kk");
    numbered(line, "o").and_then(|rest| rest.strip_prefix(" = ")).is_some_and(is_ring)
        || after_type_label(line).is_some_and(|kind| kind.ends_with("Ring") || kind.ends_with("Field"))
        || ["(Univariate ", "(Finite field ", "(Rational function field "]
            .iter()
            .any(|it| line.starts_with(it))
}

/// Whether a line of a script declares a field, a ring or a variable.
pub(crate) fn is_declaration(line: &str) -> bool {
    const MARKS: [&str; 8] =
        ["= GF(", "= QQ", "= Rationals(", "= '", "Ring(", "Field(", ".gen()", "varlower("];
    let declares = || MARKS.iter().any(|mark| line.contains(mark)) && !line.contains("atrix");
    line.starts_with("ring ")
        || line.starts_with("minpoly")
        || (!leading_name(line).0.is_empty() && declares())
}

/// What follows `prefix` and a number.
fn numbered<'t>(line: &'t str, prefix: &str) -> Option<&'t str> {
    let digits = line.strip_prefix(prefix)?;
    Some(digits.trim_start_matches(|c: char| c.is_ascii_digit())).filter(|rest| rest.len() < digits.len())
}

pub(crate) fn after_prompt(line: &str) -> Option<&str> {
    let after_clock = || numbered(numbered(line, "(")?, ":")?.strip_prefix(") gp >");
    let numbered_prompts = [("i", " :"), ("In [", "]:"), ("In[", "]:="), ("(%i", ")")];
    let (name, after_name) = leading_name(line);
    (PROMPTS.iter().find_map(|prompt| line.strip_prefix(prompt)))
        .or_else(|| numbered_prompts.iter().find_map(|(start, end)| numbered(line, start)?.strip_prefix(end)))
        .or_else(|| after_name.strip_prefix('>').filter(|_| !name.is_empty()))
        .or_else(after_clock)
}

/// What follows `%3 =`, `o5 =` or `Out[2]:`.
pub(crate) fn after_output_label(text: &str) -> Option<&str> {
    let labels = [("%", " ="), ("o", " ="), ("Out[", "]:"), ("Out[", "]="), ("(%o", ")")];
    labels.iter().find_map(|(start, end)| numbered(text, start)?.strip_prefix(end))
}

/// What follows Macaulay2's `o5 :`.
pub(crate) fn after_type_label(line: &str) -> Option<&str> {
    numbered(line, "o")?.strip_prefix(" :")
}

fn has_label(text: &str) -> bool {
    let text = text.trim_ascii_start();
    without_label(text).len() < text.len()
}

/// Drops `%3 =`, `o5 =`, `Out[2]:`, `M :=` or `Reduced basis:`.
fn without_label(text: &str) -> &str {
    let named = || {
        let rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_' || c == ' ');
        let rest = [":=", "=", ":"].iter().find_map(|mark| rest.strip_prefix(mark));
        rest.filter(|_| !leading_name(text).0.is_empty())
    };
    let rest = after_output_label(text).or_else(named).map_or(text, str::trim_ascii_start);
    // Macaulay2 shows a module as the image of a matrix.
    rest.strip_prefix("image ").unwrap_or(rest)
}

/// Whether a name is too long to be taken for a product such as `at2`.
fn is_word(name: &str) -> bool {
    name.chars().take_while(|c| c.is_alphabetic()).count() > 2
}

fn is_title(line: &str, below: &str) -> bool {
    if calls::is_call(line) || singular::is_listing(line) {
        return false;
    }
    if below.is_empty() {
        return is_prose(line) && !calls::is_empty_matrix(line) && !line.ends_with([']', '}', ')', ';']);
    }
    let first = line.bytes().next().unwrap_or_default();
    if scan::opens(first) || first == b'|' || line.contains('\\') || is_part_of_matrix(line) {
        return false;
    }
    let is_above_brackets = || {
        let below = without_label(below.trim_ascii_start());
        opens_matrix(below)
            && (!below.starts_with('(') || lists::is_list(below.lines().next().unwrap_or_default()))
    };
    let labelled = without_label(line);
    if labelled.len() < line.len() && !labelled.trim_matches([',', ';', '\t', '"']).is_empty() {
        return !opens_matrix(labelled) && (is_prose(labelled) || is_above_brackets());
    }
    line.trim_end_matches([',', ';', '\t', '"']).ends_with([':', '='])
        || is_prose(line)
        || ((is_name_or_command(line) || has_word(line)) && is_above_brackets())
        || is_heading(line, below)
}

/// A line that ends with a row, or has a bracket without a partner. A title may begin as `1)` does.
fn is_part_of_matrix(line: &str) -> bool {
    let ends_with_row =
        line.ends_with('|') || (line.trim_end_matches(',').ends_with(']') && line.contains(" ["));
    ends_with_row
        || scan::unmatched_bracket(line).is_some_and(|bracket| bracket != ")" || line.ends_with(')'))
}

/// Whether the line has a word that is no mathematics, and no operator that would apply to what follows.
fn has_word(line: &str) -> bool {
    !line.ends_with(['*', '/'])
        && line.split(|c: char| !c.is_alphabetic()).any(|word| is_plain(word) && !is_greek(word))
}

fn is_plain(word: &str) -> bool {
    is_word(word) && word != "Mod" && word.chars().all(char::is_alphabetic)
}

fn opens_matrix(text: &str) -> bool {
    let is_angled = text.starts_with('<') && !has_word(text.lines().next().unwrap_or_default());
    text.starts_with(['[', '{', '(', '|', '\\'])
        || is_angled
        || calls::is_call(text)
        || singular::is_listing(text)
}

/// Whether a label says that its list is something else than a row.
fn labels_numbers(line: &str) -> bool {
    let name = leading_name(line).0.to_lowercase();
    ["weight", "shift", "minima"].iter().any(|start| name.starts_with(start)) && has_label(line)
}

/// Whether the line has a word beside another name or a number, with only a space between them.
fn is_prose(line: &str) -> bool {
    const MOST_WORDS_READ: usize = 8;
    let words = line
        .split(' ')
        .take(MOST_WORDS_READ)
        .map(|word| word.trim_matches(['"', ',', ';', ':', '.', '(', ')']));
    let differs = |(a, b): (&str, &str)| a != b && is_plain(a) && is_name(b) && (is_plain(b) || !is_greek(a));
    let is_numbered =
        |(a, b): (&str, &str)| is_plain(a) && !is_greek(a) && b.starts_with(|c: char| c.is_ascii_digit());
    let mut pairs = words.clone().zip(words.skip(1)).filter(|(a, b)| !(is_greek(a) && is_greek(b)));
    pairs.any(|(a, b)| {
        differs((a, b)) || differs((b, a)) || (is_numbered((a, b)) && a.starts_with(char::is_uppercase))
    })
}

/// The long names that people give to a variable or a generator.
fn is_greek(word: &str) -> bool {
    const LETTERS: &str =
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda rho sigma tau phi chi psi omega";
    LETTERS.split(' ').any(|letter| letter == word)
}

/// `M`, `M;` or `M.T()`, copied without its prompt.
fn is_name_or_command(line: &str) -> bool {
    let (name, rest) = leading_name(line.trim_end_matches(';'));
    !name.is_empty() && (rest.is_empty() || (rest.starts_with('.') && rest.ends_with(')')))
}

/// Whether the line is the heading of a table: a title in its first cell, or the names of the columns.
fn is_heading(line: &str, below: &str) -> bool {
    const MOST_BYTES_COMPARED: usize = 4096;
    let cells = line.split([',', ';', '\t']).map(|cell| scan::unquoted(cell.trim_ascii()));
    let mut cells = cells.filter(|cell| !cell.is_empty());
    let Some(first) = cells.next().filter(|first| is_name(first) && !is_greek(first)) else { return false };
    let stem = first.trim_end_matches(|c: char| c.is_ascii_digit());
    let near = &below.as_bytes()[..below.len().min(MOST_BYTES_COMPARED)];
    let is_used = |name: &str| memchr::memmem::find(near, name.as_bytes()).is_some();
    // A short form never writes the exponent 0 or 1, so `c1, c2` are no powers.
    let is_counted = matches!(&first[stem.len()..], "0" | "1");
    match cells.clone().next() {
        None => is_word(first) && first.starts_with(char::is_uppercase) && !is_used(first),
        Some(second) => {
            let is_label =
                |cell: &str| is_name(cell) && (is_word(cell) || (is_counted && cell.starts_with(stem)));
            is_label(first) && second != first && !is_used(first) && cells.all(is_label)
        }
    }
}
