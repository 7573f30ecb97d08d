//! Makes a failing problem as small as it can be while it still fails.
//!
//! It works on the JSON and on the text of expressions, so it serves lattices and curves alike. The field is kept,
//! and so is the kind of the weights.

use std::collections::HashSet;
use std::ops::Range;

use dashu_ratio::RBig;
use serde_json::Value;

use super::product;
use crate::control::Limits;
use crate::text::answer::Rows;

/// The keys whose strings are expressions.
const EXPRESSION_KEYS: [&str; 4] = ["rows", "target", "curve", "divisor"];

/// A problem that fails as `problem` does, and that no single simplification leaves failing. A candidate with
/// `rows` is well formed. One with a `curve` may not be, and `still_fails` should then say no.
pub(crate) fn shrink(problem: &Value, still_fails: &mut dyn FnMut(&Value) -> bool) -> Value {
    let mut smallest = problem.clone();
    let mut tried = HashSet::new();
    loop {
        let bound = size(&smallest);
        let mut found = None;
        visit_simpler(&smallest, &mut |candidate| {
            let is_new = |candidate: &Value| size(candidate) < bound && tried.insert(candidate.to_string());
            found = tidied(candidate).filter(is_new).filter(|candidate| still_fails(candidate));
            found.is_some()
        });
        match found {
            Some(smaller) => smallest = smaller,
            None => return smallest,
        }
    }
}

/// Falls at each step, so that shrinking ends.
fn size(problem: &Value) -> (usize, usize, String) {
    let rows = problem["rows"].as_array().into_iter().flatten();
    let cells = rows.map(|row| 1 + row.as_array().map_or(0, Vec::len)).sum();
    let text = problem.to_string();
    (cells, text.len(), text)
}

/// The problem with its entries as polylat prints them, or `None` if one of them has no value.
fn tidied(mut problem: Value) -> Option<Value> {
    let field = problem["field"].as_str()?.to_owned();
    let tidy = |rows: Value| {
        product(&field, &[], &serde_json::from_value::<Rows>(rows).ok()?, &Limits::default()).ok()
    };
    if problem.get("variable").is_some_and(|name| name != "t") {
        return Some(problem);
    }
    if let Some(rows) = problem.get_mut("rows") {
        *rows = tidy(rows.take())?.into();
    }
    if let Some(target) = problem.get_mut("target") {
        *target = tidy(vec![target.take()].into())?.pop()?.into();
    }
    Some(problem)
}

/// Offers simpler problems, the boldest first, until one is taken.
fn visit_simpler(problem: &Value, take: &mut dyn FnMut(Value) -> bool) -> bool {
    let length = |value: &Value| value.as_array().map_or(0, Vec::len);
    let (height, width) = (length(&problem["rows"]), length(&problem["rows"][0]));
    let width = if height == 0 && !weighs_rows(problem) { length(&problem["weights"]) } else { width };
    let offer = |pointer: &str, value: Value| {
        let mut candidate = problem.clone();
        *candidate.pointer_mut(pointer).expect("the place was found in this problem") = value;
        candidate
    };
    let rows = (0..height).map(|row| (Some(row), None));
    let columns = (0..width).map(|column| (None, Some(column)));
    let crosses = (0..height).flat_map(|row| (0..width).map(move |column| (Some(row), Some(column))));
    rows.chain(columns).chain(crosses).any(|(row, column)| take(without(problem, row, column)))
        || leaves(problem, "weights").iter().chain(&leaves(problem, "order")).any(|(pointer, number)| {
            simpler_numbers(number).into_iter().any(|simpler| take(offer(pointer, simpler.into())))
        })
        || EXPRESSION_KEYS.iter().flat_map(|key| leaves(problem, key)).any(|(pointer, text)| {
            simpler_expressions(text).into_iter().any(|simpler| take(offer(&pointer, simpler.into())))
        })
}

/// Approximants and kernels have a weight for each row.
fn weighs_rows(problem: &Value) -> bool {
    problem.get("order").is_some() || problem["kernel"] == true
}

