//! Many shapes, rows or other items over threads.
//!
//! A batch is cut into chunks of consecutive items. Threads take chunks as they come free, and the
//! results are joined in input order, so the bytes and the error do not depend on the schedule.
//! Threads are scoped: a resident pool would hang a forked process and outlive `dlclose`.

mod items;
mod team;

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

pub(crate) use items::Items;
use team::{HelperGuard, Team};

use crate::base::workers::Workers;
use crate::base::{Error, Grow, OnError, Settings, Stop};
use crate::run::config::Config;
use crate::run::threads;

/// A result that can be built in parts.
pub(crate) trait Output: Default + Send {
    fn clear(&mut self);
    fn append(&mut self, part: &Self) -> Result<(), Stop>;
    /// Drops what was added for the item under way, and leaves it empty.
    fn skip(&mut self, item: usize) -> Result<(), Stop>;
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
    /// The items that the last run skipped, in order.
    pub(crate) skipped: Vec<u32>,
}

impl<W: Default + Send> Batch<W> {
    /// Validates `items`, and replaces `output` with what `job` appends for each run of them.
    /// After an error `output` is empty. An error that [blames](Error::blaming) an item must come
    /// when all items before it are whole.
    #[inline(always)]
    pub(crate) fn run<O: Output>(
        &mut self,
        config: &Config,
        items: &impl Items,
        output: &mut O,
        job: impl Fn(&mut W, &Settings<'_>, Range<usize>, &mut O) -> Result<(), Error> + Sync,
    ) -> Result<(), Error> {
        output.clear();
        self.skipped.clear();
        items.check_layout(&config.limits)?;
        // Many callers bring one tiny shape at a time, which takes less than planning a batch.
        let result = if items.count() == 1 && config.on_error == OnError::Fail {
            items.check(0..1, &config.limits)?;
            job(&mut self.workspace, &config.settings(&|_| config.report(0, 1)), 0..1, output)
                .and_then(|()| Ok(config.report(1, 1)?))
        } else {
            self.run_skipping(config, items, output, &job)
        };
        result.inspect_err(|_| output.clear())
    }

    #[inline(never)]
    fn run_skipping<O: Output>(
        &mut self,
        config: &Config,
        items: &dyn Items,
        output: &mut O,
        job: &ChunkJob<'_, W, O>,
    ) -> Result<(), Error> {
        let (skipped, on_error) = (Mutex::new(std::mem::take(&mut self.skipped)), config.on_error);
        let job = |workspace: &mut W, settings: &Settings<'_>, chunk: Range<_>, output: &mut O| {
            if on_error == OnError::Fail {
                items.check(chunk.clone(), settings.limits)?;
                return job(workspace, settings, chunk, output);
            }
            let mut rest = chunk;
            while !rest.is_empty() {
                let checked = items.check(rest.clone(), settings.limits);
                let end = checked.as_ref().err().map_or(Some(rest.end), Error::row);
                let good = rest.start..end.unwrap_or(rest.start);
                let Err(error) = job(workspace, settings, good, output).and(checked) else { break };
                let item = error.row().ok_or(error)?;
                output.skip(item)?;
                skipped.lock().unwrap_or_else(PoisonError::into_inner).try_push(item as u32)?;
                rest.start = item + 1;
            }
            Ok(())
        };
        let result = self.run_chunks(config, items, output, &job);
        self.skipped = skipped.into_inner().unwrap_or_else(PoisonError::into_inner);
        self.skipped.sort_unstable();
        result.inspect_err(|_| self.skipped.clear())
    }

    fn run_chunks<O: Output>(
        &mut self,
        config: &Config,
        items: &dyn Items,
        output: &mut O,
        job: &ChunkJob<'_, W, O>,
    ) -> Result<(), Error> {
        let total = items.count();
        let points = items.points_before(total);
        let chunk_points = config.tuning.chunk_points.saturating_mul(items.chunk_scale());
        output.reserve(points)?;
        let cut = |start| chunk_end(items, start, chunk_points);
        let threads = if items.shares_one_item() { 1 } else { threads_for(config, points, total) };
        if threads > 1 && threads::HAS_THREADS {
            let team = Team::new(config, total, &cut, job, output);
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
                let _guard = HelperGuard::start(team);
                team.note(team.work(workspace, &|_| Ok(())));
            }
        };
        let report = |done| config.report(done, team.total);
        let mut own = || {
            team.note(team.work(&mut self.workspace, &report).and_then(|()| team.wait(&report)));
        };
        threads::work(threads - 1, &help, &mut own);
        team.take_failure().map_or_else(|| Ok(report(team.total)?), Err)
    }
}

/// The threads that one job of so many points repays.
pub(crate) fn workers_for(config: &Config, points: usize) -> Workers {
    // Each of its steps starts them anew.
    const STEPS: usize = 4;
    let threads =
        if threads::HAS_THREADS { threads_for(config, points / STEPS, points) } else { 1 };
    Workers::new(threads, threads::fork)
}

#[inline]
fn threads_for(config: &Config, points: usize, items: usize) -> usize {
    let repaid = (points / config.tuning.points_per_thread.max(1)).min(items);
    match config.threads {
        0 if repaid > 1 => repaid.min(threads::cores()),
        wanted => repaid.min(wanted),
    }
}

/// The end of the chunk that starts at item `start`: at least one item, and about `points`.
fn chunk_end(items: &dyn Items, start: usize, points: usize) -> usize {
    let mut ends = start + 1..items.count().min(start.saturating_add(points));
    let before = items.points_before(start);
    while !ends.is_empty() {
        let middle = ends.start + ends.len() / 2;
        if items.points_before(middle) - before < points {
            ends.start = middle + 1;
        } else {
            ends.end = middle;
        }
    }
    ends.start
}

type ChunkJob<'a, W, O> =
    dyn Fn(&mut W, &Settings<'_>, Range<usize>, &mut O) -> Result<(), Error> + Sync + 'a;
