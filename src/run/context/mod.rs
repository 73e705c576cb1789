//! The entry point: settings and scratch memory. Each job's methods are in a file of their own.

mod boolean;
mod clip_lines;
mod containing;
mod dissolve;
mod fill;
mod fill_3d;
mod fill_and_stroke;
mod fill_monotone;
mod flatten;
mod offset;
mod pairs;
mod predicates;
mod rows;
mod snap_to_grid;
mod stray_holes;
mod stroke;
mod stroke_curves;
mod triangulate;

use std::cell::RefCell;
use std::fmt;

use dissolve::Groups;
pub use fill::fill;
use offset::OffsetMemory;
use snap_to_grid::Borders;

use crate::base::{Error, Grow, Lazy, Limits, OnError, Progress, Settings};
use crate::engine::graph::Transect;
use crate::engine::mesh::Tracer;
use crate::geometry::{Polygons, Rows, Scalar};
use crate::jobs::boolean::{LayerUniter, PolygonWriter, RowMemory, StrayHoleFinder};
use crate::jobs::fill::Filler;
use crate::jobs::fill_3d::PlaneFiller;
use crate::jobs::fill_monotone::MonotoneFiller;
use crate::jobs::stroke::{BlockMemory, Outliner};
use crate::jobs::stroke_curves::CurveStroker;
use crate::jobs::triangulate::Triangulator;
use crate::run::batch::Batch;
use crate::run::config::Config;
use crate::search::Locator;
use crate::search::pairs::{PairFinder, RingSearch, SharedPairs};
use crate::search::prepared::{QueryOrder, RingIndex, Tally};

/// The total that the progress callback hears from a job that is no batch.
const PROGRESS_STEPS: usize = 1000;

/// Scratch memory and settings. Reuse one: once it and the result are warm, a call on one thread
/// allocates nothing. Results never depend on what it did before.
pub struct Context {
    config: Config,
    batch: Batch<Workspace>,
    shared: Shared,
}

/// Scratch memory that belongs to a whole batch, and to none of its threads.
#[derive(Default)]
struct Shared {
    ring_index: Lazy<RingIndex>,
    groups: Lazy<Groups>,
    borders: Lazy<Borders>,
    pairs: Lazy<SharedPairs>,
    bad_rows: Vec<u32>,
    stray_holes: Vec<u32>,
}

type StrayHoleMemory = (StrayHoleFinder, (Polygons<f32>, Polygons<f64>));

/// One thread's scratch memory. Each part is made when a job first needs it.
#[derive(Default)]
struct Workspace {
    filler: Filler,
    triangulator: Lazy<Triangulator>,
    tracer: Lazy<Tracer>,
    polygon_writer: Lazy<PolygonWriter>,
    row_memory: Lazy<RowMemory>,
    spare_rings: Lazy<(Polygons<f32>, Polygons<f64>)>,
    layer_uniter: Lazy<LayerUniter>,
    stray_holes: Lazy<StrayHoleMemory>,
    tally: Lazy<Tally>,
    query_order: Lazy<QueryOrder>,
    transect: Lazy<Transect>,
    pair_finder: Lazy<PairFinder>,
    ring_search: Lazy<RingSearch>,
    locator: Lazy<Locator>,
    monotone_filler: Lazy<MonotoneFiller>,
    plane_filler: Lazy<PlaneFiller>,
    outliner: Lazy<Outliner>,
    stroke_memory: Lazy<BlockMemory>,
    curve_stroker: Lazy<CurveStroker>,
    offset_memory: Lazy<OffsetMemory>,
}

impl Context {
    /// A context that uses one thread and the default limits. Allocates nothing.
    #[inline(always)]
    pub fn new() -> Self {
        let config = Config { threads: 1, ..Config::default() };
        Self { config, batch: Batch::default(), shared: Shared::default() }
    }

