//! Matrices as other systems print them.
//!
//! [`frame`] sets the prompts and titles apart from the matrix, and the first characters of what is left choose a
//! form. Each form only cuts the text into entries, in a fixed number of passes. Text that two forms, or two
//! cuts, would read differently is refused with both readings.

mod aligned;
mod calls;
pub(crate) mod frame;
mod latex;
mod lists;
mod macaulay2;
mod maple;
pub(crate) mod scan;
mod singular;
mod table;
#[cfg(test)]
mod tests;

use super::{Notation, Text, TextMatrix};
use crate::control::{Error, Limits, Result};

/// Reads a text that holds only a matrix, and is not JSON.
pub(crate) fn read<'a>(text: &Text<'a>, limits: &Limits) -> Result<TextMatrix<'a>> {
    read_framed(text, limits)?.into_only_matrix(text)
}

/// One matrix, or several that SageMath printed as a tuple, with all the text that is no part of them.
#[derive(Default)]
pub(crate) struct Framed<'a> {
    pub above: Option<Text<'a>>,
    /// Names and arguments within the matrix's own text, such as the ring in `matrix(GF(7)['t'], ..)`.
    pub within: Vec<Text<'a>>,
    pub matrices: Vec<TextMatrix<'a>>,
    pub below: Option<Text<'a>>,
}

impl<'a> Framed<'a> {
    /// Refuses a tuple, at the `text` that this was read from.
    pub fn into_only_matrix(mut self, text: &Text) -> Result<TextMatrix<'a>> {
        if self.matrices.len() > 1 {
            let message = format!("expected one matrix, but this is a tuple of {}", self.matrices.len());
            return Err(text
                .trim()
                .error(message)
                .with_help("print the one that you mean, as in `result[0]`"));
        }
        Ok(self.matrices.remove(0))
    }
}

pub(crate) fn read_framed<'a>(text: &Text<'a>, limits: &Limits) -> Result<Framed<'a>> {
    let text = scan::with_plain_lines(text);
    let reader = Reader { text: &text, limits };
    let (whole, body) = (text.as_str(), frame::body(&reader)?);
    let start = scan::offset(whole, body);
    let within = calls::asides(body).into_iter().chain(latex::label(body)).chain(singular::name(body));
    Ok(Framed {
        matrices: reader.any_form(body)?,
        above: Some(text.slice(0..start)),
        within: within.map(|part| text.part(part)).collect(),
        below: Some(text.slice(start + body.len()..whole.len())),
    })
}

/// The text that is being read. Every `&str` that its methods take is borrowed from that text.
#[derive(Clone, Copy)]
struct Reader<'r, 'a> {
    text: &'r Text<'a>,
    limits: &'r Limits,
}

impl<'a> Reader<'_, 'a> {
    fn any_form(&self, body: &str) -> Result<Vec<TextMatrix<'a>>> {
        if body.contains('\\') {
            return Ok(vec![latex::read(self, body)?]);
        }
        if macaulay2::is_net(body) {
            return Ok(vec![macaulay2::read(self, body)?]);
        }
        self.check_brackets(body)?;
        if let Some(angled) = maple::angled(body) {
            return Ok(vec![maple::read(self, angled)?]);
        }
        if let Some((matrix, one)) = calls::split_residue_factor(body) {
            return self.modulo(matrix, one);
        }
        let matrix = if singular::is_listing(body) {
            singular::read_listing(self, body)?
        } else if let Some(matrix) = calls::read(self, body)? {
            matrix
        } else if lists::is_list(body) {
            return lists::read(self, body);
        } else {
            table::read(self, body)?
        };
        Ok(vec![matrix])
    }

    /// Reads PARI/GP's `[..] * Mod(1, 7)`. The factor goes into the entries, where its modulus is checked.
    fn modulo(&self, body: &str, one: &str) -> Result<Vec<TextMatrix<'a>>> {
        let plain = match calls::read(self, body)? {
            Some(matrix) => matrix,
            None => calls::one_matrix(self, body)?,
        };
        let mut matrix = self.empty_matrix(body, plain.notation);
        for (index, row) in plain.entries().chunks(plain.column_count().unwrap_or(1).max(1)).enumerate() {
            let marked = |entry: &Text<'a>| entry.rewrite(format!("({})*{one}", entry.as_str()));
            let entries = row.iter().map(|entry| Ok(if index == 0 { marked(entry) } else { entry.clone() }));
            matrix.push_row(&plain.origin, entries, self.limits)?;
        }
        Ok(vec![matrix])
    }

    fn check_brackets(&self, body: &str) -> Result<()> {
        match scan::unmatched_bracket(body) {
            None => Ok(()),
            Some(bracket) => Err(self
                .error(bracket, "this bracket has no partner")
                .with_help("copy the whole matrix, from its first bracket to its last")),
        }
    }

    fn empty_matrix(&self, body: &str, notation: Notation) -> TextMatrix<'a> {
        TextMatrix::new(self.text.part(body), notation)
    }

    fn push_row<'t>(
        &self,
        matrix: &mut TextMatrix<'a>,
        row: &str,
        cells: impl Iterator<Item = &'t str>,
    ) -> Result<()> {
        matrix.push_row(&self.text.part(row), cells.map(|cell| self.entry(cell)), self.limits)
    }

    /// The entry in a cell, without its quotation marks.
    fn entry(&self, cell: &str) -> Result<Text<'a>> {
        let entry = scan::unquoted(cell.trim_ascii());
        if entry.is_empty() {
            return Err(self.error(cell, "an entry is missing here").with_help("write 0 for a zero"));
        }
        let text = self.text.part(entry);
        Ok(match lists::spaced_coefficients(entry) {
            Some(list) => text.rewrite(list),
            // SageMath's `QQ(1)/2` is a half even where Python would divide integers inexactly.
            None if entry.contains("QQ(") => text.rewrite(entry.replace("QQ(", "(")),
            None => text.plain(),
        })
    }

    fn error(&self, part: &str, message: impl Into<String>) -> Error {
        self.text.part(part).error(message)
    }

    fn ambiguous(&self, part: &str, readings: [&str; 2]) -> Error {
        let (written, [first, second]) = (crate::control::quote(part), readings);
        self.error(part, format!("{written} is ambiguous: it can be read as {first} or as {second}"))
    }
}
