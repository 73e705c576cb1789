//! Mending a constrained Delaunay mesh after one of its fixed edges is released, and joining two.
//!
//! Every new edge crosses the released one, so the new triangles form a strip from one of its ends
//! to the other. The strip is built as Guibas and Stolfi merge two meshes: a base edge climbs
//! through the cavity, and before each step the old edges in its way are removed at both its ends.
//! Only a strict in-circle test removes an edge, so cocircular points cause no work.

mod sight;

use sight::Sight;

use super::HalfEdge;
use crate::base::{NONE, Stop};
use crate::exact::incircle;
use crate::geometry::{P64, Point, Scalar, widen};

/// A mesh in which every face is a triangle, but for the cavity during a release.
pub(super) struct Merger<'a, T> {
    points: &'a [Point<T>],
    half_edges: &'a mut [HalfEdge],
    /// The removed edges, chained through `next`. There are as many as the cavity needs.
    spare: u32,
    /// Where a join takes new edges from, a pair of half-edges each.
    pub(super) fresh: u32,
}

/// An edge of the cavity that leaves the base, and its far end.
#[derive(Clone, Copy)]
struct Wall {
    edge: u32,
    far: P64,
}

impl<'a, T: Scalar> Merger<'a, T> {
    pub(super) fn new(points: &'a [Point<T>], half_edges: &'a mut [HalfEdge]) -> Self {
        Self { points, half_edges, spare: NONE, fresh: 0 }
    }

    /// Lets the edge with these two sides go. Returns whether the mesh changed.
    #[inline(always)]
    pub(super) fn release(&mut self, [up, down]: [u32; 2]) -> Result<bool, Stop> {
        self.at_mut(up).twin = down;
        self.at_mut(down).twin = up;
        let (left, right) =
            (self.left_wall(self.at(up).previous), self.right_wall(self.at(down).next));
        let (start, end) = (self.origin(up), self.origin(down));
        if incircle(start, end, left.far, right.far) <= 0 {
            return Ok(false);
        }
        self.remove(up);
        self.fill_cavity(start, left, right).map(|()| true)
    }

    /// `left` and `right` meet at `start`, the lower end of the edge that was removed.
    #[inline(always)]
    fn fill_cavity(&mut self, start: P64, mut left: Wall, mut right: Wall) -> Result<(), Stop> {
        loop {
            let ends = [start, right.far];
            (left, _) = self.clear::<true>(left, Sight::of(ends, left.far), ends);
            let (before, ends) = (right.edge, [left.far, start]);
            (right, _) = self.clear::<false>(right, Sight::of(ends, right.far), ends);
            if right.edge == before {
                break;
            }
        }
        let base = self.cut_off::<false>(left.edge, right.edge);
        self.climb::<false>(base, left.far, right.far)
    }

    /// Fills the face on the left of `base`, which runs between these ends. That is a cavity, or if
    /// it `JOINS` the gap between two hulls, up to their upper tangent.
    #[inline(always)]
    pub(super) fn climb<const JOINS: bool>(
        &mut self,
        mut base: u32,
        mut left_end: P64,
        mut right_end: P64,
    ) -> Result<(), Stop> {
        loop {
            let HalfEdge { previous, next, .. } = *self.at(base);
            let (mut left, mut right) = (self.left_wall(previous), self.right_wall(next));
            let ends = [left_end, right_end];
            let (mut left_sight, mut right_sight) =
                (Sight::of(ends, left.far), Sight::of(ends, right.far));
            let left_rises = left_sight.rises(|| [left_end, right_end, left.far]);
            let right_rises = right_sight.rises(|| [left_end, right_end, right.far]);
            if left_rises {
                (left, left_sight) = self.clear::<true>(left, left_sight, ends);
            }
            if right_rises {
                (right, right_sight) = self.clear::<false>(right, right_sight, ends);
            }
            if !JOINS && self.spare == NONE {
                return Ok(());
            }
            if left_rises
                && (!right_rises
                    || !left_sight
                        .encircles(right_sight, || [left_end, right_end, left.far, right.far]))
            {
                (base, left_end) = (self.cut_off::<JOINS>(left.edge, base), left.far);
            } else if right_rises {
                (base, right_end) = (self.cut_off::<JOINS>(base, right.edge), right.far);
            } else {
                return if JOINS { Ok(()) } else { Err(Stop::BrokenInvariant) };
            }
        }
    }

    /// Removes the wall at one end of a base, while the triangle behind it has the other end in its
    /// circle. `sight` is that of the wall's far end.
    #[inline(always)]
    fn clear<const IS_LEFT: bool>(
        &mut self,
        mut wall: Wall,
        mut sight: Sight,
        ends @ [left, right]: [P64; 2],
    ) -> (Wall, Sight) {
        while let Some(behind) = self.triangle_behind(wall.edge) {
            let outer = if IS_LEFT {
                self.left_wall(behind.previous)
            } else {
                self.right_wall(behind.next)
            };
            let further = Sight::of(ends, outer.far);
            if !sight.encircles(further, || [left, right, wall.far, outer.far]) {
                break;
            }
            self.remove(wall.edge);
            (wall, sight) = (outer, further);
        }
        (wall, sight)
    }

    #[inline(always)]
    fn left_wall(&self, edge: u32) -> Wall {
        Wall { edge, far: self.origin(edge) }
    }

    #[inline(always)]
    fn right_wall(&self, edge: u32) -> Wall {
        Wall { edge, far: self.origin(self.at(edge).next) }
    }

