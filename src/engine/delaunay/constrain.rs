//! Forcing edges into a Delaunay triangulation, and telling the domain from the rest.
//!
//! The edges that a constraint crosses are removed. Each side of the hole is cut into any triangles,
//! whose inner edges are then released as those of a fill are.

use super::graph::{Constraint, FaceKind, Graph};
use super::merge::Merger;
use super::scatter;
use crate::base::{Grow, NONE, Progress, Stop};
use crate::exact::orient;
use crate::geometry::{P64, precedes};

/// Reusable memory for constraints.
#[derive(Default)]
pub(crate) struct Constrainer {
    /// A half-edge from each vertex.
    leaving: Vec<u32>,
    /// The edges that the constraint crosses. They serve again for the new ones.
    crossed: Vec<u32>,
    /// The half-edges around the hole, right and left of the constraint, each with its `twin`.
    rims: [Vec<(u32, u32)>; 2],
    stack: Vec<u32>,
    is_known: Vec<bool>,
}

/// How a constraint leaves a vertex.
enum Way {
    Along(u32),
    /// Through the triangle on the left of this half-edge.
    Through(u32),
}

impl Constrainer {
    /// Makes each constraint a chain of fixed edges, cut at the vertices on it. Gives
    /// `Stop::NeedsNoding` if two cross, or if they share edges more than `most_shared` times.
    /// `join` gives the label of a shared edge, from its own and one that may run against it.
    pub(crate) fn insert(
        &mut self,
        graph: &mut Graph,
        constraints: &mut [Constraint],
        mut most_shared: usize,
        progress: &Progress<'_>,
        join: &mut dyn FnMut(u32, u32, bool) -> Result<u32, Stop>,
    ) -> Result<(), Stop> {
        if constraints.is_empty() {
            return Ok(());
        }
        graph.list_leaving(&mut self.leaving)?;
        // In random order, the constraints that are in place keep the holes of the others small.
        scatter(constraints);
        for (done, constraint) in constraints.iter().rev().enumerate() {
            let mut ends = constraint.ends;
            let rises = |[from, to]: [P64; 2]| precedes(from, to);
            let way = rises(ends.map(|end| graph.point(end)));
            while ends[0] != ends[1] {
                let edge = match self.find_way(graph, &mut ends) {
                    Way::Along(edge) => edge,
                    Way::Through(edge) => self.cut_through(graph, edge, ends[1], progress)?,
                };
                let forward = edge ^ u32::from(rises(graph.ends(edge)) != way);
                if let Some(at) = graph.constraint_index(edge) {
                    most_shared = most_shared.checked_sub(1).ok_or(Stop::NeedsNoding)?;
                    let (origin, own) =
                        (graph.origin(forward), &mut graph.constraints[at as usize]);
                    own.label = join(own.label, constraint.label, own.ends[0] != origin)?;
                }
                graph.fix(forward, constraint)?;
                ends[0] = graph.origin(edge ^ 1);
                progress.advance(8, [done, constraints.len()])?;
            }
        }
        Ok(())
    }

    /// Looks around both ends in turn, since one may have very many edges. Puts first the end at
    /// which it finds the way.
    fn find_way(&self, graph: &Graph, ends: &mut [u32; 2]) -> Way {
        let mut edges = ends.map(|end| self.leaving[end as usize]);
        // Most constraints are edges already, which takes no arithmetic to see.
        let around = std::iter::successors(Some(edges[0]), |&edge| Some(graph.previous(edge) ^ 1));
        if let Some(edge) = around.take(12).find(|&edge| graph.origin(edge ^ 1) == ends[1]) {
            return Way::Along(edge);
        }
        loop {
            let (edge, [from, to]) = (edges[0], ends.map(|end| graph.point(end)));
            let [_, right, left] = graph.corners(edge);
            let turn = if right == to { 0 } else { orient(from, to, right) };
            if turn == 0 && precedes(from, to) == precedes(from, right) {
                return Way::Along(edge);
            }
            if turn < 0 && graph.side(edge) != FaceKind::Beyond && orient(from, to, left) > 0 {
                return Way::Through(edge);
            }
            edges = [edges[1], graph.previous(edge) ^ 1];
            ends.reverse();
        }
    }

    /// Makes an edge from the origin of `first` to the next vertex on the way to `goal`.
    fn cut_through(
        &mut self,
        graph: &mut Graph,
        first: u32,
        goal: u32,
        progress: &Progress<'_>,
    ) -> Result<u32, Stop> {
        self.find_hole(graph, first, goal)?;
        let Self { leaving, crossed, rims, stack, .. } = self;
        for &(edge, _) in rims.iter().flatten() {
            graph.half_edges[edge as usize].twin = NONE;
            leaving[graph.origin(edge) as usize] = edge;
        }
        let (&mut edge, diagonals) = crossed.split_first_mut().expect("a hole has an edge");
        let (right, left) = diagonals.split_at(rims[0].len() - 2);
        fill_half(graph, &rims[0], right, edge ^ 1, stack)?;
        fill_half(graph, &rims[1], left, edge, stack)?;
        scatter(diagonals);
        let mut merger = Merger::new(&graph.points, &mut graph.half_edges);
        for &diagonal in diagonals.iter() {
            merger.release([diagonal, diagonal ^ 1])?;
            progress.count(16)?;
        }
        for &(edge, twin) in rims.iter().flatten() {
            graph.half_edges[edge as usize].twin = twin;
        }
        graph.set_constraint(edge, None);
        Ok(edge)
    }

