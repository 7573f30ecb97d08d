//! How much memory the process can get. No limit that a user raises goes beyond it.

use std::sync::LazyLock;

use super::{Error, Result};

/// Below this many bytes the system is not asked.
const ALWAYS_AVAILABLE: f64 = 3e7;

static INSTALLED: LazyLock<Option<u64>> = LazyLock::new(installed);
static AVAILABLE: LazyLock<Option<u64>> = LazyLock::new(|| INSTALLED.into_iter().chain(granted()).min());

/// Refuses a size that cannot fit.
#[inline]
pub(super) fn admit(bytes: f64, what: &str) -> Result<()> {
    if bytes <= ALWAYS_AVAILABLE { Ok(()) } else { admit_much(bytes, what) }
}

fn admit_much(bytes: f64, what: &str) -> Result<()> {
    let available = AVAILABLE.unwrap_or(isize::MAX as u64);
    if bytes <= available as f64 {
        return Ok(());
    }
    Err(Error::limit(format!(
        "{what} is more than the {available} bytes of memory that this process can have"
    )))
}

/// On Linux, the memory and the swap space of the machine, or of the container if that has less.
fn installed() -> Option<u64> {
    #[cfg(target_os = "linux")]
    {
        const CONTAINER_FILES: [&str; 2] =
            ["/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"];
        let machine = rustix::system::sysinfo();
        let [memory, swap] =
            [machine.totalram, machine.totalswap].map(|units| units as u128 * u128::from(machine.mem_unit));
        let container = CONTAINER_FILES.map(|file| std::fs::read_to_string(file).ok()?.trim().parse().ok());
        (container.into_iter().flatten().fold(memory, u128::min) + swap).try_into().ok()
    }
    #[cfg(not(target_os = "linux"))]
    None
}

/// The least of the bounds that `ulimit` sets.
fn granted() -> Option<u64> {
    #[cfg(target_os = "linux")]
    {
        use rustix::process::{Resource, getrlimit};
        [Resource::As, Resource::Data].into_iter().filter_map(|resource| getrlimit(resource).current).min()
    }
    #[cfg(not(target_os = "linux"))]
    None
}

/// On Linux, makes an allocation fail once the process would outgrow the machine, which would else have it killed.
///
/// The bound is the process's `RLIMIT_DATA`, so its children inherit it.
pub fn confine_memory() {
    #[cfg(target_os = "linux")]
    if let Some(available) = *AVAILABLE {
        use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
        // The system and the other processes need some too.
        let bound = INSTALLED.map_or(available, |installed| available.min(installed / 16 * 15));
        // If the system refuses, nothing is lost.
        let _ = setrlimit(Resource::Data, Rlimit { current: Some(bound), ..getrlimit(Resource::Data) });
    }
}
