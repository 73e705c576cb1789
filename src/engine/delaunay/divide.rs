//! The Delaunay triangulation of points, by cutting them in two and merging the halves.
//!
//! Cuts along both axes keep the seams short, so scattered points take nearly linear time, and no
//! input takes more than O(n log n). The lower cuts give parts that threads can share. Their size is
//! fixed, so the edges get the same numbers on any number of threads.

use std::ops::Range;

use super::HalfEdge;
use super::graph::{FaceKind, Graph, MeshPart};
use super::merge::Merger;
use super::order::{ZOrder, comes_before};
use crate::base::workers::Workers;
use crate::base::{Grow, NONE, Progress, Stop};
use crate::exact::orient;
use crate::geometry::P64;

/// The fewest points of a part whose end counts as progress.
const COUNTED_POINTS: usize = 256;

/// The most points that one thread triangulates at a time.
const PART_POINTS: usize = 1 << 14;

/// More than any mesh needs for each point.
const HALF_EDGES: usize = 6;

impl Graph {
    /// Triangulates the points, which `order` has arranged and which are not all on one line.
    /// Returns a half-edge of the face beyond the hull.
    pub(crate) fn triangulate(
        &mut self,
        order: &ZOrder,
        workers: Workers,
        progress: &Progress<'_>,
    ) -> Result<u32, Stop> {
        let Self { points, half_edges, parts, .. } = self;
        let room = Self::check_len(points.len().saturating_mul(HALF_EDGES))? as usize;
        parts.clear();
        list_parts(order, points, 0..points.len(), parts)?;
        half_edges.clear();
        let tasks = parts.iter_mut().map(|part| (HALF_EDGES * part.points.len(), part));
        workers.append((half_edges, room), tasks, progress, |part, places, progress| {
            let own =
                places.fill(HalfEdge { origin: NONE, next: NONE, previous: NONE, twin: NONE });
            let mut divider = Divider { merger: Merger::new(points, own), points, order, progress };
            let hull = divider.triangulate(part.points.clone())?;
            let (used, first) = (divider.merger.fresh, (HALF_EDGES * part.points.start) as u32);
            for half in &mut own[..if first == 0 { 0 } else { used as usize }] {
                let HalfEdge { origin, next, previous, twin } = *half;
                *half = HalfEdge {
                    origin,
                    next: first + next,
                    previous: first + previous,
                    twin: first + twin,
                };
            }
            (part.hull, part.end) = (hull.saturating_add(first), first + used);
            Ok(())
        })?;
        let (mut used, mut hull) = (parts[0].end, parts[0].hull);
        if parts.len() > 1 {
            let mut divider =
                Divider { merger: Merger::new(points, half_edges), points, order, progress };
            for part in parts.iter().rev() {
                let spare = part.end..(HALF_EDGES * part.points.end) as u32;
                spare.step_by(2).for_each(|edge| divider.merger.add_spare(edge));
            }
            hull = divider.join_parts(0..points.len(), &mut parts.iter())?;
            (used, hull) = divider.merger.close_gaps(hull);
        }
        let used = used as usize;
        half_edges.truncate(used);
        self.constraints.clear();
        self.doubtful.clear();
        self.joined.clear();
        self.sides.refill(used, FaceKind::Inside)?;
        let mut edge = hull;
        while self.side(edge) == FaceKind::Inside {
            self.sides[edge as usize] = FaceKind::Beyond;
            edge = self.next(edge);
        }
        Ok(hull)
    }
}

fn list_parts(
    order: &ZOrder,
    points: &[P64],
    run: Range<usize>,
    parts: &mut Vec<MeshPart>,
) -> Result<(), Stop> {
    if run.len() <= PART_POINTS {
        return parts.try_push(MeshPart { points: run, hull: NONE, end: 0 });
    }
    let (middle, _) = order.cut(points, run.clone());
    list_parts(order, points, run.start..middle, parts)?;
    list_parts(order, points, middle..run.end, parts)
}

struct Divider<'a> {
    merger: Merger<'a, f64>,
    points: &'a [P64],
    order: &'a ZOrder,
    progress: &'a Progress<'a>,
}