    /// Lists the crossed edges, and both rims counter-clockwise.
    fn find_hole(&mut self, graph: &Graph, first: u32, goal: u32) -> Result<(), Stop> {
        let Self { crossed, rims: [right, left], .. } = self;
        let (from, to) = (graph.point(graph.origin(first)), graph.point(goal));
        let saved = |edge: u32| (edge, graph.half_edges[edge as usize].twin);
        crossed.clear();
        right.refill(1, saved(first))?;
        left.refill(1, saved(graph.previous(first)))?;
        let mut edge = graph.next(first);
        loop {
            if graph.is_fixed(edge) {
                return Err(Stop::NeedsNoding);
            }
            crossed.try_push(edge)?;
            let [_, next, previous] = graph.triangle(edge ^ 1);
            let turn = orient(from, to, graph.point(graph.origin(previous)));
            if turn <= 0 {
                right.try_push(saved(next))?;
            }
            if turn >= 0 {
                left.try_push(saved(previous))?;
            }
            if turn == 0 {
                left.reverse();
                return Ok(());
            }
            edge = if turn > 0 { next } else { previous };
        }
    }
}

/// Cuts the polygon of `rim` and the half-edge `base` into triangles, with all new edges fixed.
/// Every vertex sees the base, so any convex corner can be cut off.
fn fill_half(
    graph: &mut Graph,
    rim: &[(u32, u32)],
    diagonals: &[u32],
    base: u32,
    stack: &mut Vec<u32>,
) -> Result<(), Stop> {
    let mut lids = diagonals.iter().copied().chain([base]);
    stack.clear();
    for &(mut edge, _) in rim {
        let end = graph.origin(edge ^ 1);
        while let Some(&before) = stack.last()
            && let [a, b] = graph.ends(before)
            && orient(a, b, graph.point(end)) > 0
            && let Some(lid) = lids.next()
        {
            stack.pop();
            for (half, origin) in [(lid, end), (lid ^ 1, graph.origin(before))] {
                let own = &mut graph.half_edges[half as usize];
                (own.origin, own.twin) = (origin, NONE);
            }
            graph.link_triangle([before, edge, lid]);
            edge = lid ^ 1;
        }
        stack.try_push(edge)?;
    }
    Ok(())
}

impl Constrainer {
    /// Fixes the hull, given a half-edge beyond it, and frees the borders that have cancelled.
    pub(crate) fn finish(
        graph: &mut Graph,
        hull: u32,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let has_idle = graph.constraints.iter().any(Constraint::is_idle);
        let mut edge = hull;
        loop {
            let ends = [graph.origin(edge), graph.origin(edge ^ 1)];
            graph.fix(
                edge,
                &Constraint {
                    ends,
                    source: ends,
                    first_segment: NONE,
                    is_border: false,
                    label: NONE,
                },
            )?;
            edge = graph.next(edge);
            if edge == hull {
                break;
            }
        }
        for edge in (0..if has_idle { graph.len() } else { 0 }).step_by(2) {
            let is_inner =
                graph.side(edge) != FaceKind::Beyond && graph.side(edge ^ 1) != FaceKind::Beyond;
            if is_inner && graph.constraint(edge).is_some_and(Constraint::is_idle) {
                Merger::new(&graph.points, &mut graph.half_edges).release([edge, edge ^ 1])?;
            }
            progress.count(1)?;
        }
        Ok(())
    }

    /// Keeps in the domain only the triangles that are behind an odd number of borders.
    pub(crate) fn carve(
        &mut self,
        graph: &mut Graph,
        hull: u32,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let Self { stack, is_known, .. } = self;
        is_known.refill(graph.len() as usize, false)?;
        stack.refill(1, hull)?;
        while let Some(from) = stack.pop() {
            let edge = from ^ 1;
            if is_known[edge as usize] || graph.side(edge) == FaceKind::Beyond {
                continue;
            }
            let is_border = graph.constraint(edge).is_some_and(|own| own.is_border);
            let is_inside = (graph.side(from) == FaceKind::Inside) != is_border;
            let triangle = graph.triangle(edge);
            for half in triangle.map(|half| half as usize) {
                is_known[half] = true;
                graph.sides[half] = if is_inside { FaceKind::Inside } else { FaceKind::Outside };
            }
            stack.try_push_all([triangle[1], triangle[2]])?;
            progress.count(4)?;
        }
        Ok(())
    }
}
