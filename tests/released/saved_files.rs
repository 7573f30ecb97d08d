//! The files that the release wrote open with today's binary, and give the outcome that they gave then.

use std::fs;

use crate::run::{assert_unchanged, data, recording};

#[test]
fn saved_files_open_as_released() {
    assert_unchanged(recording("saved-files.jsonl").iter().map(|call| call.replay_in(&data("saved"))));
}

#[test]
fn every_saved_file_is_opened() {
    let args: Vec<_> = recording("saved-files.jsonl").into_iter().flat_map(|call| call.args).collect();
    for kind in ["problems", "claims", "conform", "campaign"] {
        for file in fs::read_dir(data("saved").join(kind)).unwrap() {
            let name = format!("{kind}/{}", file.unwrap().file_name().display());
            assert!(args.contains(&name), "no command opens {name}");
        }
    }
}
