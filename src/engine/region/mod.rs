//! The engine that fills and Booleans share: any rings, to the triangles or the boundary of a region.
//!
//! The region is found exactly, with its crossings kept as pairs of lines. Only those on the result
//! are then rounded, and only where rounding does harm does anything else move.

mod boundary;
mod compose;
mod cover;
mod edges;
mod exact_outline;
mod folds;
mod frame;
mod grid;
mod input;
mod outline;
mod paths;
mod pile;
mod pixel;
mod rings;
mod round;
mod snap_rounding;
mod triangles;
mod unaffected;
mod vertex_snapping;
mod window;

use boundary::Boundary;
pub(crate) use boundary::Ring;
pub(crate) use exact_outline::ExactOutline;
pub(crate) use grid::GridRounder;
pub(crate) use input::{RegionInput, SnapBias};
pub(crate) use outline::RoundedBoundary;
pub(crate) use triangles::MeshEnd;

use compose::Composer;
use edges::EdgeTree;
use paths::{Loader, Paths};
use snap_rounding::SnapRounder;
use unaffected::UnaffectedFaces;

use crate::base::Settings;
use crate::base::tuning::FREE_CROSSINGS_PER_POINT;
use crate::engine::sweep::{
    Allowance, ChainId, Chains, Mesher, NewVertices, Plan, Rounding, Selection, Sweep, Vertices,
};

/// Reusable memory for arrangements.
#[derive(Default)]
pub(crate) struct Arrangement {
    made: NewVertices,
    scratch: RegionMemory,
    /// The index in the mesh of each new point, or `NONE` while no triangle uses it.
    placed: Vec<u32>,
    /// The new points that triangles use, in the order of those indices.
    used: Vec<u32>,
}

/// The memory of each stage.
#[derive(Default)]
struct RegionMemory {
    /// Regions that wait to be combined, as a stack.
    paths: Paths,
    loader: Loader,
    composer: Composer,
    chains: Chains,
    sweep: Sweep,
    mesher: Mesher,
    boundary: Boundary,
    edge_tree: EdgeTree,
    snap_rounder: SnapRounder,
    unaffected: UnaffectedFaces,
    /// Stands in for the limit on crossings, where it is lower.
    patience: Option<usize>,
}

impl Arrangement {
    /// Runs jobs that end in `Stop::TooManyIntersections` once they have met so many crossings.
    pub(crate) fn giving_up_after<R>(
        &mut self,
        crossings: usize,
        jobs: impl FnOnce(&mut Self) -> R,
    ) -> R {
        self.scratch.patience = Some(crossings);
        let outcome = jobs(self);
        self.scratch.patience = None;
        outcome
    }
}

/// One job under way.
struct Solver<'a> {
    scratch: &'a mut RegionMemory,
    table: Vertices<'a>,
    region: &'a RegionInput<'a>,
    settings: &'a Settings<'a>,
    /// For the crossings of the input's own edges.
    allowance: Allowance,
    has_snapped_vertices: bool,
}

/// What the loaded chains stand for.
#[derive(Clone, Copy)]
struct Loaded {
    selection: Selection,
    second_side: ChainId,
}

impl Loaded {
    fn plan(self, rounding: Rounding, allowance: Allowance) -> Plan {
        Plan { selection: self.selection, second_side: self.second_side, rounding, allowance }
    }
}

impl<'a> Solver<'a> {
    fn new(
        scratch: &'a mut RegionMemory,
        made: &'a mut NewVertices,
        region: &'a RegionInput<'a>,
        settings: &'a Settings<'a>,
    ) -> Self {
        let table = Vertices::new(region.input, made);
        let buried = table.input_count.saturating_mul(FREE_CROSSINGS_PER_POINT);
        let most = buried.saturating_add(settings.limits.max_intersections as usize);
        let most = scratch.patience.map_or(most, |patience| patience.min(most));
        scratch.composer.detours.clear();
        scratch.composer.window = None;
        Self {
            scratch,
            table,
            region,
            settings,
            allowance: Allowance::of_crossings(most),
            has_snapped_vertices: false,
        }
    }

    /// Whether the result's new points must be counted against the limit.
    fn may_be_past_limit(&self) -> bool {
        self.settings.limits.check_intersections(self.allowance.crossings).is_err()
    }
}
