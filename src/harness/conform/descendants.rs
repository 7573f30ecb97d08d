//! Watches a command, and ends it with every process that it started.
//!
//! The command leads a process group of its own. On Linux we can also adopt its orphans, which finds those that
//! left the group. Only [`end`] reaps the command: until then no other process or group can get its number.

use std::process::{Child, Command, ExitStatus};

#[cfg(unix)]
use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, WaitIdStatus, kill_process_group, waitid};

pub(super) fn adopt_orphans() {
    #[cfg(target_os = "linux")]
    linux::adopt_orphans();
}

pub(super) fn spawn(command: &mut Command) -> std::io::Result<Child> {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    command.spawn()
}

/// Looks at the state of a child, and leaves it to be waited for.
#[cfg(unix)]
fn peek(child: WaitId, state: WaitIdOptions) -> rustix::io::Result<Option<WaitIdStatus>> {
    waitid(child, state | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT)
}

#[cfg(unix)]
pub(super) fn has_ended(child: &mut Child) -> bool {
    let status = peek(WaitId::Pid(Pid::from_child(child)), WaitIdOptions::EXITED);
    // macOS also reports a child that is only stopped.
    status.is_ok_and(|status| status.is_some_and(|status| !status.stopped()))
}

#[cfg(not(unix))]
pub(super) fn has_ended(child: &mut Child) -> bool {
    child.try_wait().is_ok_and(|status| status.is_some())
}

/// A group in the background is stopped when one of its members reads the terminal or changes its settings.
#[cfg(unix)]
pub(super) fn waits_for_terminal(child: &Child) -> bool {
    let status = peek(WaitId::Pid(Pid::from_child(child)), WaitIdOptions::STOPPED).ok().flatten();
    let signal = status.and_then(|status| status.stopping_signal());
    [Signal::TTIN, Signal::TTOU].iter().any(|stop| signal == Some(stop.as_raw()))
}

#[cfg(not(unix))]
pub(super) fn waits_for_terminal(_: &Child) -> bool {
    false
}

/// Reaps the adopted processes that have ended, which would otherwise fill the process table in a long run.
#[cfg_attr(not(target_os = "linux"), expect(unused_variables))]
pub(super) fn reap_orphans(command: &Child) {
    #[cfg(target_os = "linux")]
    linux::reap_all_but(Pid::from_child(command));
}

/// Gives the command's exit status, which tells of our own signal unless it had ended by itself.
pub(super) fn end(child: &mut Child) -> Option<ExitStatus> {
    #[cfg(unix)]
    let _ = kill_process_group(Pid::from_child(child), Signal::KILL);
    // A command that we may not kill, such as one under `sudo`, could keep us waiting for ever.
    let status = if child.kill().is_ok() { child.wait().ok() } else { child.try_wait().ok().flatten() };
    #[cfg(target_os = "linux")]
    linux::end_children();
    status
}

#[cfg(target_os = "linux")]
mod linux {
    use std::fs;
    use std::sync::OnceLock;

    use rustix::io::retry_on_intr;
    use rustix::process::{WaitOptions, getpid, kill_process, set_child_subreaper, waitpid};

    use super::{Pid, Signal, WaitId, WaitIdOptions, peek};

    /// The children that a shell left us, such as the `tee` of `2> >(tee log)`. They are not ours to end.
    static INHERITED: OnceLock<Vec<Pid>> = OnceLock::new();

    pub fn adopt_orphans() {
        INHERITED.get_or_init(|| {
            let _ = set_child_subreaper(Some(getpid()));
            children().collect()
        });
    }

    pub fn reap_all_but(command: Pid) {
        if peek(WaitId::All, WaitIdOptions::EXITED).is_ok_and(|ended| ended.is_some()) {
            for orphan in own_children().filter(|&child| child != command) {
                let _ = waitpid(Some(orphan), WaitOptions::NOHANG);
            }
        }
    }

    /// The children of each ended child become ours, so this repeats until there are none.
    pub fn end_children() {
        let is_reaped = |&child: &Pid| retry_on_intr(|| waitpid(Some(child), WaitOptions::empty())).is_ok();
        loop {
            let killed: Vec<Pid> =
                own_children().filter(|&child| kill_process(child, Signal::KILL).is_ok()).collect();
            if killed.into_iter().filter(is_reaped).count() == 0 {
                return;
            }
        }
    }

    fn own_children() -> impl Iterator<Item = Pid> {
        children().filter(|child| INHERITED.get().is_some_and(|inherited| !inherited.contains(child)))
    }

    /// The kernel is asked about each process, since `/proc` may number them as another namespace does.
    fn children() -> impl Iterator<Item = Pid> {
        let process = |entry: fs::DirEntry| Pid::from_raw(entry.file_name().to_str()?.parse().ok()?);
        let processes = fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(process);
        processes.filter(|&process| peek(WaitId::Pid(process), WaitIdOptions::EXITED).is_ok())
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_command_that_has_ended_keeps_its_number() {
        let mut child = Command::new("true").spawn().unwrap();
        while !has_ended(&mut child) {
            std::thread::yield_now();
        }
        assert!(peek(WaitId::Pid(Pid::from_child(&child)), WaitIdOptions::EXITED).unwrap().is_some());
        assert!(child.wait().unwrap().success());
    }
}