/// A vertex of a part's hull.
#[derive(Clone, Copy)]
struct Post {
    /// The half-edge that leaves it clockwise, or `NONE` if the vertex is alone.
    edge: u32,
    point: P64,
}

impl Divider<'_> {
    /// Returns a half-edge of the face around the result, or `NONE` for one point.
    #[inline(always)]
    fn triangulate(&mut self, run: Range<usize>) -> Result<u32, Stop> {
        let first = run.start as u32;
        match self.points[run.clone()] {
            [_] => Ok(NONE),
            [_, _] => Ok(self.merger.connect([first, first + 1], [NONE; 2])),
            [a, b, c] => match orient(a, b, c) {
                0 => self.divide(run),
                turn => {
                    let swap = u32::from(turn < 0);
                    Ok(self.merger.add_triangle([first, first + 1 + swap, first + 2 - swap]))
                }
            },
            _ => self.divide(run),
        }
    }

    fn divide(&mut self, run: Range<usize>) -> Result<u32, Stop> {
        let (middle, axis) = self.order.cut(self.points, run.clone());
        let (left, right) =
            (self.triangulate(run.start..middle)?, self.triangulate(middle..run.end)?);
        self.join(run, (middle, axis), [left, right])
    }

    /// Merges the parts of a run, which come in order. Their hulls are known.
    fn join_parts(
        &mut self,
        run: Range<usize>,
        parts: &mut std::slice::Iter<'_, MeshPart>,
    ) -> Result<u32, Stop> {
        if run.len() <= PART_POINTS {
            return parts.next().map(|part| part.hull).ok_or(Stop::BrokenInvariant);
        }
        let cut @ (middle, _) = self.order.cut(self.points, run.clone());
        let hulls =
            [self.join_parts(run.start..middle, parts)?, self.join_parts(middle..run.end, parts)?];
        self.join(run, cut, hulls)
    }

    /// Merges the two sides of a cut.
    #[inline(always)]
    fn join(
        &mut self,
        run: Range<usize>,
        (middle, axis): (usize, usize),
        [left, right]: [u32; 2],
    ) -> Result<u32, Stop> {
        let mut left = self.extreme(left, run.start, |a, b| comes_before(a, b, axis));
        let mut right = self.extreme(right, middle, |a, b| comes_before(b, a, axis));
        // Both go down their hulls to the tangent below them.
        loop {
            if let Some(lower) = self.step(left, |half| half.next)
                && orient(left.point, right.point, lower.point) < 0
            {
                left = lower;
            } else if let Some(lower) = self.step(right, |half| half.previous)
                && orient(left.point, right.point, lower.point) < 0
            {
                right = lower;
            } else {
                break;
            }
        }
        let vertex = |post: Post, alone: usize| match post.edge {
            NONE => alone as u32,
            edge => self.merger.at(edge).origin,
        };
        let ends = [vertex(left, run.start), vertex(right, middle)];
        let base = self.merger.connect(ends, [left.edge, right.edge]);
        self.merger.climb::<true>(base, left.point, right.point)?;
        if run.len() >= COUNTED_POINTS {
            self.progress.advance(4 * run.len(), [run.end, self.points.len()])?;
        }
        Ok(base ^ 1)
    }

    /// The last vertex of a hull in some order along a line. `alone` is its first vertex.
    #[inline(always)]
    fn extreme(&self, edge: u32, alone: usize, is_before: impl Fn(P64, P64) -> bool) -> Post {
        if edge == NONE {
            return Post { edge, point: self.points[alone] };
        }
        let mut post = Post { edge, point: self.merger.origin(edge) };
        while let Some(next) = self.step(post, |half| half.next)
            && is_before(post.point, next.point)
        {
            post = next;
        }
        while let Some(next) = self.step(post, |half| half.previous)
            && is_before(post.point, next.point)
        {
            post = next;
        }
        post
    }

    #[inline(always)]
    fn step(&self, post: Post, way: impl Fn(&HalfEdge) -> u32) -> Option<Post> {
        let edge = (post.edge != NONE).then(|| way(self.merger.at(post.edge)))?;
        Some(Post { edge, point: self.merger.origin(edge) })
    }
}
