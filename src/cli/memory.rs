//! The end of a call whose memory runs out although no estimate foresaw it.

use std::io::{self, Write};
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use polylat::ErrorKind;

const MESSAGE: &str = "this needs more memory than the process can have";

static WANTS_JSON: AtomicBool = AtomicBool::new(false);
static IS_ENDING: AtomicBool = AtomicBool::new(false);

/// From now on a failed allocation ends the call as a limit does, and not with an abort.
pub(super) fn report_exhaustion(wants_json: bool) {
    WANTS_JSON.store(wants_json, Relaxed);
    // Its buffer is allocated on first use.
    let _ = io::stdout();
    polylat_kernels::allocator::on_exhaustion(last_words);
}

/// Nothing here allocates.
fn last_words() -> ! {
    let exit = ErrorKind::Limit.exit_code();
    while IS_ENDING.swap(true, Relaxed) {
        std::thread::sleep(std::time::Duration::MAX);
    }
    let _ = writeln!(io::stderr(), "  × {MESSAGE}");
    if WANTS_JSON.load(Relaxed) {
        let _ = writeln!(io::stdout(), r#"{{"error":{{"message":"{MESSAGE}","exit":{exit}}}}}"#);
    }
    std::process::exit(exit.into())
}
