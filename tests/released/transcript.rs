//! Collects what a client prints, and compares it with what it printed against the release.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::json::difference;

/// Comes before the JSON on a line, which may gain keys.
const JSON: &str = " (JSON): ";

#[derive(Default)]
pub struct Transcript(pub Vec<String>);

/// Adds a line with a label and some values.
macro_rules! show {
    ($out:ident, $label:literal, $($value:expr),+) => {{
        let values = [$($crate::transcript::Show::show(&$value)),+];
        $out.0.push(format!("{}: {}", $label, values.join(" | ")));
    }};
}
pub(crate) use show;

impl Transcript {
    pub fn heading(&mut self, heading: &str) {
        self.0.push(format!("# {heading}"));
    }

    pub fn json(&mut self, label: &str, text: &str) {
        self.0.push(format!("{label}{JSON}{text}"));
    }

    #[track_caller]
    pub fn assert_as_released(self, name: &str) {
        let text = self.0.join("\n") + "\n";
        let copy = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::write(&copy, &text).unwrap();
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released/data/transcripts");
        let released = fs::read_to_string(folder.join(name)).unwrap();
        let changes: String = (released.lines().zip(text.lines()).enumerate())
            .filter(|(_, (released, today))| !agree(released, today))
            .map(|(index, (released, today))| format!("{name}:{}\n- {released}\n+ {today}\n", index + 1))
            .collect();
        assert!(changes.is_empty(), "{changes}today's transcript is {}", copy.display());
        assert_eq!(text.lines().count(), released.lines().count(), "the lines of {}", copy.display());
    }
}

fn agree(released: &str, today: &str) -> bool {
    let parse = |line: &str| serde_json::from_str::<Value>(line.split_once(JSON)?.1).ok();
    match (parse(released), parse(today)) {
        (Some(released), Some(today)) => difference(&released, &today).is_none(),
        _ => released == today,
    }
}

/// Like `Debug`, but only for types whose text is promised. It also shows integer types, references and
/// containers, so that a changed return type changes the transcript.
pub trait Show {
    fn show(&self) -> String;
}

macro_rules! show_as {
    ($format:literal: $($type:ty),+) => {$(
        impl $crate::transcript::Show for $type {
            fn show(&self) -> String {
                format!($format, self)
            }
        }
    )+};
}
pub(crate) use show_as;

show_as!("{}": bool);
show_as!("{:?}": String, str);
show_as!("{}u8": u8);
show_as!("{}u64": u64);
show_as!("{}u128": u128);
show_as!("{}usize": usize);
show_as!("{}i64": i64);
show_as!("{}i128": i128);

impl<T: Show + ?Sized> Show for &T {
    fn show(&self) -> String {
        format!("&{}", T::show(self))
    }
}

impl<T: Show> Show for [T] {
    fn show(&self) -> String {
        format!("[{}]", self.iter().map(T::show).collect::<Vec<_>>().join(", "))
    }
}

impl<T: Show> Show for Vec<T> {
    fn show(&self) -> String {
        self[..].show()
    }
}

impl<A: Show, B: Show> Show for (A, B) {
    fn show(&self) -> String {
        format!("({}, {})", self.0.show(), self.1.show())
    }
}

impl<T: Show> Show for Option<T> {
    fn show(&self) -> String {
        self.as_ref().map_or_else(|| "None".into(), |value| format!("Some({})", value.show()))
    }
}

impl<T: Show, E: Show> Show for Result<T, E> {
    fn show(&self) -> String {
        match self {
            Ok(value) => format!("Ok({})", value.show()),
            Err(error) => format!("Err({})", error.show()),
        }
    }
}
