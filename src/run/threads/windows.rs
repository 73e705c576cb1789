//! Windows' threads.

use std::ffi::c_void;
use std::ptr;

use super::Task;

const INFINITE: u32 = u32::MAX;
const STACK_SIZE_PARAM_IS_A_RESERVATION: u32 = 0x10000;

#[link(name = "kernel32")]
unsafe extern "system" {
    fn CreateThread(
        attributes: *const c_void,
        stack_bytes: usize,
        run: extern "system" fn(*mut c_void) -> u32,
        argument: *const c_void,
        flags: u32,
        id: *mut u32,
    ) -> *mut c_void;
    fn WaitForSingleObject(handle: *mut c_void, milliseconds: u32) -> u32;
    fn CloseHandle(handle: *mut c_void) -> i32;
}

pub(super) struct Thread(*mut c_void);

impl Thread {
    /// # Safety
    /// The thread is joined while `task` lives.
    pub(super) unsafe fn start(task: &Task<'_>) -> Option<Self> {
        let (task, flags) = (ptr::from_ref(task).cast(), STACK_SIZE_PARAM_IS_A_RESERVATION);
        // SAFETY: `run` takes its argument for a task, and the null pointers are optional ones.
        let handle = unsafe {
            CreateThread(ptr::null(), Task::STACK_BYTES, run, task, flags, ptr::null_mut())
        };
        (!handle.is_null()).then_some(Self(handle))
    }

    pub(super) fn join(self) {
        // SAFETY: the handle is that of a thread, and is closed once.
        unsafe {
            WaitForSingleObject(self.0, INFINITE);
            CloseHandle(self.0);
        }
    }
}

extern "system" fn run(task: *mut c_void) -> u32 {
    // SAFETY: `start` passes a task that outlives this thread.
    unsafe { &*task.cast::<Task<'_>>() }.run();
    0
}
