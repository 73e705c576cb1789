//! Starting helper threads for the length of one call.
//!
//! Rust's own threads do not suit a library in another's process. Starting one aborts if memory has
//! run out. They leave a block and a destructor with the calling thread, and may still be exiting,
//! in this library's code, when the host unloads it.
#![allow(unsafe_code)]

mod cores;
mod fork;
#[cfg_attr(unix, path = "posix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
#[cfg_attr(not(any(unix, windows)), path = "no_threads.rs")]
mod system;

use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, PoisonError};
use std::thread;

pub(crate) use cores::cores;
pub(crate) use fork::{WAIT_BETWEEN_REPORTS, fork};

/// WebAssembly has none, and no clock by which to wait for one.
pub(crate) const HAS_THREADS: bool = cfg!(any(unix, windows));

#[cfg_attr(not(any(unix, windows)), expect(dead_code))]
struct Task<'a> {
    help: &'a (dyn Fn() + Sync),
    outcome: Mutex<thread::Result<()>>,
}

#[cfg(any(unix, windows))]
impl Task<'_> {
    /// Rust's default. Those of musl and macOS are smaller.
    const STACK_BYTES: usize = 2 << 20;

    fn run(&self) {
        if let Err(panic) = panic::catch_unwind(AssertUnwindSafe(self.help)) {
            *self.outcome.lock().unwrap_or_else(PoisonError::into_inner) = Err(panic);
        }
    }
}

/// Runs `help` on up to `helpers` new threads and `own` on this one, and returns when all have
/// ended. A thread that cannot be started is done without. A panic in any reaches the caller.
pub(crate) fn work(helpers: usize, help: &(dyn Fn() + Sync), own: &mut dyn FnMut()) {
    let task = Task { help, outcome: Mutex::new(Ok(())) };
    let mut threads = Vec::new();
    if threads.try_reserve_exact(helpers).is_ok() {
        // SAFETY: nothing unwinds between here and the joins.
        threads.extend((0..helpers).map_while(|_| unsafe { system::Thread::start(&task) }));
    }
    let outcome = panic::catch_unwind(AssertUnwindSafe(own));
    threads.into_iter().for_each(system::Thread::join);
    let helped = task.outcome.into_inner().unwrap_or_else(PoisonError::into_inner);
    outcome.and(helped).unwrap_or_else(|panic| panic::resume_unwind(panic));
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;

    #[test]
    fn a_panic_on_any_thread_reaches_the_caller_after_all_have_ended() {
        for (helper_panics, caller_panics) in [(false, false), (true, false), (false, true)] {
            let ended = AtomicUsize::new(0);
            let end = |panics: bool| {
                ended.fetch_add(1, Ordering::Relaxed);
                assert!(!panics);
            };
            let outcome =
                panic::catch_unwind(|| work(3, &|| end(helper_panics), &mut || end(caller_panics)));
            assert_eq!((outcome.is_err(), ended.into_inner()), (helper_panics | caller_panics, 4));
        }
    }
}