fn without(problem: &Value, row: Option<usize>, column: Option<usize>) -> Value {
    let remove = |list: Option<&mut Value>, index: Option<usize>| {
        if let (Some(Value::Array(items)), Some(index)) = (list, index)
            && index < items.len()
        {
            items.remove(index);
        }
    };
    let mut smaller = problem.clone();
    remove(smaller.get_mut("rows"), row);
    smaller["rows"].as_array_mut().into_iter().flatten().for_each(|entries| remove(Some(entries), column));
    remove(smaller.get_mut("weights"), if weighs_rows(problem) { row } else { column });
    remove(smaller.get_mut("target"), column);
    remove(smaller.get_mut("order"), column);
    smaller
}

/// The strings under a key, each with its JSON pointer.
fn leaves<'v>(problem: &'v Value, key: &str) -> Vec<(String, &'v str)> {
    fn under(value: &Value, pointer: String) -> Vec<(String, &str)> {
        match value {
            Value::String(text) => vec![(pointer, text)],
            Value::Array(items) => items
                .iter()
                .enumerate()
                .flat_map(|(index, item)| under(item, format!("{pointer}/{index}")))
                .collect(),
            _ => Vec::new(),
        }
    }
    under(&problem[key], format!("/{key}"))
}

fn simpler_numbers(text: &str) -> Vec<String> {
    let Ok(number) = text.parse::<RBig>() else { return Vec::new() };
    let whole = RBig::from(number.trunc());
    let sign = RBig::from(number.numerator().signum());
    let mut simpler =
        vec![RBig::ZERO, sign.clone(), RBig::from(number.trunc() / 2u8), whole.clone(), &number - sign];
    if !number.is_int() {
        let half = RBig::ONE / RBig::from(2);
        simpler.extend([half.clone(), number.fract(), RBig::from(number.floor()) + half]);
    }
    simpler.push(-number);
    simpler.iter().map(RBig::to_string).collect()
}

/// Constants; then the text less a term or a factor, or with a smaller number in it.
fn simpler_expressions(text: &str) -> Vec<String> {
    let replaced =
        |range: Range<usize>, with: &str| format!("{}{with}{}", &text[..range.start], &text[range.end..]);
    let mut simpler = vec!["0".to_owned(), "1".to_owned()];
    for separators in [&b"+-"[..], b"*/"] {
        simpler.extend(
            operands(text, separators).into_iter().map(|range| replaced(range, "").trim().to_owned()),
        );
    }
    for digits in text.split(|character: char| !character.is_ascii_digit()).filter(|run| !run.is_empty()) {
        let start = digits.as_ptr().addr() - text.as_ptr().addr();
        simpler.extend(
            simpler_numbers(digits).iter().map(|number| replaced(start..start + digits.len(), number)),
        );
    }
    simpler.retain(|candidate| !candidate.is_empty() && candidate != text);
    simpler
}

/// For each operator among `separators`, at any depth, the operator with its right operand and with its left one.
fn operands(text: &str, separators: &[u8]) -> Vec<Range<usize>> {
    let bytes = text.as_bytes();
    let reach = |side: &mut dyn Iterator<Item = &u8>, [open, close]: [u8; 2]| {
        let mut depth = 0;
        let is_inside = |&&byte: &&u8| {
            depth += i32::from(byte == open) - i32::from(byte == close);
            depth > 0 || depth == 0 && !separators.contains(&byte) && !b"+-,=".contains(&byte)
        };
        side.take_while(is_inside).count()
    };
    let operators = (0..bytes.len()).filter(|&at| separators.contains(&bytes[at]));
    let both_sides = |at: usize| {
        let (left, right) =
            (reach(&mut bytes[..at].iter().rev(), *b")("), reach(&mut bytes[at + 1..].iter(), *b"()"));
        [at - left..at + 1, at..at + 1 + right]
    };
    operators.flat_map(both_sides).collect()
}
