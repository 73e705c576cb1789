//! POSIX threads.

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ptr;

use super::Task;

pub(super) struct Thread(libc::pthread_t);

impl Thread {
    /// # Safety
    /// The thread is joined while `task` lives.
    pub(super) unsafe fn start(task: &Task<'_>) -> Option<Self> {
        let (mut attributes, mut thread) = (MaybeUninit::uninit(), MaybeUninit::uninit());
        let (attributes, task) = (attributes.as_mut_ptr(), ptr::from_ref(task).cast_mut().cast());
        let stack_bytes = Task::STACK_BYTES + thread_local_bytes();
        // SAFETY: the attributes and the thread are each read only after a call has set them.
        unsafe {
            if libc::pthread_attr_init(attributes) != 0 {
                return None;
            }
            let started = libc::pthread_attr_setstacksize(attributes, stack_bytes) == 0
                && libc::pthread_create(thread.as_mut_ptr(), attributes, run, task) == 0;
            libc::pthread_attr_destroy(attributes);
            started.then(|| Self(thread.assume_init()))
        }
    }

    pub(super) fn join(self) {
        // SAFETY: it was started, and is joined once.
        unsafe { libc::pthread_join(self.0, ptr::null_mut()) };
    }
}

extern "C" fn run(task: *mut c_void) -> *mut c_void {
    // SAFETY: `start` passes a task that outlives this thread.
    unsafe { &*task.cast::<Task<'_>>() }.run();
    ptr::null_mut()
}

/// More than glibc takes out of each stack for the host's thread-local data. That is fixed when the
/// process starts, so the loader is asked once.
#[cfg(target_os = "linux")]
fn thread_local_bytes() -> usize {
    use std::sync::atomic::{AtomicUsize, Ordering};

    unsafe extern "C" fn add(module: *mut libc::dl_phdr_info, _: usize, sum: *mut c_void) -> i32 {
        // SAFETY: the loader passes a module with that many headers, and the sum that it was given.
        unsafe {
            for at in 0..usize::from((*module).dlpi_phnum) {
                let header = *(*module).dlpi_phdr.add(at);
                if header.p_type == libc::PT_TLS {
                    *sum.cast::<usize>() += (header.p_memsz + header.p_align) as usize;
                }
            }
        }
        0
    }

    // A lock here could be held for ever in a forked process.
    static KNOWN: AtomicUsize = AtomicUsize::new(0);
    let mut bytes = KNOWN.load(Ordering::Relaxed);
    if bytes == 0 {
        // SAFETY: `add` takes its last argument for a `usize`.
        unsafe { libc::dl_iterate_phdr(Some(add), (&raw mut bytes).cast()) };
        bytes = (bytes + 1).next_multiple_of(64 << 10);
        KNOWN.store(bytes, Ordering::Relaxed);
    }
    bytes
}

#[cfg(not(target_os = "linux"))]
fn thread_local_bytes() -> usize {
    0
}
