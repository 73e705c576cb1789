//! From an exact region to one that is valid in its rounded points.

use super::edges::EdgeSearch;
use super::input::SnapBias;
use super::outline::Source;
use super::paths::Mark;
use super::snap_rounding::Seeds;
use super::{Loaded, RegionMemory, Solver};
use crate::base::tuning::{MOST_CROWDING, NEAR_CROSSINGS, SNAPPING_VISITS, SPARE_ROUNDING_CUTS};
use crate::base::{Settings, Stop, TypedIndex};
use crate::engine::sweep::{Allowance, ChainId, Plan, Rounding, Selection};
use crate::geometry::Windings;

/// What the chains hold. Each stage is swept exactly, and ends the job if rounding its crossings
/// is harmless. With the most by which edges have moved, in ulps of the largest coordinate:
///
/// ```text
///   Input ──> Rounded ──> ... ──> Rounded ──> SnapRounded
///     0        0.71     0.71 more each pass   0.71 more
///                │
///                └── too crowded ──> VertexSnapped ──> Rounded ──> SnapRounded
///                                     2.14              2.85        3.56
/// ```
#[derive(Clone, Copy)]
enum Stage {
    /// The input. If its vertices were snapped before any sweep came to its end, it goes on as
    /// `VertexSnapped` does.
    Input,
    /// The last stage's boundary with its crossings rounded, which may bend edges into each other.
    Rounded { passes_left: u32, most_cuts: usize },
    /// The input again, with edges that nearly coincide led through each other's ends.
    VertexSnapped,
    /// The last stage's boundary after snap rounding, in which no edges cross.
    SnapRounded,
}

/// Chains that hold a rounded boundary. Rounding can turn a sliver inside out, and it then winds -1.
pub(super) const BOUNDARY: Loaded =
    Loaded { selection: Selection::one_side(Windings::POSITIVE), second_side: ChainId::NONE };

/// Where a mesh goes, and how many triangles were there before.
pub(super) type Triangles<'a> = (&'a mut Vec<[u32; 3]>, usize);

