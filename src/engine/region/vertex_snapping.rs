//! Vertex snapping, the last resort of rounding, for many edges that nearly coincide.
//!
//! n such edges have n^2 crossings, and each passes within an ulp of most of them, so any way of
//! rounding those takes n^3 steps. Led through each other's ends instead, the edges coincide.

use std::cmp::Ordering;

use super::input::SnapBias;
use super::paths::{Mark, Paths};
use super::{Solver, Stages};
use crate::base::{Grow, Stop, TypedIndex};
use crate::engine::sweep::{Position, Vertex, Vertices};
use crate::exact::{order_along, orient, shared_course};
use crate::geometry::{Bounds, P64};

impl Solver<'_> {
    /// Gives each edge that nearly touches a vertex a detour through all that it is near or on.
    /// No vertex moves.
    pub(super) fn find_detours(&mut self) -> Result<(), Stop> {
        self.stages.paths.truncate(Mark::BOTTOM);
        self.stages.composer.window = None;
        self.region.all_rings().try_for_each(|ring| self.push_ring(ring, 1))?;
        let Stages { paths, edge_tree, composer, .. } = &mut *self.stages;
        let mut edges =
            edge_tree.build(paths, Mark::BOTTOM, &self.table, &self.settings.progress)?;
        let (near, point) = (&mut composer.near, |at| paths.points[at]);
        for edge in paths.all().flat_map(|(run, _)| run.start..run.end - 1).map(Position::new) {
            let ends @ [from, to] = edges.ends(edge);
            edges.find_vertices(edge, near)?;
            if near.iter().all(|&at| orient(from, to, point(at)) == 0) {
                continue;
            }
            if self.region.snap_bias == SnapBias::RaiseWindings && is_slanted(ends) {
                keep_rightmost(near, ends, point);
            } else {
                keep_in_order(near, ends, point);
            }
            let detours = near.iter().map(|&at| [edge, at].map(|end| paths.vertices[end]));
            composer.detours.try_extend(detours)?;
        }
        Ok(())
    }
}

/// Leaves each point between an edge's ends once, in an order that edges along its axis share.
fn keep_in_order(near: &mut Vec<Position>, ends: [P64; 2], point: impl Fn(Position) -> P64) {
    let course = shared_course(ends);
    let is_before = |a, b| order_along(course, a, b).is_lt();
    near.retain(|&at| is_before(ends[0], point(at)) && is_before(point(at), ends[1]));
    near.sort_unstable_by(|&a, &b| order_along(course, point(a), point(b)).then(a.cmp(&b)));
    near.dedup_by_key(|at| point(*at));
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
    /// Leads the edges of the ring from position `start` on through their detours.
    pub(super) fn take_detours(
        &mut self,
        start: usize,
        detours: &[[Vertex; 2]],
        table: &Vertices<'_>,
    ) -> Result<(), Stop> {
        let end = self.points.len();
        for at in start..end {
            let vertex = self.vertices[at];
            self.add_point(self.points[at], vertex)?;
            let own = &detours[detours.partition_point(|[from, _]| *from < vertex)..];
            for &[_, through] in own.iter().take_while(|[from, _]| *from == vertex && at + 1 < end)
            {
                self.add_point(table.point(through), through)?;
            }
        }
        self.points.drain(start..end);
        self.vertices.drain(start..end);
        Ok(())
    }
}