    /// The other side of a wall, unless the wall is fixed or has the cavity on both sides.
    #[inline(always)]
    fn triangle_behind(&self, edge: u32) -> Option<HalfEdge> {
        let behind = *self.half_edges.get(self.at(edge).twin as usize)?;
        (self.at(behind.next).next == behind.previous).then_some(behind)
    }

    /// Joins the faces on both sides of an edge.
    #[inline(always)]
    fn remove(&mut self, edge: u32) {
        let near = *self.at(edge);
        let far = *self.at(near.twin);
        self.link(near.previous, far.next);
        self.link(far.previous, near.next);
        self.at_mut(edge).next = self.spare;
        self.spare = edge;
    }

    /// Makes a triangle of two successive edges of the cavity. Returns the cavity's new edge.
    #[inline(always)]
    fn cut_off<const JOINS: bool>(&mut self, first: u32, second: u32) -> u32 {
        let [base, lid] = self.take_edge::<JOINS>();
        let HalfEdge { origin: from, previous, .. } = *self.at(first);
        let next = self.at(second).next;
        let to = self.at(next).origin;
        *self.at_mut(base) = HalfEdge { origin: from, next, previous, twin: lid };
        *self.at_mut(lid) = HalfEdge { origin: to, next: first, previous: second, twin: base };
        self.at_mut(previous).next = base;
        self.at_mut(next).previous = base;
        self.at_mut(first).previous = lid;
        self.at_mut(second).next = lid;
        base
    }

    #[inline(always)]
    fn take_edge<const JOINS: bool>(&mut self) -> [u32; 2] {
        if JOINS && self.spare == NONE {
            return self.fresh_edge();
        }
        let HalfEdge { twin, next, .. } = *self.at(self.spare);
        [std::mem::replace(&mut self.spare, next), twin]
    }

    /// Adds an edge that is not in use to the spare ones.
    #[inline(always)]
    pub(super) fn add_spare(&mut self, edge: u32) {
        *self.at_mut(edge) =
            HalfEdge { origin: NONE, next: self.spare, previous: NONE, twin: edge ^ 1 };
        self.spare = edge;
    }

    /// Moves the last edges into the places of the spare ones. Returns how many half-edges are in use,
    /// and where `watched` then is.
    pub(super) fn close_gaps(&mut self, mut watched: u32) -> (u32, u32) {
        let (mut used, mut edge) = (self.half_edges.len() as u32, self.spare);
        let mut last = used;
        while edge != NONE {
            self.at_mut(edge & !1).origin = NONE;
            (used, edge) = (used - 2, self.at(edge).next);
        }
        while self.spare != NONE {
            let gap = self.take_edge::<false>()[0] & !1;
            if gap >= used {
                continue;
            }
            last -= 2;
            while self.at(last).origin == NONE {
                last -= 2;
            }
            for (from, to) in [(last, gap), (last + 1, gap + 1)] {
                let moved = HalfEdge { twin: to ^ 1, ..*self.at(from) };
                *self.at_mut(to) = moved;
                self.link(moved.previous, to);
                self.link(to, moved.next);
                watched = if watched == from { to } else { watched };
            }
        }
        (used, watched)
    }

    #[inline(always)]
    fn fresh_edge(&mut self) -> [u32; 2] {
        self.fresh += 2;
        [self.fresh - 2, self.fresh - 1]
    }

    /// Adds an edge between two vertices, and returns its half from the first. At each it comes
    /// before the half-edge that is `leaving` there, which is `NONE` for a vertex without edges.
    #[inline(always)]
    pub(super) fn connect(&mut self, ends: [u32; 2], leaving: [u32; 2]) -> u32 {
        let halves @ [out, back] = self.take_edge::<true>();
        *self.at_mut(out) = HalfEdge { origin: ends[0], next: back, previous: back, twin: back };
        *self.at_mut(back) = HalfEdge { origin: ends[1], next: out, previous: out, twin: out };
        for (half, after) in halves.into_iter().zip(leaving).filter(|pair| pair.1 != NONE) {
            self.link(self.at(after).previous, half);
            self.link(half ^ 1, after);
        }
        out
    }

    /// Adds a counter-clockwise triangle of vertices without edges. Returns a half-edge outside it.
    #[inline(always)]
    pub(super) fn add_triangle(&mut self, corners: [u32; 3]) -> u32 {
        let edges = [(); 3].map(|()| self.fresh_edge()[0]);
        for [own, after, before] in [[0, 1, 2], [1, 2, 0], [2, 0, 1]] {
            let [edge, next, previous] = [edges[own], edges[after], edges[before]];
            *self.at_mut(edge) = HalfEdge { origin: corners[own], next, previous, twin: edge + 1 };
            *self.at_mut(edge + 1) = HalfEdge {
                origin: corners[after],
                next: previous + 1,
                previous: next + 1,
                twin: edge,
            };
        }
        edges[0] + 1
    }

    #[inline(always)]
    fn link(&mut self, first: u32, second: u32) {
        self.at_mut(first).next = second;
        self.at_mut(second).previous = first;
    }

    #[inline(always)]
    pub(super) fn origin(&self, edge: u32) -> P64 {
        widen(self.points[self.at(edge).origin as usize])
    }

    #[inline(always)]
    pub(super) fn at(&self, edge: u32) -> &HalfEdge {
        &self.half_edges[edge as usize]
    }

    #[inline(always)]
    fn at_mut(&mut self, edge: u32) -> &mut HalfEdge {
        &mut self.half_edges[edge as usize]
    }
}
