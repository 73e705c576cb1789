//! Many shapes over threads.
//!
//! A batch is cut into chunks of consecutive shapes. Threads take chunks as they come free, and the
//! results are joined in input order, so the bytes and the error do not depend on the schedule.
//! Threads are scoped: a resident pool would hang a forked process and outlive `dlclose`.

use std::collections::VecDeque;
use std::num::NonZero;
use std::ops::Range;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use crate::config::Config;
use crate::crew;
use crate::error::{Error, Stop};
use crate::geometry::{Limits, Scalar, Shapes};
use crate::memory::Grow;
use crate::settings::{Pulse, Settings};
use crate::tuning::Tuning;

/// How often the calling thread reports while it waits for a long shape on another.
const WAIT_BETWEEN_REPORTS: Duration = Duration::from_millis(10);

/// A result that can be built in parts.
pub(crate) trait Output: Default + Send {
    fn clear(&mut self);
    fn append(&mut self, part: &Self) -> Result<(), Stop>;
    /// Makes room at once for what this many input points usually give.
    fn reserve(&mut self, _points: usize) -> Result<(), Stop> {
        Ok(())
    }
}

/// Scratch memory `W` for each thread.
#[derive(Default)]
pub(crate) struct Batch<W> {
    /// The calling thread's.
    pub(crate) workspace: W,
    helpers: Vec<W>,
}

impl<W: Default + Send> Batch<W> {
    /// Validates `shapes`, and replaces `output` with what `job` appends for each run of them.
    /// After an error `output` is empty.
    #[inline(always)]
    pub(crate) fn run<T: Scalar, const D: usize, O: Output>(
        &mut self,
        config: &Config,
        shapes: &Shapes<'_, T, D>,
        output: &mut O,
        job: impl Fn(&mut W, &Settings<'_>, Range<usize>, &mut O) -> Result<(), Error> + Sync,
    ) -> Result<(), Error> {
        output.clear();
        shapes.check_layout(&config.limits)?;
        // Many callers bring one tiny shape at a time, which takes less than planning a batch.
        let result = if shapes.shape_count() == 1 && config.progress.is_none() {
            shapes.check_coordinates(0..1)?;
            job(&mut self.workspace, &config.settings(&|_| Ok(())), 0..1, output)
        } else {
            self.run_chunks(config, shapes, output, &job)
        };
        result.inspect_err(|_| output.clear())
    }

    #[inline(never)]
    fn run_chunks<T: Scalar, const D: usize, O: Output>(
        &mut self,
        config: &Config,
        shapes: &Shapes<'_, T, D>,
        output: &mut O,
        job: &Job<'_, W, O>,
    ) -> Result<(), Error> {
        output.reserve(shapes.points().len())?;
        let chunk_points = config.tuning.chunk_points;
        let cut = |start| chunk_end(shapes, start, chunk_points);
        let job = |workspace: &mut W, settings: &Settings<'_>, chunk: Range<_>, output: &mut O| {
            shapes.check_coordinates(chunk.clone())?;
            job(workspace, settings, chunk, output)
        };
        let total = shapes.shape_count();
        let threads = threads_for(config, shapes.points().len(), total);
        if threads > 1 {
            let team = Team::new(config, total, &cut, &job, output);
            return self.run_threaded(config, threads, &team);
        }
        let mut done = 0;
        while done < total {
            let (end, repeat) = (cut(done), |_| config.report(done, total));
            job(&mut self.workspace, &config.settings(&repeat), done..end, output)?;
            done = end;
            config.report(done, total)?;
        }
        Ok(())
    }

    fn run_threaded<O: Output>(
        &mut self,
        config: &Config,
        threads: usize,
        team: &Team<'_, W, O>,
    ) -> Result<(), Error> {
        let missing = (threads - 1).saturating_sub(self.helpers.len());
        self.helpers.try_extend((0..missing).map(|_| W::default()))?;
        let idle = Mutex::new(self.helpers.iter_mut());
        let help = || {
            if let Some(workspace) = idle.lock().ok().and_then(|mut idle| idle.next()) {
                let _shift = Shift::start(team);
                team.note(team.work(workspace, &|_| Ok(())));
            }
        };
        let report = |done| config.report(done, team.total);
        let mut own = || {
            team.note(team.work(&mut self.workspace, &report).and_then(|()| team.wait(&report)));
        };
        config.crew.unwrap_or(crew::scoped)(threads - 1, &help, &mut own);
        let failure = team.lock().failure.take();
        failure.map_or_else(|| Ok(report(team.total)?), Err)
    }
}

