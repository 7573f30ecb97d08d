//! Ends a command with every process that it started.
//!
//! The command leads a process group of its own. On Linux we also adopt its orphans, which finds those that
//! left the group.

use std::process::{Child, Command};

#[cfg(unix)]
use nix::{
    sys::signal::{Signal, kill, killpg},
    unistd::Pid,
};

pub(super) fn spawn(command: &mut Command) -> std::io::Result<Child> {
    #[cfg(target_os = "linux")]
    linux::adopt_orphans();
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    command.spawn()
}

pub(super) fn has_ended(child: &mut Child) -> bool {
    child.try_wait().is_ok_and(|status| status.is_some())
}

/// Gives the command's exit status, which tells of our own signal unless it had ended by itself.
pub(super) fn end(child: &mut Child) -> Option<std::process::ExitStatus> {
    // A number is not given to a new process while it names a group that has members.
    #[cfg(unix)]
    let _ = killpg(Pid::from_raw(child.id().cast_signed()), Signal::SIGKILL);
    let _ = child.kill();
    let status = child.wait().ok();
    #[cfg(target_os = "linux")]
    linux::end_children();
    status
}

#[cfg(target_os = "linux")]
mod linux {
    use std::fs;
    use std::sync::OnceLock;

    use super::{Pid, Signal, kill};

    /// The children that a shell left us, such as the `tee` of `2> >(tee log)`. They are not ours to end.
    static INHERITED: OnceLock<Vec<Pid>> = OnceLock::new();

    pub fn adopt_orphans() {
        INHERITED.get_or_init(|| {
            let _ = nix::sys::prctl::set_child_subreaper(true);
            children()
        });
    }

    /// The children of each ended child become ours, so this repeats until there are none.
    pub fn end_children() {
        let is_ours = |child: &Pid| INHERITED.get().is_some_and(|inherited| !inherited.contains(child));
        loop {
            let killed =
                children().into_iter().filter(is_ours).filter(|&child| kill(child, Signal::SIGKILL).is_ok());
            let killed: Vec<Pid> = killed.collect();
            if killed.into_iter().filter(|&child| nix::sys::wait::waitpid(child, None).is_ok()).count() == 0 {
                return;
            }
        }
    }

    fn children() -> Vec<Pid> {
        let own = std::process::id().to_string();
        let child = |entry: fs::DirEntry| {
            let id = entry.file_name().to_str()?.parse().ok()?;
            let status = fs::read(entry.path().join("stat")).ok()?;
            // After the program's name, in brackets, come the state and the parent.
            let parent = status.rsplit(|&byte| byte == b')').next()?.split(|&byte| byte == b' ').nth(2)?;
            (parent == own.as_bytes()).then(|| Pid::from_raw(id))
        };
        fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(child).collect()
    }
}
