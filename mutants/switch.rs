//! Chooses a mutant at run time. `tree.py` adds this module to its copy of each crate.

use std::io::Write;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

const UNREAD: u32 = u32::MAX;
const RECORDING: u32 = u32::MAX - 1;
const ARMS: u32 = 256;

static CHOSEN: AtomicU32 = AtomicU32::new(UNREAD);
static REACHED: [AtomicBool; 1 << 16] = [const { AtomicBool::new(false) }; 1 << 16];

/// Which mutant of this site is on, or 0 for none.
#[inline(always)]
pub(crate) fn arm(site: u32) -> u32 {
    match CHOSEN.load(Relaxed) {
        UNREAD => read(site),
        RECORDING if !REACHED[site as usize].load(Relaxed) => record(site),
        chosen if chosen / ARMS == site => chosen % ARMS,
        _ => 0,
    }
}

#[cold]
#[inline(never)]
fn read(site: u32) -> u32 {
    let chosen = std::env::var("MUTANT").map_or(RECORDING, |text| text.parse().expect("a number"));
    CHOSEN.store(chosen, Relaxed);
    arm(site)
}

#[cold]
#[inline(never)]
fn record(site: u32) -> u32 {
    REACHED[site as usize].store(true, Relaxed);
    if let Some(path) = std::env::var_os("MUTANT_SITES") {
        let mut file = std::fs::OpenOptions::new().append(true).open(path).expect("the file of sites");
        file.write_all(format!("{site}\n").as_bytes()).expect("room for a line");
    }
    0
}