    /// The most threads that a call may use; 0 means all cores.
    pub fn threads(&self) -> usize {
        self.config.threads
    }

    /// Sets the most threads that a call may use; 0 means all cores. They start only where a batch
    /// or one large job repays them, and end before the call returns.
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

    /// What a batch does with a bad row.
    pub fn on_error(&self) -> OnError {
        self.config.on_error
    }

    /// Sets what a batch does with a bad row: one with a coordinate that is not finite, past a
    /// limit, or refused by its job. A job with one result for all its input skips nothing.
    ///
    /// ```
    /// # use trisweep::{Context, FillOptions, Mesh, OnError, Shapes};
    /// let points = [[0., 0.], [1., f64::NAN], [0., 1.], [0., 0.], [1., 0.], [0., 1.]];
    /// let shapes = Shapes::new(&points).with_rings(&[0, 3, 6]).with_shapes(&[0, 1, 2]);
    /// let (mut context, mut mesh) = (Context::new(), Mesh::new());
    /// context.set_on_error(OnError::Skip);
    /// context.fill(&shapes, &FillOptions::DEFAULT, &mut mesh)?;
    /// assert_eq!((context.skipped(), mesh.triangle_offsets()), (&[0][..], &[0, 0, 1][..]));
    /// # Ok::<(), trisweep::Error>(())
    /// ```
    pub fn set_on_error(&mut self, on_error: OnError) {
        self.config.on_error = on_error;
    }

    /// The rows or shapes that the last batch skipped, in order.
    pub fn skipped(&self) -> &[u32] {
        &self.batch.skipped
    }

    /// Sets a callback that hears `(done, total)` on the calling thread as work proceeds, and
    /// cancels the call by returning `false`. Batches count shapes, Booleans and triangulations
    /// count thousandths, and searches their stages. During a long step it hears the same numbers again.
    pub fn set_progress(&mut self, progress: Option<Box<dyn FnMut(usize, usize) -> bool + Send>>) {
        self.config.callback = progress.map(RefCell::new);
    }

    /// Gives the scratch memory back, and the list of skipped rows. Settings stay.
    #[inline(never)]
    pub fn release_memory(&mut self) {
        self.batch = Batch::default();
        self.shared = Shared::default();
    }

    /// Forces code paths, for tests and benchmarks.
    #[cfg(feature = "tuning")]
    pub fn set_tuning(&mut self, tuning: crate::base::Tuning) {
        self.config.tuning = tuning;
    }

    /// Runs a job that has one result for all its input, and reports its progress in thousandths.
    fn run_whole(
        &mut self,
        job: impl FnOnce(&mut Workspace, &Settings<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let config = &self.config;
        config.report(0, PROGRESS_STEPS)?;
        let watcher = |share: f32| {
            config.report((share * (PROGRESS_STEPS - 1) as f32) as usize, PROGRESS_STEPS)
        };
        job(&mut self.batch.workspace, &config.settings(&watcher))?;
        Ok(config.report(PROGRESS_STEPS, PROGRESS_STEPS)?)
    }

    /// The same for work that needs only to count its progress.
    pub(crate) fn watched(
        &mut self,
        work: impl FnOnce(&Progress<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.run_whole(|_, settings| work(&settings.progress))
    }

    /// For a job whose items are not its rows: lists the rows to skip, or blames the first.
    fn find_bad_rows<T: Scalar>(&mut self, rows: &Rows<'_, T>) -> Result<(), Error> {
        self.shared.bad_rows.clear();
        rows.check_layout()?;
        for row in 0..rows.row_count() {
            match (rows.check_rows(row..row + 1, &self.config.limits), self.config.on_error) {
                (Err(_), OnError::Skip) => self.shared.bad_rows.try_push(row as u32)?,
                (outcome, _) => outcome?,
            }
        }
        Ok(())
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
            .field("on_error", &self.on_error())
            .finish_non_exhaustive()
    }
}
