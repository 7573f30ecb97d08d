//! A run as JUnit XML, which CI services show as a list of tests.

use super::outcome::Outcome;
use super::{Record, Report};

impl Report {
    /// Writes [`Report::to_junit`] to a file, so that no reader sees half of it.
    pub fn save_junit(&self, path: &std::path::Path) -> crate::control::Result<()> {
        crate::harness::save(path, &self.to_junit())
    }

    /// The result of each case, as JUnit XML.
    pub fn to_junit(&self) -> String {
        let [_, failed, skipped] = self.counts();
        // A service that reads only this file must not take a run that checked nothing for a success.
        let shortfall = self
            .shortfall()
            .map(|why| test_case("run", 0.0, &format!("<error message=\"{}\"/>", attribute(why))));
        let errors = usize::from(shortfall.is_some());
        let tests = self.records.len() + errors;
        let counts = format!("tests=\"{tests}\" failures=\"{failed}\" errors=\"{errors}\"");
        let cases: String = self.records.iter().map(Record::to_junit).chain(shortfall).collect();
        format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {counts}>\n\
             <testsuite name=\"polylat conform\" {counts} skipped=\"{skipped}\">\n{cases}</testsuite>\n</testsuites>\n"
        )
    }
}

impl Record {
    fn to_junit(&self) -> String {
        let content = match &self.outcome {
            Outcome::Passed(_) => String::new(),
            Outcome::Unsupported(why) => format!("<skipped message=\"{}\"/>", attribute(why)),
            Outcome::Failed(failure) => {
                let (reasons, message) =
                    (attribute(&failure.reasons().join(", ")), attribute(&failure.message()));
                let details = escaped(&self.to_text().unwrap_or_default());
                format!("<failure type=\"{reasons}\" message=\"{message}\">{details}</failure>")
            }
        };
        test_case(&self.name, self.time.as_secs_f64(), &content)
    }
}

fn test_case(name: &str, seconds: f64, content: &str) -> String {
    let name = attribute(name);
    format!("<testcase classname=\"conform\" name=\"{name}\" time=\"{seconds:.3}\">{content}</testcase>\n")
}

/// In an attribute, a parser turns a bare tab or line end into a space.
fn attribute(text: &str) -> String {
    escaped(text).replace('\t', "&#9;").replace('\n', "&#10;")
}

fn escaped(text: &str) -> String {
    let mut output = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => output.push_str("&amp;"),
            '<' => output.push_str("&lt;"),
            '>' => output.push_str("&gt;"),
            '"' => output.push_str("&quot;"),
            // A parser turns a bare one into a line feed.
            '\r' => output.push_str("&#13;"),
            '\t' | '\n' => output.push(character),
            // XML has no way to write these.
            '\0'..='\x1F' | '\u{FFFE}' | '\u{FFFF}' => output.push(char::REPLACEMENT_CHARACTER),
            _ => output.push(character),
        }
    }
    output
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn white_space_survives_a_parser_and_forbidden_characters_are_replaced() {
        assert_eq!(attribute("a\tb\r\n"), "a&#9;b&#13;&#10;");
        assert_eq!(escaped("a\tb\r\n]]>"), "a\tb&#13;\n]]&gt;");
        assert_eq!(escaped("\0\x0B\x1B\u{FFFE}\u{FFFF}"), "\u{FFFD}".repeat(5));
    }
}
