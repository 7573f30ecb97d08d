//! The signals that end a long run early, and cleanly.

use std::ffi::c_int;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use polylat::{Control, Result};
use signal_hook::consts::signal;

use super::bad_call;

/// A control that Ctrl-C and its like cancel from now on, in place of ending the process. A signal that we were
/// started with ignored, as SIGHUP is under `nohup`, stays so, for our children too.
pub(super) fn catch_interruptions() -> Result<Control> {
    let control = Control::new();
    // While SIGCHLD is ignored, a child that ends leaves no status to wait for. Any handler undoes that.
    #[cfg(unix)]
    catch(signal::SIGCHLD, &Arc::default())?;
    interruptions().try_for_each(|signal| catch(signal, &control.flag()))?;
    Ok(control)
}

fn catch(signal: c_int, flag: &Arc<AtomicBool>) -> Result<()> {
    signal_hook::flag::register(signal, Arc::clone(flag))
        .map(drop)
        .map_err(|error| bad_call(format!("cannot catch signal {signal}: {error}")))
}

/// Windows itself withholds a Ctrl-C that is ignored.
#[cfg(windows)]
fn interruptions() -> impl Iterator<Item = c_int> {
    [signal::SIGINT, signal::SIGBREAK].into_iter()
}

#[cfg(unix)]
fn interruptions() -> impl Iterator<Item = c_int> {
    [signal::SIGHUP, signal::SIGINT, signal::SIGQUIT, signal::SIGTERM]
        .into_iter()
        .filter(|&signal| !disposition::is_ignored(signal))
}

/// `sigaction` would tell, but it has no safe binding.
#[cfg(unix)]
mod disposition {
    use std::ffi::c_int;
    use std::process::Command;

    pub fn is_ignored(signal: c_int) -> bool {
        match ignored_according_to_proc() {
            Some(mask) => mask >> (signal - 1) & 1 == 1,
            None => is_ignored_by(&mut Command::new("/bin/sh"), signal),
        }
    }

    fn ignored_according_to_proc() -> Option<u128> {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
        u128::from_str_radix(mask.trim(), 16).ok()
    }

    /// A shell inherits what we ignore, and POSIX forbids it to trap that.
    fn is_ignored_by(shell: &mut Command, signal: c_int) -> bool {
        let probe = format!("trap 'exit 1' {signal}; kill -{signal} $$; exit 0");
        shell.args(["-c", &probe]).output().is_ok_and(|output| output.status.success())
    }

    #[test]
    fn a_shell_tells_what_it_inherited() {
        for signal in [1, 2, 3, 15] {
            let mut ignoring = Command::new("/bin/sh");
            ignoring.args(["-c", &format!("trap '' {signal}; exec /bin/sh \"$@\""), "sh"]);
            assert!(is_ignored_by(&mut ignoring, signal));
            assert_eq!(is_ignored_by(&mut Command::new("/bin/sh"), signal), is_ignored(signal));
        }
    }
}