impl Solver<'_> {
    /// Sweeps until the region is valid once rounded: as `triangles` if wanted, or else as rings.
    /// The chains may be `loaded` already.
    pub(super) fn solve(
        &mut self,
        loaded: Option<Loaded>,
        mut triangles: Option<Triangles<'_>>,
    ) -> Result<Source, Stop> {
        let may_snap = self.region.snap_bias == SnapBias::None;
        self.sweep_input(loaded, may_snap, |solver, loaded| solver.round(loaded, &mut triangles))
    }

    /// Has `sweep` work on the input, whose vertices it `may_snap` first.
    ///
    /// Where many edges nearly coincide, vertex snapping is far quicker than finding their crossings.
    /// But it can be slow itself, so the two take turns with growing allowances.
    #[inline(always)]
    pub(super) fn sweep_input<R>(
        &mut self,
        mut loaded: Option<Loaded>,
        may_snap: bool,
        mut sweep: impl FnMut(&mut Self, Loaded) -> Result<R, Stop>,
    ) -> Result<R, Stop> {
        let (points, mut allowance) = (self.table.input_count, self.allowance);
        if may_snap {
            allowance.most_near_crossings = NEAR_CROSSINGS[0] + points / NEAR_CROSSINGS[1];
        }
        loop {
            self.allowance = allowance;
            let loaded = loaded.take().map_or_else(|| self.compose(), Ok);
            match loaded.and_then(|loaded| sweep(self, loaded)) {
                Err(Stop::EdgesNearlyCoincide) => {}
                outcome => return outcome,
            }
            let near = &mut allowance.most_near_crossings;
            let visits = near.saturating_mul(SNAPPING_VISITS[0]);
            self.has_snapped_vertices = self
                .find_detours(visits.saturating_add(points.saturating_mul(SNAPPING_VISITS[1])))?;
            *near = if self.has_snapped_vertices { usize::MAX } else { near.saturating_mul(8) };
        }
    }

    fn round(
        &mut self,
        mut loaded: Loaded,
        triangles: &mut Option<Triangles<'_>>,
    ) -> Result<Source, Stop> {
        let mut stage = Stage::Input;
        loop {
            let next = match (self.attempt(stage, loaded, triangles.as_mut()), stage) {
                (Ok(None), _) => return Ok(Source::Boundary),
                (Ok(Some(inexact)), _) => {
                    self.round_boundary(stage, inexact, triangles.is_none())?
                }
                (Err(Stop::TooManyIntersections(_)), Stage::Rounded { .. }) => {
                    Some(Stage::VertexSnapped)
                }
                (Err(stop), _) => return Err(stop),
            };
            let Some(next) = next else { return Ok(Source::Paths) };
            loaded = if matches!(next, Stage::VertexSnapped) {
                self.compose_vertex_snapped()?
            } else {
                self.finish_loading().map(|()| BOUNDARY)?
            };
            stage = next;
        }
    }

    /// Returns the stage that follows, if any must. Unless that is `VertexSnapped`, it loads the chains.
    fn round_boundary(
        &mut self,
        stage: Stage,
        inexact: usize,
        may_set_aside: bool,
    ) -> Result<Option<Stage>, Stop> {
        self.write_boundary(Mark::BOTTOM)?;
        let RegionMemory {
            paths,
            chains,
            sweep,
            edge_tree,
            snap_rounder,
            boundary,
            unaffected,
            ..
        } = &mut *self.scratch;
        let Settings { tuning, progress, .. } = self.settings;
        // Vertex snapping is the last resort, so nothing is then too crowded.
        let (most_cuts, most_crowding) = if self.has_snapped_vertices {
            (usize::MAX, usize::MAX)
        } else {
            (4 * inexact + SPARE_ROUNDING_CUTS, MOST_CROWDING + paths.points.len() / 8)
        };
        let rounded = |passes: u32| Stage::Rounded { passes_left: passes - 1, most_cuts };
        let stage = match stage {
            Stage::Input if self.has_snapped_vertices => Stage::VertexSnapped,
            _ => stage,
        };
        let (next, seeds) = match stage {
            Stage::Input if tuning.rounding_passes == 0 && inexact > 0 => {
                return Ok(Some(Stage::VertexSnapped));
            }
            Stage::Input | Stage::VertexSnapped if tuning.rounding_passes == 0 => {
                (Stage::SnapRounded, Some(Seeds::All))
            }
            Stage::Input if paths.points.len() <= tuning.rerounded_points => {
                (rounded(tuning.rounding_passes), None)
            }
            Stage::Input | Stage::VertexSnapped => {
                (rounded(1), Some(Seeds::Near(sweep.near_misses())))
            }
            Stage::Rounded { passes_left: passes @ 1.., .. } => (rounded(passes), None),
            Stage::Rounded { .. } => (Stage::SnapRounded, Some(Seeds::All)),
            Stage::SnapRounded => return Err(Stop::BrokenInvariant),
        };
        let (Some(seeds), 1..) = (seeds, inexact) else {
            return paths.load_rounded(chains, &self.table, progress).map(|()| Some(next));
        };
        let mut edges =
            edge_tree.build(paths, Mark::BOTTOM, EdgeSearch::Near, &self.table, progress)?;
        if !snap_rounder.plan(&mut edges, seeds, most_crowding, &mut self.table)? {
            return Ok(Some(Stage::VertexSnapped));
        }
        // With many crossings, looking around each would cost more than a sweep.
        let is_sparse = inexact * tuning.points_per_sparse_crossing <= paths.points.len();
        if may_set_aside && is_sparse && matches!(seeds, Seeds::Near(_)) {
            unaffected.find(
                boundary.rings(),
                &mut edges,
                snap_rounder.bent_edges(),
                &self.table,
            )?;
            if self.round_affected_faces(most_cuts)? {
                return Ok(None);
            }
        }
        let RegionMemory { paths, chains, snap_rounder, .. } = &mut *self.scratch;
        snap_rounder.load(paths, |_| true, chains, &self.table, progress).map(|()| Some(next))
    }

    /// Sweeps the faces that rounding affects. Returns `false` if they need more rounding.
    fn round_affected_faces(&mut self, most_cuts: usize) -> Result<bool, Stop> {
        let RegionMemory { paths, chains, snap_rounder, unaffected, .. } = &mut *self.scratch;
        snap_rounder.load(
            paths,
            |path| !unaffected.is_unaffected(path),
            chains,
            &self.table,
            &self.settings.progress,
        )?;
        self.finish_loading()?;
        self.settings.progress.begin_stage(0.7);
        match self.find_boundary(&mut BOUNDARY.plan(Rounding::Later, Allowance::of_cuts(most_cuts)))
        {
            Ok(_) if self.scratch.boundary.inexact_count(&self.scratch.chains) == 0 => {}
            Ok(_) | Err(Stop::TooManyIntersections(_)) => return Ok(false),
            Err(stop) => return Err(stop),
        }
        self.write_boundary(self.scratch.paths.top())?;
        let RegionMemory { paths, boundary, unaffected, .. } = &mut *self.scratch;
        unaffected.collect(paths, boundary.rings(), &self.table).map(|()| true)
    }

    /// Sweeps the chains. If they need rounding, returns how many vertices of the boundary are inexact.
    fn attempt(
        &mut self,
        stage: Stage,
        loaded: Loaded,
        triangles: Option<&mut Triangles<'_>>,
    ) -> Result<Option<usize>, Stop> {
        let allowance = match stage {
            Stage::Input => self.allowance,
            Stage::Rounded { most_cuts, .. } => Allowance::of_cuts(most_cuts),
            Stage::VertexSnapped | Stage::SnapRounded => Allowance::of_crossings(usize::MAX),
        };
        let may_round =
            self.settings.tuning.rounding_passes > 0 || matches!(stage, Stage::SnapRounded);
        let mut plan = loaded.plan(Rounding::Later, allowance);
        self.settings.progress.begin_stage(0.7);
        let inexact = match triangles {
            Some((triangles, kept)) => {
                if may_round && self.try_mesh(&mut plan, triangles, *kept)? {
                    None
                } else {
                    self.settings.progress.begin_stage(0.3);
                    plan = loaded.plan(Rounding::IfHarmless, allowance);
                    self.find_boundary(&mut plan)?;
                    Some(self.scratch.boundary.inexact_count(&self.scratch.chains))
                }
            }
            None => {
                plan.rounding = if may_round { Rounding::IfHarmless } else { Rounding::Later };
                let is_harmless = self.find_boundary(&mut plan)?;
                let inexact = || self.scratch.boundary.inexact_count(&self.scratch.chains);
                (!is_harmless).then(inexact).filter(|&count| count > 0)
            }
        };
        match stage {
            Stage::Input => self.allowance = plan.allowance,
            Stage::SnapRounded if cfg!(feature = "invariants") => {
                assert!(plan.allowance.crossings == 0, "edges cross after snap rounding");
            }
            _ => {}
        }
        Ok(inexact)
    }

    /// Returns whether the triangles stand.
    fn try_mesh(
        &mut self,
        plan: &mut Plan,
        triangles: &mut Vec<[u32; 3]>,
        kept: usize,
    ) -> Result<bool, Stop> {
        let RegionMemory { chains, sweep, mesher, .. } = &mut *self.scratch;
        triangles.truncate(kept);
        plan.rounding = Rounding::AtOnce;
        let made = self.table.new_points().len();
        let mut walker =
            mesher.walker(chains, Windings::ONE, triangles, &self.settings.progress)?;
        match sweep.exact(chains, &mut self.table, plan, self.settings, &mut walker) {
            Ok(true) => return Ok(true),
            Ok(false) | Err(Stop::RoundingHarms | Stop::EdgesNearlyCoincide | Stop::ChainsMeet) => {
            }
            Err(stop) => return Err(stop),
        }
        self.table.keep_new_points(made);
        chains.rewind();
        Ok(false)
    }

    /// Returns whether rounding it is harmless.
    pub(super) fn find_boundary(&mut self, plan: &mut Plan) -> Result<bool, Stop> {
        let RegionMemory { chains, sweep, boundary, .. } = &mut *self.scratch;
        boundary.reset(chains, &self.settings.progress)?;
        let is_harmless = sweep.exact(chains, &mut self.table, plan, self.settings, boundary)?;
        boundary.trace(&self.settings.progress).map(|()| is_harmless)
    }

    /// Replaces the paths above `mark` with the boundary.
    pub(super) fn write_boundary(&mut self, mark: Mark) -> Result<(), Stop> {
        let RegionMemory { paths, chains, boundary, .. } = &mut *self.scratch;
        paths.truncate(mark);
        boundary.write(chains, &mut self.table, paths, &self.settings.progress)
    }

    pub(super) fn finish_loading(&mut self) -> Result<(), Stop> {
        self.scratch.sweep.sort(&self.scratch.chains, &self.settings.progress)
    }

    /// The snapped edges have few crossings, and those of the input have been counted.
    fn compose_vertex_snapped(&mut self) -> Result<Loaded, Stop> {
        self.find_detours(usize::MAX)?;
        self.has_snapped_vertices = true;
        let counted = std::mem::replace(&mut self.allowance, Allowance::of_crossings(usize::MAX));
        self.compose().inspect(|_| self.allowance = counted)
    }
}
