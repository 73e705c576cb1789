//! How many threads can run at once. On Linux, Rust's own answer aborts if memory has run out.

#[cfg(not(target_os = "linux"))]
pub(crate) fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

#[cfg(target_os = "linux")]
pub(crate) use linux::cores;

#[cfg(target_os = "linux")]
mod linux {
    use std::fs::File;
    use std::io::{Cursor, Read, Write};
    use std::{fmt, mem, str};

    /// The cores that this thread may use, but no more than its control groups give time for.
    pub(crate) fn cores() -> usize {
        // SAFETY: zeros are an empty set, and the size is that of the set.
        let allowed = unsafe {
            let mut set: libc::cpu_set_t = mem::zeroed();
            match libc::sched_getaffinity(0, size_of_val(&set), &mut set) {
                0 => libc::CPU_COUNT(&set) as usize,
                _ => libc::sysconf(libc::_SC_NPROCESSORS_ONLN).max(1) as usize,
            }
        };
        let buffer = &mut [0; 4096];
        let groups = read(format_args!("/proc/self/cgroup"), buffer).unwrap_or_default();
        quotas("/sys/fs/cgroup", groups).fold(allowed, usize::min).max(1)
    }

    /// The quota, in cores, of each group and of those above it. A container sees only the top.
    fn quotas<'a>(root: &'a str, groups: &'a str) -> impl Iterator<Item = usize> + 'a {
        let of_cpu = |line: &'a str| {
            let (controllers, path) = line.split_once(':')?.1.split_once(':')?;
            let is_unified = controllers.is_empty();
            (is_unified || controllers.split(',').any(|name| name == "cpu"))
                .then_some((is_unified, path.trim_end_matches('/')))
        };
        groups.lines().filter_map(of_cpu).flat_map(move |(is_unified, path)| {
            let ends = path.match_indices('/').map(|(at, _)| at).chain([path.len()]);
            ends.filter_map(move |end| quota(root, &path[..end], is_unified))
        })
    }

    fn quota(root: &str, group: &str, is_unified: bool) -> Option<usize> {
        let [first, second] = &mut [[0; 64]; 2];
        let (time, period) = if is_unified {
            read(format_args!("{root}{group}/cpu.max"), first)?.split_once(' ')?
        } else {
            let time = read(format_args!("{root}/cpu{group}/cpu.cfs_quota_us"), first)?;
            (time, read(format_args!("{root}/cpu{group}/cpu.cfs_period_us"), second)?)
        };
        time.trim().parse::<usize>().ok()?.checked_div(period.trim().parse().ok()?)
    }

    /// The start of a file. A path this short is opened without an allocation.
    fn read<'a>(path: fmt::Arguments<'_>, buffer: &'a mut [u8]) -> Option<&'a str> {
        let mut name = Cursor::new([0; 320]);
        name.write_fmt(path).ok()?;
        let name = str::from_utf8(&name.get_ref()[..name.position() as usize]).ok()?;
        let length = File::open(name).ok()?.read(buffer).ok()?;
        str::from_utf8(&buffer[..length]).ok()
    }

    #[cfg(test)]
    mod tests {
        use std::{env, fs, process, thread};

        use super::*;

        #[test]
        fn agrees_with_rust() {
            assert_eq!(cores(), thread::available_parallelism().unwrap().get());
        }

        #[test]
        fn reads_the_quotas_of_both_versions_at_each_level() {
            let root = env::temp_dir().join(format!("trisweep-cgroup-{}", process::id()));
            for (file, text) in [
                ("cpu.max", "800000 100000\n"),
                ("a/cpu.max", "max 100000\n"),
                ("a/b/cpu.max", "250000 100000\n"),
                ("cpu/cpu.cfs_quota_us", "300\n"),
                ("cpu/cpu.cfs_period_us", "100\n"),
                ("cpu/c/cpu.cfs_quota_us", "-1\n"),
                ("cpu/c/cpu.cfs_period_us", "100\n"),
            ] {
                fs::create_dir_all(root.join(file).parent().unwrap()).unwrap();
                fs::write(root.join(file), text).unwrap();
            }
            let groups = "3:cpuset:/a\n2:cpu,cpuacct:/c/hidden\n0::/a/b\n";
            let found: Vec<_> = quotas(root.to_str().unwrap(), groups).collect();
            fs::remove_dir_all(root).unwrap();
            assert_eq!(found, [3, 8, 2]);
        }
    }
}
