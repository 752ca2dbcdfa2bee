//! How much more memory the process can have, as far as the system tells.

use std::path::Path;

use super::TRIFLE;

/// A thread's stack, and the address space that glibc's allocator sets aside for each thread.
const STACK: u64 = 2 << 20;
const ARENA: u64 = 64 << 20;

const KIB: u64 = 1024;

/// What one limit leaves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Room {
    /// What the user would call the limit.
    pub name: &'static str,
    /// No more than this can be had.
    pub most: u64,
    /// This much can be counted on, less `for_a_thread` for each thread.
    pub sure: u64,
    pub for_a_thread: u64,
}

impl Room {
    fn new(name: &'static str, bytes: u64) -> Self {
        Self { name, most: bytes, sure: bytes, for_a_thread: 0 }
    }

    /// Each limit that is in force. Only Linux lists them.
    pub(super) fn all() -> Vec<Self> {
        let is_listed = cfg!(target_os = "linux");
        Self::listed(&|path| is_listed.then(|| std::fs::read_to_string(path).ok()).flatten())
    }

    fn listed(read: &dyn Fn(&Path) -> Option<String>) -> Vec<Self> {
        let [limits, status, machine, groups] =
            ["/proc/self/limits", "/proc/self/status", "/proc/meminfo", "/proc/self/cgroup"]
                .map(|path| read(Path::new(path)).unwrap_or_default());
        let used = |name| number(&status, name).map_or(0, |used| used * KIB);
        let has = |name| number(&machine, name).map(|has| has * KIB);
        let swap = has("SwapFree:").unwrap_or(0);

        let addresses = number(&limits, "Max address space").map(|limit| Self {
            name: "the limit on the address space (ulimit -v)",
            most: beside_arenas(
                limit.saturating_sub(used("VmData:") + used("VmExe:") + used("VmLib:")),
            ),
            // A new arena is cut out of twice its size.
            sure: limit.saturating_sub(used("VmSize:") + ARENA),
            for_a_thread: STACK + ARENA,
        });
        let data = number(&limits, "Max data size").map(|limit| Self {
            for_a_thread: STACK,
            ..Self::new("the limit on data (ulimit -d)", limit.saturating_sub(used("VmData:")))
        });
        let container = groups.lines().filter_map(|line| left_in_group(line, swap, read)).min();
        let container = container.map(|bytes| Self::new("the container's limit", bytes));
        let whole = has("MemTotal:").map(|total| {
            let most = (total + swap).saturating_sub(used("RssAnon:"));
            Self { sure: has("MemAvailable:").unwrap_or(most), ..Self::new("this machine", most) }
        });
        [addresses, data, container, whole].into_iter().flatten().collect()
    }

    /// Where no limit is listed, asks for so many bytes and gives them back untouched. If they are
    /// refused, it finds about how many would not be.
    pub(super) fn short_of(bytes: u64) -> Option<Self> {
        let is_granted = |bytes: &u64| {
            let mut block = Vec::<u8>::new();
            usize::try_from(*bytes).is_ok_and(|bytes| block.try_reserve_exact(bytes).is_ok())
                && std::hint::black_box(block).capacity() as u64 >= *bytes
        };
        let mut sizes = std::iter::successors(Some(bytes), |bytes| Some(bytes / 8 * 7));
        let most = sizes.find(is_granted).filter(|&most| most < bytes)?;
        Some(Self::new("the system", most))
    }
}

/// What can be used of so many free addresses. Up to three arenas may lie half empty. If none fits,
/// each small block takes a whole page, so only a trifle can be had.
fn beside_arenas(addresses: u64) -> u64 {
    addresses.saturating_sub(3 * ARENA).max(TRIFLE.min(addresses / 3))
}

/// What is left to a control group, given as a line of `/proc/self/cgroup`, and to those above it.
/// Cached files do not count as used, since they give way.
fn left_in_group(line: &str, swap: u64, read: &dyn Fn(&Path) -> Option<String>) -> Option<u64> {
    let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
    let (root, [limit, used]) = match controllers {
        "" => ("/sys/fs/cgroup", ["memory.max", "anon "]),
        "memory" => ("/sys/fs/cgroup/memory", ["memory.limit_in_bytes", "total_rss "]),
        _ => return None,
    };
    let left = |group: &Path| {
        let folder = Path::new(root).join(group);
        let value = |file, name| number(&read(&folder.join(file))?, name);
        let limit = value(limit, "")?;
        let with_swap =
            value("memory.memsw.limit_in_bytes", "").map(|both| both.saturating_sub(limit));
        let swap = value("memory.swap.max", "").or(with_swap).map_or(swap, |most| most.min(swap));
        Some(limit.saturating_add(swap).saturating_sub(value("memory.stat", used).unwrap_or(0)))
    };
    Path::new(group.trim_start_matches('/')).ancestors().filter_map(left).min()
}

/// The number after `name` at the start of a line. "unlimited" and "max" are none.
fn number(text: &str, name: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(name))?.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn most(files: &[(&str, &str)]) -> Vec<u64> {
        let read = |path: &Path| {
            files.iter().find(|file| Path::new(file.0) == path).map(|file| file.1.to_owned())
        };
        Room::listed(&read).iter().map(|room| room.most).collect()
    }

    #[test]
    fn what_the_process_holds_is_taken_from_each_limit() {
        let limits = "Max data size  unlimited  unlimited  bytes\n\
                      Max address space  90000  unlimited  bytes\n";
        let files = [
            ("/proc/self/limits", limits),
            ("/proc/self/status", "VmSize:\t70 kB\nRssAnon:\t5 kB\nVmData:\t10 kB\n"),
            ("/proc/meminfo", "MemTotal: 100 kB\nMemAvailable: 1 kB\nSwapFree: 20 kB\n"),
        ];
        assert_eq!(most(&files), [(90_000 - 10 * KIB) / 3, 115 * KIB]);
        assert_eq!([2 * ARENA, 10 * ARENA].map(beside_arenas), [TRIFLE, 7 * ARENA]);
        assert_eq!(most(&[]), []);
    }

    #[test]
    fn the_tightest_control_group_counts_with_the_swap_that_it_may_use() {
        let second_version = [
            ("/proc/meminfo", "SwapFree: 1 kB\n"),
            ("/proc/self/cgroup", "0::/jobs/one\n"),
            ("/sys/fs/cgroup/jobs/one/memory.max", "max\n"),
            ("/sys/fs/cgroup/jobs/memory.max", "5000\n"),
            ("/sys/fs/cgroup/jobs/memory.swap.max", "30\n"),
            ("/sys/fs/cgroup/jobs/memory.stat", "anon_thp 7\nanon 1000\nfile 3000\n"),
            ("/sys/fs/cgroup/memory.max", "9000\n"),
        ];
        assert_eq!(most(&second_version), [4030]);
        // Inside a container, its own group is mounted as the root.
        let first_version = [
            ("/proc/self/cgroup", "5:cpu:/\n4:memory:/docker/one\n0::/\n"),
            ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "5000\n"),
            ("/sys/fs/cgroup/memory/memory.stat", "total_rss 200\ntotal_rss_huge 0\n"),
        ];
        assert_eq!(most(&first_version), [4800]);
    }

    #[test]
    fn asking_for_memory_shows_whether_it_is_there() {
        assert_eq!(Room::short_of(1 << 20), None);
        assert!(
            Room::short_of(1 << 60).is_some_and(|room| (1 << 20..1 << 60).contains(&room.most))
        );
    }
}
