//! Where there are no threads, as in WebAssembly, the caller does all the work.

use super::Task;

pub(super) enum Thread {}

impl Thread {
    pub(super) unsafe fn start(_: &Task<'_>) -> Option<Self> {
        None
    }

    pub(super) fn join(self) {}
}
