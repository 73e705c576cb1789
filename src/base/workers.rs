//! Sharing the steps of one job among threads, of which this layer knows only how many there are.
//!
//! Where a cut can change the result, the job makes it by its input alone. Workers only decide who
//! takes each piece.

use std::mem::MaybeUninit;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use super::tuning::STEPS_PER_REPORT;
use super::{Grow, Progress, Stop};

/// The most threads of one job.
pub(crate) const MOST_THREADS: usize = 256;

/// The tasks that each thread gets where the cut is free, so that all end at about the same time.
const TASKS_PER_THREAD: usize = 16;

/// The fewest items of an array that make a task.
pub(crate) const TASK_ITEMS: usize = 1024;

/// What each thread does.
pub(crate) type Work<'a> = dyn Fn(&Progress<'_>) -> Result<(), Stop> + Sync + 'a;

/// Runs the work on the calling thread, with its progress, and on up to so many others. Returns the
/// first failure, after all have ended.
pub(crate) type Fork = fn(usize, &Progress<'_>, &Work<'_>) -> Result<(), Stop>;

/// The threads that a job may use.
#[derive(Clone, Copy)]
pub(crate) struct Workers {
    threads: usize,
    fork: Fork,
}

impl Default for Workers {
    fn default() -> Self {
        Self::ALONE
    }
}

/// The part of an array that one task is to fill.
pub(crate) struct Vacancies<'a, T>(&'a mut [MaybeUninit<T>]);

impl<'a, T: Copy> Vacancies<'a, T> {
    /// Takes the next places, and returns them filled.
    #[inline(always)]
    #[expect(unsafe_code)]
    pub(crate) fn extend(&mut self, items: impl ExactSizeIterator<Item = T>) -> &'a mut [T] {
        let (places, rest) = std::mem::take(&mut self.0).split_at_mut(items.len());
        // A plain loop, so that it is inlined into a vector kernel.
        let mut filled = 0;
        for (place, item) in places.iter_mut().zip(items) {
            place.write(item);
            filled += 1;
        }
        assert!(filled == places.len());
        self.0 = rest;
        // SAFETY: each place has been written, and `MaybeUninit<T>` has the layout of `T`.
        unsafe { &mut *(std::ptr::from_mut(places) as *mut [T]) }
    }

    /// Fills all that is left, and returns that.
    #[inline(always)]
    pub(crate) fn fill(&mut self, value: T) -> &'a mut [T] {
        self.extend((0..self.0.len()).map(|_| value))
    }
}

impl Workers {
    /// The calling thread.
    pub(crate) const ALONE: Self = Self { threads: 1, fork: |_, progress, work| work(progress) };

    pub(crate) fn new(threads: usize, fork: Fork) -> Self {
        Self { threads: threads.clamp(1, MOST_THREADS), fork }
    }

    #[inline(always)]
    pub(crate) fn threads(self) -> usize {
        self.threads
    }

    /// How many of `count` like items make a task.
    pub(crate) fn task_len(self, count: usize) -> usize {
        count.div_ceil(TASKS_PER_THREAD * self.threads).max(1)
    }

    /// Makes `states` hold scratch memory for each thread, and returns that.
    pub(crate) fn states<S: Default>(self, states: &mut Vec<S>) -> Result<&mut [S], Stop> {
        states.try_extend((states.len()..self.threads).map(|_| S::default()))?;
        Ok(&mut states[..self.threads])
    }

    /// Does each task. Threads take them in order as they come free, and each has one of `states`.
    #[inline]
    pub(crate) fn each_with<S: Send, I>(
        self,
        states: &mut [S],
        mut tasks: impl Iterator<Item = I> + Send,
        progress: &Progress<'_>,
        work: impl Fn(&mut S, I, &Progress<'_>) -> Result<(), Stop> + Sync,
    ) -> Result<(), Stop> {
        let threads = self.threads.min(states.len()).min(tasks.size_hint().1.unwrap_or(usize::MAX));
        if threads <= 1 {
            return tasks.try_for_each(|task| work(&mut states[0], task, progress));
        }
        let queue = Mutex::new((states.iter_mut(), Some(tasks)));
        let lock = || queue.lock().unwrap_or_else(PoisonError::into_inner);
        let next = || lock().1.as_mut()?.next();
        (self.fork)(threads - 1, progress, &|progress| {
            let Some(state) = lock().0.next() else { return Ok(()) };
            while let Some(task) = next() {
                work(state, task, progress).inspect_err(|_| lock().1 = None)?;
            }
            Ok(())
        })
    }

    /// The same without scratch memory.
    #[inline]
    pub(crate) fn each<I>(
        self,
        tasks: impl Iterator<Item = I> + Send,
        progress: &Progress<'_>,
        work: impl Fn(I, &Progress<'_>) -> Result<(), Stop> + Sync,
    ) -> Result<(), Stop> {
        self.each_with(&mut [(); MOST_THREADS], tasks, progress, |(), task, own| work(task, own))
    }

    /// Appends `count` items. Each task comes with how many of them it writes. So new memory is first
    /// touched on all threads, and only once.
    #[inline]
    #[expect(unsafe_code)]
    pub(crate) fn append<T: Copy + Send, I>(
        self,
        (items, count): (&mut Vec<T>, usize),
        tasks: impl Iterator<Item = (usize, I)> + Send,
        progress: &Progress<'_>,
        write: impl Fn(I, &mut Vacancies<'_, T>, &Progress<'_>) -> Result<(), Stop> + Sync,
    ) -> Result<(), Stop> {
        items.room(count)?;
        let (mut rest, written) = (&mut items.spare_capacity_mut()[..count], AtomicUsize::new(0));
        let tasks = tasks.map(move |(len, task)| (rest.split_off_mut(..len), task));
        self.each(tasks, progress, |(places, task), progress| {
            let places = places.ok_or(Stop::BrokenInvariant)?;
            let (len, mut places) = (places.len(), Vacancies(places));
            write(task, &mut places, progress)?;
            written.fetch_add(len - places.0.len(), Ordering::Relaxed);
            Ok(())
        })?;
        if written.into_inner() != count {
            return Err(Stop::BrokenInvariant);
        }
        // SAFETY: `count` distinct places have been written, among the first `count` spare ones.
        unsafe { items.set_len(items.len() + count) };
        Ok(())
    }

    /// As [`Progress::extend`].
    #[inline(always)]
    pub(crate) fn extend<T: Copy + Send>(
        self,
        items: &mut Vec<T>,
        count: usize,
        progress: &Progress<'_>,
        item: impl Fn(usize) -> T + Sync,
    ) -> Result<(), Stop> {
        if self.threads == 1 {
            return progress.extend(items, count, item);
        }
        let len = self.task_len(count).clamp(TASK_ITEMS, STEPS_PER_REPORT);
        let runs = (0..count).step_by(len).map(|start| start..count.min(start + len));
        self.append(
            (items, count),
            runs.map(|run| (run.len(), run)),
            progress,
            |run, places, own| own.count(places.extend(run.map(&item)).len()),
        )
    }
}
