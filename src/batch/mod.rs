//! Many shapes over threads.
//!
//! A batch is cut into chunks of consecutive shapes. Threads take chunks as they come free, and the
//! results are joined in input order, so the bytes and the error do not depend on the schedule.
//! Threads are scoped: a resident pool would hang a forked process and outlive `dlclose`.

mod team;

use std::num::NonZero;
use std::ops::Range;
use std::sync::Mutex;
use std::thread;

use team::{Shift, Team};

use crate::config::Config;
use crate::crew;
use crate::error::{Error, Stop};
use crate::geometry::{Scalar, Shapes};
use crate::memory::Grow;
use crate::settings::Settings;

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
        let result = if shapes.shape_count() == 1 {
            shapes.check_coordinates(0..1)?;
            job(&mut self.workspace, &config.settings(&|_| config.report(0, 1)), 0..1, output)
                .and_then(|()| Ok(config.report(1, 1)?))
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
        team.take_failure().map_or_else(|| Ok(report(team.total)?), Err)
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
