//! What the caller has set on a context.

use std::cell::RefCell;

use crate::base::{Limits, OnError, Progress, Settings, Stop, Tuning, Watcher};

/// Hears of the work done and the total, and returns whether to go on.
pub(crate) type ProgressCallback = Box<dyn FnMut(usize, usize) -> bool + Send>;

#[derive(Default)]
pub(crate) struct Config {
    /// 0 means all cores.
    pub(crate) threads: usize,
    pub(crate) limits: Limits,
    pub(crate) on_error: OnError,
    pub(crate) tuning: Tuning,
    pub(crate) callback: Option<RefCell<ProgressCallback>>,
}

impl Config {
    /// Tells the callback, if there is one.
    #[inline]
    pub(crate) fn report(&self, done: usize, total: usize) -> Result<(), Stop> {
        let go_on = self.callback.as_ref().is_none_or(|hear| hear.borrow_mut()(done, total));
        if go_on { Ok(()) } else { Err(Stop::Cancelled) }
    }

    #[inline(always)]
    pub(crate) fn settings<'a>(&'a self, watcher: &'a Watcher<'a>) -> Settings<'a> {
        Settings { limits: &self.limits, tuning: &self.tuning, progress: Progress::new(watcher) }
    }

    /// Runs one of a job's stages, and then reports it. While it runs, the last report is repeated,
    /// so that it can be cancelled.
    #[inline]
    pub(crate) fn stage<R>(
        &self,
        [done, total]: [usize; 2],
        work: impl FnOnce(&Settings<'_>) -> Result<R, Stop>,
    ) -> Result<R, Stop> {
        let outcome = work(&self.settings(&|_| self.report(done, total)))?;
        self.report(done + 1, total).map(|()| outcome)
    }
}
