//! Tests that cap or inspect the address space, each in a process of its own.

use std::process::Command;
use std::{env, fs};

use rand::Rng;
use trisweep::{Context, ErrorKind, FillOptions, Mesh};
use trisweep_support::cases::random;
use trisweep_support::{Input, workloads};

use super::jobs::{self, Arguments, Results};

const GIB: u64 = 1 << 30;

/// Runs the named test of this module again in a new process, where it does `work`.
fn alone(test: &str, work: impl FnOnce()) {
    const INSIDE: &str = "TRISWEEP_TEST_ALONE";
    if env::var_os(INSIDE).is_some() {
        return work();
    }
    let mut command = Command::new(env::current_exe().unwrap());
    command.args([
        "--exact",
        &format!("run::robustness::process_limits::{test}"),
        "--test-threads=1",
        "--nocapture",
    ]);
    let output = command.env(INSIDE, "1").output().unwrap();
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success() && text.contains("1 passed"), "{}\n{text}", output.status);
    print!("{text}");
}

fn cap_address_space(bytes: u64) {
    let limit = libc::rlimit { rlim_cur: bytes as _, rlim_max: bytes as _ };
    // SAFETY: the pointer is to a live `rlimit`.
    assert_eq!(unsafe { libc::setrlimit(libc::RLIMIT_AS, &limit) }, 0);
}

fn processor_seconds() -> f64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is to a live `timespec`.
    assert_eq!(unsafe { libc::clock_gettime(libc::CLOCK_PROCESS_CPUTIME_ID, &mut time) }, 0);
    time.tv_sec as f64 + time.tv_nsec as f64 / 1e9
}

/// The job must be refused, and the context must then work.
fn assert_refused(name: &str, hopeless: &Arguments<f64>) {
    let job = jobs::all().into_iter().find(|job| job.0 == name).unwrap().1;
    let (mut context, mut results) = (Context::new(), Results::default());
    let start = processor_seconds();
    let error = job(&mut context, hopeless, &mut results).unwrap_err();
    let seconds = processor_seconds() - start;
    println!("{name}: {error}, after {seconds:.1} s");
    let names_limit =
        error.kind() == ErrorKind::Limit && error.message().contains("max_intersections");
    assert!(names_limit || error.kind() == ErrorKind::OutOfMemory);
    assert!(results == Results::default());
    // The promise of 20 seconds is for an optimised build.
    assert!(cfg!(debug_assertions) || seconds < 20.);

    let ordinary = &Arguments::mixed();
    job(&mut context, ordinary, &mut results).unwrap();
    assert!(results == jobs::run(job, Context::new(), ordinary));
}

fn random_ring() -> Arguments<f64> {
    let random = &mut random(0);
    let ring: Vec<[f64; 2]> = (0..100_000).map(|_| random.random()).collect();
    Arguments::new(Input::from_rings([ring]))
}

#[test]
fn a_ring_with_a_billion_crossings_is_refused() {
    alone("a_ring_with_a_billion_crossings_is_refused", || {
        cap_address_space(3 * GIB);
        assert_refused("fill", &random_ring());
        assert_refused("boolean", &random_ring());
    });
}

#[test]
fn a_billion_pairs_are_refused() {
    alone("a_billion_pairs_are_refused", || {
        cap_address_space(3 * GIB);
        let segments = workloads::scattered_segments(100_000, 700.);
        assert_refused("find_intersections", &Arguments { segments, ..Arguments::mixed() });
    });
}

/// The size of the mappings for which huge pages were asked, in KiB.
#[cfg(target_env = "gnu")]
fn advised_kib() -> usize {
    let (mut size, mut sum) = (0, 0);
    for line in fs::read_to_string("/proc/self/smaps").unwrap().lines() {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["Size:", kib, _] => size = kib.parse().unwrap(),
            ["VmFlags:", ref flags @ ..] if flags.contains(&"hg") => sum += size,
            _ => {}
        }
    }
    sum
}

#[test]
#[cfg(target_env = "gnu")]
fn advice_on_huge_pages_ends_with_the_memory() {
    alone("advice_on_huge_pages_ends_with_the_memory", || {
        let input = workloads::generated::<f64>("quads", 400_000);
        let can_advise = fs::exists("/sys/kernel/mm/transparent_hugepage").unwrap();
        for (mapped_from, advises) in [(1 << 20, can_advise), (32 << 20, false)] {
            // SAFETY: these only choose where later blocks come from.
            unsafe {
                libc::mallopt(libc::M_MMAP_THRESHOLD, mapped_from);
                libc::mallopt(libc::M_TRIM_THRESHOLD, if advises { 0 } else { i32::MAX });
            }
            let mut mesh = Mesh::new();
            Context::new().fill(&input.shapes(), &FillOptions::DEFAULT, &mut mesh).unwrap();
            assert_eq!(advised_kib() > 0, advises);
            drop(mesh);
            assert_eq!(advised_kib(), 0);
        }
    });
}
