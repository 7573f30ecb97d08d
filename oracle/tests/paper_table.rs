//! Every function and test that docs/paper.md and docs/errata.md name must exist.
//!
//! A name is `Type::method`, `module::item` or a bare item. The heading of its column says where to look: among the
//! tests, in the oracle, or in the optimised path.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// The items of some sources, each under its bare name and under that of its type and of each module around it.
#[derive(Default)]
struct Names {
    items: BTreeSet<String>,
    tests: BTreeSet<String>,
}

impl Names {
    fn under(directories: &[&str]) -> Names {
        let mut names = Names::default();
        directories.iter().for_each(|directory| names.read(&root().join(directory), &[]));
        names
    }

    fn read(&mut self, directory: &Path, modules: &[String]) {
        for entry in std::fs::read_dir(directory).unwrap() {
            let path = entry.unwrap().path();
            let modules = [modules, &[path.file_stem().unwrap().to_string_lossy().into_owned()]].concat();
            if path.is_dir() {
                self.read(&path, &modules);
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                self.scan(&std::fs::read_to_string(&path).unwrap(), &modules);
            }
        }
    }

    fn scan(&mut self, source: &str, modules: &[String]) {
        // The capitalised words in the head of the present top-level block, which include the type of an `impl`.
        let (mut types, mut is_test) = (Vec::new(), false);
        for line in source.lines().map(|line| line.split("//").next().unwrap()) {
            let words = Vec::from_iter(
                line.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|w| !w.is_empty()),
            );
            if line.starts_with("impl") || (words.contains(&"trait") && !line.starts_with(' ')) {
                types = words
                    .iter()
                    .filter(|word| word.starts_with(char::is_uppercase))
                    .map(|&w| w.to_owned())
                    .collect();
            } else if line.starts_with('}') {
                types.clear();
            }
            is_test |= line.trim() == "#[test]";
            if let Some(pair) =
                words.windows(2).find(|pair| ["fn", "struct", "enum", "trait"].contains(&pair[0]))
            {
                let set = if std::mem::take(&mut is_test) { &mut self.tests } else { &mut self.items };
                set.insert(pair[1].to_owned());
                set.extend(types.iter().chain(modules).map(|owner| format!("{owner}::{}", pair[1])));
            }
        }
    }
}

/// Each cell of each table in a text, after the heading of its column.
fn cells(text: &str) -> Vec<(String, String)> {
    let (mut headings, mut cells) = (Vec::new(), Vec::new());
    for line in text.lines().map(|line| line.replace("\\|", "")) {
        let row = line.trim().trim_matches('|').split('|').map(|cell| cell.trim().to_owned());
        if !line.starts_with('|') {
            headings.clear();
        } else if headings.is_empty() {
            headings = row.collect();
        } else {
            assert_eq!(row.clone().count(), headings.len(), "the row has a cell for each heading: {line}");
            cells.extend(headings.iter().cloned().zip(row));
        }
    }
    cells
}

/// The names in a text's tables that the sources do not define.
fn unknown_names(text: &str) -> Vec<String> {
    let (oracle, optimised) = (Names::under(&["oracle/src"]), Names::under(&["src"]));
    let everywhere = Names::under(&["oracle/src", "oracle/tests", "src", "tests"]);
    let mut unknown = Vec::new();
    for (heading, cell) in cells(text) {
        let known = match heading.as_str() {
            "test" => &everywhere.tests,
            "oracle" => &oracle.items,
            "optimised" => &optimised.items,
            "statement" | "label" | "says" | "what is wrong" | "counterexample" | "why it holds" => continue,
            other => panic!("no rule says where to find the names under the heading {other}"),
        };
        unknown.extend(
            cell.split('`').skip(1).step_by(2).filter(|name| !known.contains(*name)).map(str::to_owned),
        );
    }
    unknown
}

fn page(name: &str) -> String {
    std::fs::read_to_string(root().join("docs").join(name)).unwrap()
}

#[test]
fn every_name_in_the_tables_exists() {
    for name in ["paper.md", "errata.md"] {
        assert_eq!(unknown_names(&page(name)), [""; 0], "docs/{name}");
    }
}

#[test]
fn a_name_that_is_missing_or_misplaced_is_noticed() {
    let table = "| oracle | test |\n| --- | --- |\n\
        | `Lattice::minima`, `Lattice::maxima`, `Field::minima` | `paper_table::page`, `every_name_in_the_tables_exists` |";
    assert_eq!(unknown_names(table), ["Lattice::maxima", "Field::minima", "paper_table::page"]);
}

#[test]
fn every_statement_has_a_row_with_a_test() {
    let cells = cells(&page("paper.md"));
    let column =
        |name: &'static str| cells.iter().filter(move |(heading, _)| heading == name).map(|(_, cell)| cell);
    let tested =
        Vec::from_iter(column("statement").zip(column("test")).filter(|(_, test)| test.contains('`')));
    let statements_by_section = [(1, 34), (2, 26), (3, 2), (4, 14)];
    let numbers = statements_by_section
        .into_iter()
        .flat_map(|(section, count)| (1..=count).map(move |i| format!(" {section}.{i}")));
    for number in numbers.chain((1..=3).map(|i| format!("Algorithm {i}"))) {
        assert!(tested.iter().any(|(statement, _)| statement.ends_with(&number)), "{number}");
    }
}
