//! An error as a person sees it on a terminal.

use std::fmt;

use miette::{
    Diagnostic, GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteError, MietteSpanContents,
    SourceCode, SourceSpan, SpanContents,
};

use super::{Error, Place};

impl Error {
    /// The report for a person: the message, the line with the fault underlined, and the help.
    ///
    /// It needs the feature `cli`.
    pub fn render(&self, colour: bool) -> String {
        let theme = if colour { GraphicalTheme::unicode() } else { GraphicalTheme::unicode_nocolor() };
        let handler = GraphicalReportHandler::new_themed(theme).with_wrap_lines(false);
        let mut report = String::new();
        match handler.render_report(&mut report, &Report(self)) {
            Ok(()) => report,
            Err(fmt::Error) => format!("{self}\n"),
        }
    }
}

/// Keeps miette's traits out of the public interface.
#[derive(Debug)]
struct Report<'a>(&'a Error);

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.message())
    }
}

impl std::error::Error for Report<'_> {}

impl Diagnostic for Report<'_> {
    fn help<'a>(&'a self) -> Option<Box<dyn fmt::Display + 'a>> {
        Some(Box::new(self.0.help()?))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(self.0.place()?)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let place = self.0.place()?;
        let label = LabeledSpan::new_with_span(place.path.clone(), place.highlight.clone());
        Some(Box::new(std::iter::once(label)))
    }
}

impl SourceCode for Place {
    fn read_span<'a>(
        &'a self,
        _: &SourceSpan,
        _: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let (bytes, whole) = (self.snippet.as_bytes(), (0..self.snippet.len()).into());
        let (line, column) = (self.line - 1, self.column - 1);
        Ok(Box::new(MietteSpanContents::new_named(self.file.clone(), bytes, whole, line, column, 1)))
    }
}
