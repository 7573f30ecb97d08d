//! A run as JUnit XML, which CI services show as a list of tests.

use super::outcome::Outcome;
use super::{Record, Report};

impl Report {
    pub fn to_junit(&self) -> String {
        let [_, failed, skipped] = self.counts();
        // A service that reads only this file must not take a run that checked nothing for a success.
        let shortfall = self
            .shortfall()
            .map(|why| test_case("run", 0.0, &format!("<error message=\"{}\"/>", escaped(why))));
        let errors = usize::from(shortfall.is_some());
        let tests = self.records.len() + errors;
        let counts =
            format!("tests=\"{tests}\" failures=\"{failed}\" errors=\"{errors}\" skipped=\"{skipped}\"");
        let cases: String = self.records.iter().map(Record::to_junit).chain(shortfall).collect();
        format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {counts}>\n\
             <testsuite name=\"polylat conform\" {counts}>\n{cases}</testsuite>\n</testsuites>\n"
        )
    }
}

impl Record {
    fn to_junit(&self) -> String {
        let content = match &self.outcome {
            Outcome::Passed => String::new(),
            Outcome::Unsupported(why) => format!("<skipped message=\"{}\"/>", escaped(why)),
            Outcome::Failed(failure) => {
                let texts =
                    [failure.reasons().join(", "), failure.message(), self.to_text().unwrap_or_default()];
                let [reasons, message, details] = texts.map(|text| escaped(&text));
                format!("<failure type=\"{reasons}\" message=\"{message}\">{details}</failure>")
            }
        };
        test_case(&self.name, self.time.as_secs_f64(), &content)
    }
}

fn test_case(name: &str, seconds: f64, content: &str) -> String {
    let name = escaped(name);
    format!("<testcase classname=\"conform\" name=\"{name}\" time=\"{seconds:.3}\">{content}</testcase>\n")
}

fn escaped(text: &str) -> String {
    let mut output = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => output.push_str("&amp;"),
            '<' => output.push_str("&lt;"),
            '>' => output.push_str("&gt;"),
            '"' => output.push_str("&quot;"),
            // XML has no way to write these.
            '\0'..='\t' | '\x0B'..='\x1F' | '\u{FFFE}' | '\u{FFFF}' => {
                output.push(char::REPLACEMENT_CHARACTER)
            }
            _ => output.push(character),
        }
    }
    output
}
