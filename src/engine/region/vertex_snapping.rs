//! Vertex snapping, for many edges that nearly coincide.
//!
//! n such edges have n^2 crossings, and each passes within an ulp of most of them, so any way of
//! rounding those takes n^3 steps. Led through each other's ends instead, the edges coincide.

use std::cmp::Ordering;
use std::ops::Range;

use super::compose::Composer;
use super::edges::{EdgeSearch, Edges};
use super::folds::find_folds;
use super::input::SnapBias;
use super::paths::{Mark, Paths};
use super::{RegionMemory, Solver};
use crate::base::{Grow, Stop, TypedIndex};
use crate::engine::graph::route_through;
use crate::engine::sweep::{Position, Vertex, Vertices};
use crate::exact::{order_along, orient, shared_course};
use crate::geometry::{Bounds, P64};

/// The edges in a row that share one search for vertices.
const EDGES_PER_SEARCH: usize = 8;

impl Solver<'_> {
    /// Gives each edge that nearly touches a vertex a detour through all that it is near or on.
    /// No vertex moves. Returns `false`, and leaves no detours, if that takes over `most_visits`.
    pub(super) fn find_detours(&mut self, most_visits: usize) -> Result<bool, Stop> {
        self.scratch.paths.truncate(Mark::BOTTOM);
        self.scratch.composer.window = None;
        self.region.all_rings().try_for_each(|ring| self.push_ring(ring, 1))?;
        let (RegionMemory { paths, edge_tree, composer, .. }, progress) =
            (&mut *self.scratch, &self.settings.progress);
        let mut edges =
            edge_tree.build(paths, Mark::BOTTOM, EdgeSearch::Near, &self.table, progress)?;
        let epsilon = self.table.precision.ulp(1.0);
        let tolerance = (edges.bounds.magnitude() / edges.grid.step * epsilon).max(1.0);
        for (run, _) in paths.all() {
            // The edge that closes a ring is in no fold, so that two points are left.
            let (open, mut start) = (run.start..run.end - 1, run.start);
            composer.folds.clear();
            if self.region.snap_bias == SnapBias::None {
                let scale = (edges.grid, tolerance);
                find_folds(&paths.points, open.clone(), scale, progress, &mut composer.folds)?;
            }
            for at in 0..=composer.folds.len() {
                let fold = composer.folds.get(at).cloned();
                let end = fold.as_ref().map_or(open.end, |fold| fold.start);
                for first in (start..end).step_by(EDGES_PER_SEARCH) {
                    let few = first..end.min(first + EDGES_PER_SEARCH);
                    composer.lead_edges(few, &mut edges, self.region.snap_bias)?;
                    if edges.visits > most_visits {
                        composer.detours.clear();
                        return Ok(false);
                    }
                }
                if let Some(fold) = fold {
                    start = fold.end - 1;
                    composer.lead_fold(fold, paths)?;
                }
            }
        }
        Ok(true)
    }
}

impl Composer {
    /// Adds the detours of a few edges in a row.
    fn lead_edges(
        &mut self,
        few: Range<usize>,
        edges: &mut Edges<'_>,
        bias: SnapBias,
    ) -> Result<(), Stop> {
        let (Self { near, around, detours, .. }, paths) = (self, edges.paths);
        let point = |at| paths.points[at];
        let has_all = edges.gather_vertices(&paths.points[few.start..=few.end], around)?;
        for edge in few.map(Position::new) {
            let ends @ [from, to] = [point(edge), point(edge.offset(1))];
            if has_all {
                edges.pick_vertices(ends, around, near)?;
            } else {
                edges.find_vertices(edge, near)?;
            }
            if near.iter().all(|&at| orient(from, to, point(at)) == 0) {
                continue;
            }
            if bias == SnapBias::RaiseWindings && is_slanted(ends) {
                keep_rightmost(near, ends, point);
            } else {
                route_through(near, ends, shared_course(ends), point);
            }
            detours.try_extend(near.iter().map(|&at| [edge, at].map(|end| paths.vertices[end])))?;
        }
        Ok(())
    }

    /// Adds a detour from the first point of a fold to its last, in place of all its edges.
    fn lead_fold(&mut self, fold: Range<usize>, paths: &Paths) -> Result<(), Stop> {
        let (Self { near, detours, .. }, inner) = (self, fold.start + 1..fold.end - 1);
        let ends = [paths.points[fold.start], paths.points[inner.end]];
        let Bounds { min, max } = Bounds::of(&paths.points[fold.clone()]);
        let is_rising = order_along(shared_course([min, max]), ends[0], ends[1]).is_lt();
        let course = shared_course(if is_rising { [min, max] } else { [max, min] });
        near.clear();
        near.try_extend(inner.clone().map(Position::new))?;
        route_through(near, ends, course, |at| paths.points[at]);
        let first = paths.vertices[fold.start];
        detours.try_extend(near.iter().map(|&at| [first, paths.vertices[at]]))?;
        detours.try_extend(paths.vertices[inner].iter().map(|&vertex| [vertex, Vertex::NONE]))
    }
}

/// Whether an edge may nearly coincide with one whose longer axis is the other.
fn is_slanted(ends: [P64; 2]) -> bool {
    let [width, height] = Bounds::of(&ends).size();
    0.5 * width < height && 0.5 * height < width
}

/// Leaves a way for a slanted edge that is nowhere left of its way along either axis. That can only
/// raise winding numbers, so no crack opens between the pieces of an offset.
fn keep_rightmost(near: &mut Vec<Position>, ends: [P64; 2], point: impl Fn(Position) -> P64) {
    // Turned so that the edge rises along both axes.
    let turned = |[x, y]: P64| match [0, 1].map(|axis| ends[0][axis] < ends[1][axis]) {
        [true, true] => [x, y],
        [false, true] => [y, -x],
        [false, false] => [-x, -y],
        [true, false] => [-y, x],
    };
    let ([from, to], place) = (ends.map(turned), |at: &Position| turned(point(*at)));
    near.retain(|at| from[0] < place(at)[0] && place(at)[1] < to[1]);
    // From the far end back, each must be lower than all that are further right.
    let key = |at: &Position| (-place(at)[0], place(at)[1], *at);
    near.sort_unstable_by(|a, b| key(a).partial_cmp(&key(b)).unwrap_or(Ordering::Equal));
    near.dedup_by(|at, kept| place(at)[1] >= place(kept)[1]);
    near.reverse();
}

impl Paths {
    /// Leads the edges of the ring from position `start` on through its `detours`.
    pub(super) fn take_detours(
        &mut self,
        start: usize,
        mut detours: &[[Vertex; 2]],
        table: &Vertices<'_>,
    ) -> Result<(), Stop> {
        let end = self.points.len();
        for at in start..end {
            let vertex = self.vertices[at];
            let own;
            (own, detours) =
                detours.split_at(detours.iter().take_while(|[from, _]| *from == vertex).count());
            if own != [[vertex, Vertex::NONE]] {
                self.add_point(self.points[at], vertex)?;
                for &[_, through] in own {
                    self.add_point(table.point(through), through)?;
                }
            }
        }
        self.points.drain(start..end);
        self.vertices.drain(start..end);
        Ok(())
    }
}
