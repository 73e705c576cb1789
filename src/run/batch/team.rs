//! Handing chunks to threads, and joining their results in order.

use std::collections::VecDeque;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use super::{ChunkJob, Output};
use crate::base::{Error, Grow, Limits, Progress, Settings, Stop, Tuning};
use crate::run::config::Config;
use crate::run::threads::WAIT_BETWEEN_REPORTS;

/// Hears of the items done. Only the calling thread's leads to the callback.
type Report<'a> = dyn Fn(usize) -> Result<(), Stop> + 'a;

pub(super) struct Team<'a, W, O> {
    queue: Mutex<ChunkQueue<'a, O>>,
    helper_ended: Condvar,
    limits: &'a Limits,
    tuning: &'a Tuning,
    pub(super) total: usize,
    cut: &'a (dyn Fn(usize) -> usize + Sync),
    job: &'a ChunkJob<'a, W, O>,
}

/// Counts a helper as working until it returns or panics.
pub(super) struct HelperGuard<'t, 'a, W, O: Output>(&'t Team<'a, W, O>);

impl<'t, 'a, W, O: Output> HelperGuard<'t, 'a, W, O> {
    pub(super) fn start(team: &'t Team<'a, W, O>) -> Self {
        team.lock().working_helpers += 1;
        Self(team)
    }
}

impl<W, O: Output> Drop for HelperGuard<'_, '_, W, O> {
    fn drop(&mut self) {
        self.0.lock().working_helpers -= 1;
        self.0.helper_ended.notify_one();
    }
}

struct ChunkQueue<'a, O> {
    /// Shapes handed out.
    taken: usize,
    /// Shapes finished.
    done: usize,
    joined_chunks: usize,
    working_helpers: usize,
    /// The chunks handed out and not yet joined, in order; `None` while one is being worked on.
    waiting: VecDeque<Option<Result<O, Error>>>,
    spare: Vec<O>,
    /// Absent while a thread appends to it, which it does outside the lock.
    output: Option<&'a mut O>,
    failure: Option<Error>,
}

impl<'a, W, O: Output> Team<'a, W, O> {
    pub(super) fn new(
        Config { limits, tuning, .. }: &'a Config,
        total: usize,
        cut: &'a (dyn Fn(usize) -> usize + Sync),
        job: &'a ChunkJob<'a, W, O>,
        output: &'a mut O,
    ) -> Self {
        let queue = Mutex::new(ChunkQueue {
            taken: 0,
            done: 0,
            joined_chunks: 0,
            working_helpers: 0,
            waiting: VecDeque::new(),
            spare: Vec::new(),
            output: Some(output),
            failure: None,
        });
        Self { queue, helper_ended: Condvar::new(), limits, tuning, total, cut, job }
    }

    fn lock(&self) -> MutexGuard<'_, ChunkQueue<'a, O>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn take_failure(&self) -> Option<Error> {
        self.lock().failure.take()
    }

    /// Keeps the first failure.
    pub(super) fn note(&self, outcome: Result<(), Error>) {
        if let Err(error) = outcome {
            self.lock().failure.get_or_insert(error);
        }
    }

    /// Reports, unless the batch has failed. All is reported done once only, at the very end.
    fn check_in(&self, report: &Report<'_>) -> Result<(), Stop> {
        let queue = self.lock();
        let (done, failed) = (queue.done, queue.failure.is_some());
        drop(queue);
        if failed {
            return Err(Stop::Cancelled);
        }
        let outcome = if done < self.total { report(done) } else { Ok(()) };
        outcome.inspect_err(|&stop| self.note(Err(stop.into())))
    }

    pub(super) fn wait(&self, report: &Report<'_>) -> Result<(), Error> {
        let working = |queue: &mut ChunkQueue<'a, O>| queue.working_helpers > 0;
        while (self.helper_ended.wait_timeout_while(self.lock(), WAIT_BETWEEN_REPORTS, working))
            .is_ok_and(|(_, waited)| waited.timed_out())
        {
            self.check_in(report)?;
        }
        Ok(())
    }

    pub(super) fn work(&self, workspace: &mut W, report: &Report<'_>) -> Result<(), Error> {
        let watcher = |_| self.check_in(report);
        let settings = Settings {
            limits: self.limits,
            tuning: self.tuning,
            progress: Progress::new(&watcher),
        };
        loop {
            let mut queue = self.lock();
            if queue.taken == self.total || queue.failure.is_some() {
                return Ok(());
            }
            let shapes = queue.taken..(self.cut)(queue.taken);
            let chunk = queue.joined_chunks + queue.waiting.len();
            queue.waiting.try_reserve(1).map_err(Stop::from)?;
            queue.waiting.push_back(None);
            queue.taken = shapes.end;
            let mut part = queue.spare.pop().unwrap_or_default();
            drop(queue);

            part.clear();
            let result = (self.job)(workspace, &settings, shapes.clone(), &mut part);
            self.hand_in(chunk, shapes.len(), result.map(|()| part))?;
            self.check_in(report)?;
        }
    }

    /// Queues a finished chunk, and joins all that are next in order.
    fn hand_in(&self, chunk: usize, shapes: usize, part: Result<O, Error>) -> Result<(), Error> {
        let mut queue = self.lock();
        let place = chunk - queue.joined_chunks;
        queue.waiting[place] = Some(part);
        queue.done += shapes;
        if let Some(output) = queue.output.take() {
            while let Some(part) = queue.waiting.front_mut().and_then(Option::take) {
                queue.waiting.pop_front();
                queue.joined_chunks += 1;
                drop(queue);
                let part = part?;
                output.append(&part)?;
                queue = self.lock();
                queue.spare.try_push(part)?;
            }
            queue.output = Some(output);
        }
        Ok(())
    }
}
