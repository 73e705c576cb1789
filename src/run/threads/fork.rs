//! Running one step of a job on several threads.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::base::tuning::STEPS_PER_REPORT;
use crate::base::workers::Work;
use crate::base::{Progress, Stop};

/// How often the calling thread reports while it waits for long work on another.
pub(crate) const WAIT_BETWEEN_REPORTS: Duration = Duration::from_millis(10);

struct ForkedStep {
    /// The helpers that are working, and the first failure.
    state: Mutex<(usize, Result<(), Stop>)>,
    helper_ended: Condvar,
}

/// Counts a helper as working until it returns or panics.
struct Working<'a>(&'a ForkedStep);

impl Drop for Working<'_> {
    fn drop(&mut self) {
        self.0.lock().0 -= 1;
        self.0.helper_ended.notify_one();
    }
}

impl ForkedStep {
    fn lock(&self) -> MutexGuard<'_, (usize, Result<(), Stop>)> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn note(&self, outcome: Result<(), Stop>) {
        let mut state = self.lock();
        state.1 = state.1.and(outcome);
    }

    fn wait(&self, progress: &Progress<'_>) -> Result<(), Stop> {
        while (self
            .helper_ended
            .wait_timeout_while(self.lock(), WAIT_BETWEEN_REPORTS, |it| it.0 > 0))
        .is_ok_and(|(_, waited)| waited.timed_out())
        {
            progress.count(STEPS_PER_REPORT)?;
        }
        Ok(())
    }
}

/// A [`Fork`](crate::base::workers::Fork). A helper's progress only looks whether the step has failed.
pub(crate) fn fork(helpers: usize, progress: &Progress<'_>, work: &Work<'_>) -> Result<(), Stop> {
    let step = ForkedStep { state: Mutex::new((0, Ok(()))), helper_ended: Condvar::new() };
    let help = || {
        step.lock().0 += 1;
        let _working = Working(&step);
        step.note(work(&Progress::new(&|_| step.lock().1)));
    };
    super::work(helpers, &help, &mut || {
        step.note(work(progress).and_then(|()| step.wait(progress)))
    });
    step.lock().1
}
