//! The modules of `src` form layers, and each uses only those before it. ARCHITECTURE.md says what they hold.

use std::fs;
use std::path::{Path, PathBuf};

const LAYERS: [&str; 10] =
    ["control", "algebra", "lattice", "curve", "value", "text", "check", "command", "harness", "cli"];

/// The last layer that may turn a run-time field into a type. Code beyond it is compiled once.
const LAST_GENERIC_LAYER: &str = "value";

fn source_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn rank(layer: &str) -> Option<usize> {
    LAYERS.iter().position(|&name| name == layer)
}

fn files_under(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files_under(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.to_owned()],
    }
}

/// The words and the punctuation of a source, without its comment lines, each with the number of modules that it
/// lies in within the file.
fn tokens(source: &str) -> Vec<(&str, usize)> {
    let (mut tokens, mut inline_modules) = (Vec::new(), 0);
    for line in source.lines().filter(|line| !line.trim_start().starts_with("//")) {
        if line.starts_with('}') {
            inline_modules = 0;
        }
        let mut rest = line.trim();
        while let Some(first) = rest.chars().next() {
            let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
            let length = if rest.starts_with("::") { 2 } else { word.max(first.len_utf8()) };
            tokens.push((&rest[..length], inline_modules));
            rest = rest[length..].trim_start();
        }
        if line.ends_with('{') && line.split(' ').take(2).any(|word| word == "mod") {
            inline_modules += 1;
        }
    }
    tokens
}

/// What a file, named from `src`, does against the rules.
fn faults(file: &str, source: &str) -> Vec<String> {
    let modules: Vec<&str> = file.trim_end_matches(".rs").split('/').filter(|&name| name != "mod").collect();
    let (layer, tokens) = (modules[0], tokens(source));
    let word = |index: usize| tokens.get(index).map_or("", |(word, _)| *word);
    let mut faults = Vec::new();
    for (index, &(token, inline_modules)) in tokens.iter().enumerate() {
        let starts_path = word(index + 1) == "::" && (index == 0 || word(index - 1) != "::");
        let target = word(index + 2);
        let climbed = (0..).take_while(|step| word(index + 2 * step) == "super").count();
        let fault = match token {
            // The root's re-exports and a list in braces would hide the layer, so neither is allowed.
            "crate"
                if starts_path
                    && (layer == "cli" || rank(target).is_none_or(|at| Some(at) > rank(layer))) =>
            {
                format!("uses crate::{target}")
            }
            "polylat" if starts_path && layer != "cli" => format!("uses polylat::{target}"),
            "super" if starts_path && climbed >= modules.len() + inline_modules => {
                "leaves its layer by super".into()
            }
            "with_field" if rank(layer) > rank(LAST_GENERIC_LAYER) => "opens a field".into(),
            _ => continue,
        };
        faults.push(format!("{file} {fault}"));
    }
    faults
}

#[test]
fn the_layers_are_all_that_src_holds() {
    let entries = fs::read_dir(source_folder()).unwrap();
    let mut found: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    found.retain(|name| !name.starts_with('.') && !["lib.rs", "main.rs"].contains(&name.as_str()));
    found.sort_by_key(|name| rank(name));
    assert_eq!(found, LAYERS);
}

#[test]
fn no_import_runs_the_wrong_way() {
    let mut found = Vec::new();
    for path in LAYERS.iter().flat_map(|layer| files_under(&source_folder().join(layer))) {
        if path.extension().is_some_and(|extension| extension == "rs") {
            let file = path.strip_prefix(source_folder()).unwrap().to_string_lossy().replace('\\', "/");
            found.extend(faults(&file, &fs::read_to_string(&path).unwrap()));
        }
    }
    assert_eq!(found, [""; 0]);
}

#[test]
fn each_way_to_climb_back_is_noticed() {
    for (file, source, fault) in [
        ("lattice/rows.rs", "use crate::text::Source;", "uses crate::text"),
        ("lattice/rows.rs", "fn f() { crate::curve::g() }", "uses crate::curve"),
        ("lattice/rows.rs", "use crate::Field;", "uses crate::Field"),
        ("lattice/rows.rs", "use crate::{algebra, text};", "uses crate::{"),
        ("lattice/rows.rs", "use polylat::Field;", "uses polylat::Field"),
        ("lattice/rows.rs", "use super::super::text;", "leaves its layer by super"),
        ("lattice/mod.rs", "mod tests {\n}\nuse super::text;", "leaves its layer by super"),
        ("text/show.rs", "with_field!(any, k => k.one())", "opens a field"),
        ("cli/reduce.rs", "use crate::text::Problem;", "uses crate::text"),
    ] {
        assert_eq!(faults(file, source), [format!("{file} {fault}")]);
    }
    let allowed = "/// crate::Field\npub(crate) use crate::algebra::Poly;\nmod tests {\n    use super::*;\n}";
    assert_eq!(faults("lattice/mod.rs", allowed), [""; 0]);
}
