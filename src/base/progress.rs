//! Counting work, so that a long job reports its progress and can be cancelled.

use std::cell::Cell;

use super::tuning::STEPS_PER_REPORT;
use super::{Grow, Stop};

/// Hears the share of the work that is done, from 0 to 1, and may cancel.
pub(crate) type Watcher<'a> = dyn Fn(f32) -> Result<(), Stop> + 'a;

/// Counts work, and calls a watcher every few milliseconds of it.
pub(crate) struct Progress<'a> {
    watcher: &'a Watcher<'a>,
    steps: Cell<usize>,
    /// The shares at which the current stage starts and ends.
    stage: Cell<[f32; 2]>,
    /// It never falls.
    done: Cell<f32>,
}

impl<'a> Progress<'a> {
    #[inline(always)]
    pub(crate) fn new(watcher: &'a Watcher<'a>) -> Self {
        Self { watcher, steps: Cell::new(0), stage: Cell::new([0.0; 2]), done: Cell::new(0.0) }
    }

    /// Starts a stage that takes `share` of the work that is left. How many follow need not be known.
    #[inline]
    pub(crate) fn begin_stage(&self, share: f32) {
        let [_, start] = self.stage.get();
        self.stage.set([start, start + (1.0 - start) * share]);
    }

    /// Counts steps, each about as long as one test of a pair of segments.
    #[inline(always)]
    pub(crate) fn count(&self, steps: usize) -> Result<(), Stop> {
        self.advance(steps, [0, 1])
    }

    /// Counts steps that have brought the stage to `part` of its `whole`.
    #[inline(always)]
    pub(crate) fn advance(&self, steps: usize, [part, whole]: [usize; 2]) -> Result<(), Stop> {
        self.steps.set(self.steps.get() + steps);
        if self.steps.get() < STEPS_PER_REPORT { Ok(()) } else { self.report(part, whole) }
    }

    /// Appends an item for each number below `count`. Even touching a large array first takes long.
    #[inline(always)]
    pub(crate) fn extend<T>(
        &self,
        items: &mut Vec<T>,
        count: usize,
        mut item: impl FnMut(usize) -> T,
    ) -> Result<(), Stop> {
        items.room(count)?;
        let mut start = 0;
        while start < count {
            let end = count.min(start + STEPS_PER_REPORT);
            items.extend((start..end).map(&mut item));
            self.count(end - start)?;
            start = end;
        }
        Ok(())
    }

    /// Makes `items` at least `len` long.
    #[inline(always)]
    pub(crate) fn lengthen<T: Copy>(
        &self,
        items: &mut Vec<T>,
        len: usize,
        value: T,
    ) -> Result<(), Stop> {
        items.room(len.saturating_sub(items.len()))?;
        // What is there already counts too, so that earlier calls do not change the reports.
        let mut start = 0;
        while start < len {
            let end = len.min(start + STEPS_PER_REPORT);
            items.resize(end.max(items.len()), value);
            self.count(end - start)?;
            start = end;
        }
        Ok(())
    }

    #[cold]
    fn report(&self, part: usize, whole: usize) -> Result<(), Stop> {
        let [start, end] = self.stage.get();
        self.steps.set(0);
        self.done.set(self.done.get().max(start + (end - start) * part as f32 / whole as f32));
        (self.watcher)(self.done.get())
    }
}
