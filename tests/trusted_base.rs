//! The sizes that docs/verification.md gives for the trusted code are true.

use std::fs;
use std::path::Path;

/// The lines of a file or a folder, up to the tests at the end of each file.
fn lines(path: &Path, with_folders: bool) -> usize {
    if let Ok(entries) = fs::read_dir(path) {
        let inside = entries.map(|entry| entry.unwrap().path()).filter(|path| with_folders || path.is_file());
        return inside.map(|path| lines(&path, with_folders)).sum();
    }
    let text = fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    if path.to_string_lossy().ends_with("tests.rs") { 0 } else { code.lines().count() }
}

#[test]
fn the_trusted_base_has_the_stated_size() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = fs::read_to_string(root.join("docs/verification.md")).unwrap();
    let table = page.split("## The trusted base").nth(1).unwrap();
    let rows: Vec<Vec<&str>> =
        table.lines().filter(|line| line.contains("| `")).map(|row| row.split(" | ").collect()).collect();
    assert!(rows.len() > 5);
    for row in rows {
        let count = |path: &str| lines(&root.join(path.trim_end_matches("/*.rs")), !path.ends_with("/*.rs"));
        let found: usize = row[1].split(' ').map(|path| count(path.trim_matches('`'))).sum();
        let stated: usize = row[2].replace(',', "").parse().unwrap();
        assert!(found.abs_diff(stated) * 20 <= found, "{} has {found} lines, and not {stated}", row[0]);
    }
}