#[inline]
fn threads_for(config: &Config, points: usize, shapes: usize) -> usize {
    let repaid = (points / config.tuning.points_per_thread.max(1)).min(shapes);
    match config.threads {
        0 if repaid > 1 => repaid.min(thread::available_parallelism().map_or(1, NonZero::get)),
        wanted => repaid.min(wanted),
    }
}

/// The end of the chunk that starts at shape `start`: at least one shape, and about `points`.
#[inline]
fn chunk_end<T: Scalar, const D: usize>(
    shapes: &Shapes<'_, T, D>,
    start: usize,
    points: usize,
) -> usize {
    let mut ends = start + 1..shapes.shape_count().min(start.saturating_add(points));
    while !ends.is_empty() {
        let middle = ends.start + ends.len() / 2;
        if shapes.first_point(middle) - shapes.first_point(start) < points {
            ends.start = middle + 1;
        } else {
            ends.end = middle;
        }
    }
    ends.start
}

type Job<'a, W, O> =
    dyn Fn(&mut W, &Settings<'_>, Range<usize>, &mut O) -> Result<(), Error> + Sync + 'a;

/// Hears of the shapes done. Only the calling thread's leads to the callback.
type Report<'a> = dyn Fn(usize) -> Result<(), Stop> + 'a;

struct Team<'a, W, O> {
    queue: Mutex<Queue<'a, O>>,
    shift_ended: Condvar,
    limits: &'a Limits,
    tuning: &'a Tuning,
    total: usize,
    cut: &'a (dyn Fn(usize) -> usize + Sync),
    job: &'a Job<'a, W, O>,
}

/// Counts a helper as working until it returns or panics.
struct Shift<'t, 'a, W, O: Output>(&'t Team<'a, W, O>);

impl<'t, 'a, W, O: Output> Shift<'t, 'a, W, O> {
    fn start(team: &'t Team<'a, W, O>) -> Self {
        team.lock().working_helpers += 1;
        Self(team)
    }
}

impl<W, O: Output> Drop for Shift<'_, '_, W, O> {
    fn drop(&mut self) {
        self.0.lock().working_helpers -= 1;
        self.0.shift_ended.notify_one();
    }
}

struct Queue<'a, O> {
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
    fn new(
        Config { limits, tuning, .. }: &'a Config,
        total: usize,
        cut: &'a (dyn Fn(usize) -> usize + Sync),
        job: &'a Job<'a, W, O>,
        output: &'a mut O,
    ) -> Self {
        let queue = Mutex::new(Queue {
            taken: 0,
            done: 0,
            joined_chunks: 0,
            working_helpers: 0,
            waiting: VecDeque::new(),
            spare: Vec::new(),
            output: Some(output),
            failure: None,
        });
        Self { queue, shift_ended: Condvar::new(), limits, tuning, total, cut, job }
    }

    fn lock(&self) -> MutexGuard<'_, Queue<'a, O>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Keeps the first failure.
    fn note(&self, outcome: Result<(), Error>) {
        if let Err(error) = outcome {
            self.lock().failure.get_or_insert(error);
        }
    }

    /// Reports, unless the batch has failed. All is reported done once only, at the very end.
    fn pulse(&self, report: &Report<'_>) -> Result<(), Stop> {
        let queue = self.lock();
        let (done, failed) = (queue.done, queue.failure.is_some());
        drop(queue);
        if failed {
            return Err(Stop::Cancelled);
        }
        let outcome = if done < self.total { report(done) } else { Ok(()) };
        outcome.inspect_err(|&stop| self.note(Err(stop.into())))
    }

    fn wait(&self, report: &Report<'_>) -> Result<(), Error> {
        let working = |queue: &mut Queue<'a, O>| queue.working_helpers > 0;
        while (self.shift_ended.wait_timeout_while(self.lock(), WAIT_BETWEEN_REPORTS, working))
            .is_ok_and(|(_, waited)| waited.timed_out())
        {
            self.pulse(report)?;
        }
        Ok(())
    }

    fn work(&self, workspace: &mut W, report: &Report<'_>) -> Result<(), Error> {
        let watcher = |_| self.pulse(report);
        let settings =
            Settings { limits: self.limits, tuning: self.tuning, pulse: Pulse::new(&watcher) };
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
            self.pulse(report)?;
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
