//! The entry point: settings and scratch memory. Each job's methods are in a file of their own.

mod boolean;
mod fill;
mod fill_3d;
mod fill_and_stroke;
mod intersect;
mod monotone;
mod predicates;
mod stroke;

use std::cell::RefCell;
use std::fmt;

pub use fill::fill;

use crate::batch::Batch;
use crate::boolean::PolygonWriter;
use crate::config::Config;
use crate::fill::{Filler, MonotoneFiller, PlaneFiller};
use crate::geometry::Limits;
use crate::intersect::{PairFinder, RingSearch};
use crate::predicates::Locator;
use crate::stroke::{BlockMemory, Outliner};

/// Scratch memory and settings. Reuse one: once it and the result are warm, a call on one thread
/// allocates nothing. Results never depend on what it did before.
pub struct Context {
    config: Config,
    batch: Batch<Workspace>,
}

/// One thread's scratch memory.
#[derive(Default)]
struct Workspace {
    filler: Filler,
    polygon_writer: PolygonWriter,
    pair_finder: PairFinder,
    ring_search: RingSearch,
    locator: Locator,
    monotone_filler: MonotoneFiller,
    plane_filler: PlaneFiller,
    outliner: Outliner,
    stroke_memory: BlockMemory,
}

impl Context {
    /// A context that uses one thread and the default limits. Allocates nothing.
    pub fn new() -> Self {
        Self { config: Config { threads: 1, ..Config::default() }, batch: Batch::default() }
    }

    /// A context whose threads `crew` starts.
    #[cfg(unix)]
    pub(crate) fn with_crew(mut self, crew: crate::crew::Crew) -> Self {
        self.config.crew = Some(crew);
        self
    }

    /// The most threads that a batch of shapes may use; 0 means all cores.
    pub fn threads(&self) -> usize {
        self.config.threads
    }

    /// Sets the most threads that a batch of shapes may use; 0 means all cores. They start only
    /// where the batch repays them, and end before the call returns.
    pub fn set_threads(&mut self, threads: usize) {
        self.config.threads = threads;
    }

    /// The sizes past which calls are refused.
    pub fn limits(&self) -> Limits {
        self.config.limits
    }

    /// Sets the sizes past which calls are refused.
    pub fn set_limits(&mut self, limits: Limits) {
        self.config.limits = limits;
    }

    /// Sets a callback that hears `(done, total)` on the calling thread as work proceeds, and
    /// cancels the call by returning `false`. Batches count shapes, Booleans count thousandths,
    /// and searches count their stages. During a long step it hears the same numbers again.
    pub fn set_progress(&mut self, progress: Option<Box<dyn FnMut(usize, usize) -> bool + Send>>) {
        self.config.progress = progress.map(RefCell::new);
    }

    /// Gives the scratch memory back. Settings stay.
    #[inline(never)]
    pub fn release_memory(&mut self) {
        self.batch = Batch::default();
    }

    /// Forces code paths, for tests and benchmarks.
    #[cfg(feature = "tuning")]
    pub fn set_tuning(&mut self, tuning: crate::tuning::Tuning) {
        self.config.tuning = tuning;
    }
}

impl Default for Context {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Context")
            .field("threads", &self.threads())
            .field("limits", &self.limits())
            .finish_non_exhaustive()
    }
}
