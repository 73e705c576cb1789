//! Adding a point to a constrained Delaunay triangulation.
//!
//! The triangles whose circles hold the point, as far as fixed edges let it see, are replaced by a
//! fan. They are found first and changed later, so that the caller can still decline.

use super::graph::{Constraint, FaceKind, Graph};
use super::merge::Merger;
use super::{HalfEdge, scatter};
use crate::base::{Grow, NONE, Progress, Stop, index};
use crate::exact::{filter, incircle, orient};
use crate::geometry::P64;

/// The triangles that a new point replaces.
#[derive(Default)]
pub(crate) struct Cavity {
    point: P64,
    /// The half-edges around it, counter-clockwise. The point is strictly left of each, but for an
    /// edge of the hull that it splits.
    rim: Vec<RimEdge>,
    /// The edges within it.
    inner: Vec<u32>,
    /// The edges that it has yet to pass or to end at, the next one last.
    stack: Vec<Reached>,
}

/// A half-edge that a growing cavity has reached. It is tested at once, so that the answer is at hand
/// when its turn comes.
#[derive(Clone, Copy)]
struct Reached {
    edge: u32,
    /// Whether the triangle behind it belongs to the cavity.
    is_open: bool,
    end: P64,
    /// Of that triangle.
    apex: P64,
}

impl Reached {
    #[inline(always)]
    fn of(graph: &Graph, edge: u32, [from, end]: [P64; 2], point: P64) -> Self {
        let apex = graph.point(graph.origin(graph.previous(edge ^ 1)));
        let (value, bound) = filter::rough_incircle(from, apex, end, point);
        let is_free = !graph.is_fixed(edge);
        let is_open = if value.abs() > bound {
            is_free & (value > 0.0)
        } else {
            is_free && incircle(from, apex, end, point) > 0
        };
        Self { edge, is_open, end, apex }
    }
}

/// A half-edge around a cavity.
#[derive(Clone, Copy)]
pub(crate) struct RimEdge {
    pub(crate) edge: u32,
    pub(crate) origin: u32,
    pub(crate) ends: [P64; 2],
}

/// Where a point lies, as seen from a triangle whose circle holds it.
pub(crate) enum Landing {
    /// In this half-edge's triangle, or on a free edge of it.
    In(u32),
    /// On or behind this fixed half-edge.
    Behind(u32),
}

impl Graph {
    /// `None` unless the point is strictly inside the circle of the triangle of `start`.
    #[inline(always)]
    pub(crate) fn place(&self, start: u32, point: P64) -> Option<Landing> {
        let ([a, b, c], [_, next, previous]) = (self.corners(start), self.triangle(start));
        if incircle(a, b, c, point) <= 0 {
            return None;
        }
        // A point in the circle is beyond one edge at most, and in the next triangle's circle too.
        let is_exit =
            |edge: u32, from, to| orient(from, to, point) < i32::from(self.is_fixed(edge));
        let (mut edge, mut from, mut to) = if is_exit(start, a, b) {
            (start, a, b)
        } else if is_exit(next, b, c) {
            (next, b, c)
        } else if is_exit(previous, c, a) {
            (previous, c, a)
        } else {
            return Some(Landing::In(start));
        };
        while !self.is_fixed(edge) {
            let [home, next, previous] = self.triangle(edge ^ 1);
            let apex = self.point(self.origin(previous));
            if is_exit(next, from, apex) {
                (edge, to) = (next, apex);
            } else if is_exit(previous, apex, to) {
                (edge, from) = (previous, apex);
            } else {
                return Some(Landing::In(home));
            }
        }
        Some(Landing::Behind(edge))
    }
}

impl Cavity {
    pub(crate) fn rim(&self) -> &[RimEdge] {
        &self.rim
    }

    /// Puts the rim of a cavity that has been filled in a random order.
    pub(crate) fn scatter_rim(&mut self) {
        scatter(&mut self.rim);
    }

    /// Finds the cavity of a point that is [in](Landing::In) the triangle of `edge`.
    #[inline(always)]
    pub(crate) fn find(&mut self, graph: &Graph, edge: u32, point: P64) -> Result<(), Stop> {
        let ([_, next, previous], [a, b, c]) = (graph.triangle(edge), graph.corners(edge));
        self.start(point);
        self.stack.try_push(Reached::of(graph, previous, [c, a], point))?;
        self.stack.try_push(Reached::of(graph, next, [b, c], point))?;
        self.spread(graph, a, Reached::of(graph, edge, [a, b], point))
    }

    #[inline(always)]
    fn start(&mut self, point: P64) {
        self.point = point;
        self.rim.clear();
        self.inner.clear();
        self.stack.clear();
    }

    /// Extends the rim by what the point sees through an edge, and then through those of the stack.
    #[inline(always)]
    fn spread(&mut self, graph: &Graph, mut from: P64, mut reached: Reached) -> Result<(), Stop> {
        let point = self.point;
        loop {
            let Reached { edge, is_open, end, apex } = reached;
            if is_open {
                let [_, next, previous] = graph.triangle(edge ^ 1);
                reached = Reached::of(graph, next, [from, apex], point);
                self.stack.try_push(Reached::of(graph, previous, [apex, end], point))?;
                self.inner.try_push(edge)?;
            } else {
                self.rim.try_push(RimEdge {
                    edge,
                    origin: graph.origin(edge),
                    ends: [from, end],
                })?;
                let Some(waiting) = self.stack.pop() else { return Ok(()) };
                (from, reached) = (end, waiting);
            }
        }
    }

    /// Adds the point. Each half-edge of the rim then has it as the third corner of its triangle.
    #[inline(always)]
    pub(crate) fn fill(&mut self, graph: &mut Graph) -> Result<(), Stop> {
        let vertex = index(graph.points.len())?;
        graph.points.try_push(self.point)?;
        self.inner.try_push_all(graph.add_edges()?)?;
        let (half_edges, sides) = (&mut graph.half_edges[..], &mut graph.sides[..]);
        // Each spoke runs from the point to the origin of an edge of the rim.
        let (mut back, mut end) = (self.inner[0] ^ 1, self.rim[0].origin);
        for (&RimEdge { edge, origin, .. }, &spoke) in self.rim.iter().zip(&self.inner).rev() {
            let own = &mut half_edges[edge as usize];
            (own.next, own.previous) = (back, spoke);
            half_edges[spoke as usize] =
                HalfEdge { origin: vertex, next: edge, previous: back, twin: spoke ^ 1 };
            half_edges[back as usize] =
                HalfEdge { origin: end, next: spoke, previous: edge, twin: back ^ 1 };
            let side = sides[edge as usize];
            (sides[spoke as usize], sides[back as usize]) = (side, side);
            (back, end) = (spoke ^ 1, origin);
        }
        if !graph.rows.is_empty() {
            graph.rows.try_resize(graph.half_edges.len(), NONE)?;
            for &RimEdge { edge, .. } in &self.rim {
                graph.share_row(edge, graph.triangle(edge));
            }
        }
        Ok(())
    }

    /// Leads a fixed edge through a point that is nearly on it, unless the triangles beside it leave
    /// no room. The domain is on its left. Returns whether it did.
    pub(crate) fn split(
        &mut self,
        graph: &mut Graph,
        edge: u32,
        point: P64,
        progress: &Progress<'_>,
    ) -> Result<bool, Stop> {
        let other_side = graph.side(edge ^ 1);
        let fits = |half: u32| {
            let [a, b, c] = graph.corners(half);
            orient(b, c, point) > 0 && orient(c, a, point) > 0 && incircle(a, b, c, point) > 0
        };
        if other_side == FaceKind::Outside {
            if fits(edge) && fits(edge ^ 1) {
                return self.split_border(graph, edge, point).map(|()| true);
            }
            graph.mend_outside(progress)?;
        }
        self.split_anywhere(graph, edge, point)
    }

    /// Outside the domain this only cuts one triangle in two. Keeping those Delaunay would take as
    /// long as the rest, and around a round hole quadratic time.
    fn split_border(&mut self, graph: &mut Graph, edge: u32, point: P64) -> Result<(), Stop> {
        let ([_, next, previous], [a, b, c]) = (graph.triangle(edge), graph.corners(edge));
        let ([_, first, second], constraint) =
            (graph.triangle(edge ^ 1), graph.constraint_index(edge));
        self.start(point);
        for edge in [first, second] {
            self.rim.try_push(RimEdge {
                edge,
                origin: graph.origin(edge),
                ends: graph.ends(edge),
            })?;
        }
        self.inner.try_push(edge)?;
        self.stack.try_push(Reached::of(graph, previous, [c, a], point))?;
        self.spread(graph, b, Reached::of(graph, next, [b, c], point))?;
        self.fill(graph)?;
        graph.set_constraint(self.inner[0], constraint);
        graph.set_constraint(self.inner[2], constraint);
        graph.doubtful.try_push_all([first, second, self.inner[1]])
    }

    fn split_anywhere(&mut self, graph: &mut Graph, edge: u32, point: P64) -> Result<bool, Stop> {
        let [from, to] = graph.ends(edge);
        let is_on_hull = graph.side(edge ^ 1) == FaceKind::Beyond;
        let edge = if !is_on_hull && orient(from, to, point) < 0 { edge ^ 1 } else { edge };
        let [a, b, c] = graph.corners(edge);
        let home = if orient(b, c, point) > 0 && orient(c, a, point) > 0 {
            (incircle(a, b, c, point) > 0).then_some(edge)
        } else if let Some(Landing::In(home)) = graph.place(edge, point) {
            // It is past a sliver, whose circle holds it, so the cavity still reaches the edge.
            Some(home)
        } else {
            None
        };
        let Some(home) = home else { return Ok(false) };
        let (constraint, other_side) = (graph.constraint_index(edge), graph.side(edge ^ 1));
        let [start, end] = [edge, edge ^ 1].map(|half| graph.origin(half));
        if !is_on_hull {
            graph.set_constraint(edge, None);
        }
        self.find(graph, home, point)?;
        let place = |rim: &[RimEdge], vertex| rim.iter().position(|own| own.origin == vertex);
        let first = place(&self.rim, start).ok_or(Stop::BrokenInvariant)?;
        self.rim.rotate_left(first);
        let after = place(&self.rim, end).ok_or(Stop::BrokenInvariant)?;
        if self.rim[0].edge == edge {
            // The old edge stays, and the sliver before it goes to its other side.
            graph.sides[edge as usize] = other_side;
            graph.share_row(edge ^ 1, [edge]);
        }
        self.fill(graph)?;
        let spokes = [self.inner[0], self.inner[after]];
        spokes.into_iter().for_each(|spoke| graph.set_constraint(spoke, constraint));
        if is_on_hull {
            graph.dissolve(edge);
        }
        Ok(true)
    }
}

impl Graph {
    /// Leads a fixed edge through the third corner of its triangle, which goes to the other side.
    /// Returns whether it could. `changed` gets a half-edge of each triangle that may be new.
    pub(crate) fn reroute(&mut self, edge: u32, changed: &mut Vec<u32>) -> Result<bool, Stop> {
        let [_, detour @ ..] = self.triangle(edge);
        let other_side = self.side(edge ^ 1);
        // The domain may lose the triangle, but none of its corners.
        let keeps_corners = other_side == FaceKind::Inside
            || detour.iter().all(|half| self.side(half ^ 1) == FaceKind::Inside);
        let (Some(at), true) = (self.constraint_index(edge), keeps_corners) else {
            return Ok(false);
        };
        for half in detour {
            match self.constraint_index(half) {
                None => self.set_constraint(half, Some(at)),
                Some(other) => {
                    let own = self.constraints[other as usize];
                    self.joined.try_push([at, other])?;
                    let first_segment =
                        own.first_segment.min(self.constraints[at as usize].first_segment);
                    self.set_constraint(half, Some(index(self.constraints.len())?));
                    self.constraints.try_push(Constraint { first_segment, ..own })?;
                }
            }
        }
        self.triangle(edge).into_iter().for_each(|half| self.sides[half as usize] = other_side);
        self.share_row(edge ^ 1, self.triangle(edge));
        changed.clear();
        if other_side == FaceKind::Beyond {
            self.dissolve(edge);
            return Ok(true);
        }
        if other_side == FaceKind::Outside {
            self.set_constraint(edge, None);
            return self.doubtful.try_push(edge).map(|()| true);
        }
        Merger::new(&self.points, &mut self.half_edges).release([edge, edge ^ 1])?;
        // Every new edge crosses the old one, and so leaves the third corner.
        let mut spoke = detour[1];
        while spoke != detour[0] ^ 1 {
            changed.try_push(spoke)?;
            spoke = self.previous(spoke) ^ 1;
        }
        Ok(true)
    }

    /// The two constraints that rerouting has joined into one, if it has.
    fn parts_of(&self, constraint: u32) -> Option<[u32; 2]> {
        let first = self.constraints.len() - self.joined.len();
        (constraint as usize).checked_sub(first).map(|at| self.joined[at])
    }

    /// Whether one fixed edge has been led onto another here.
    pub(crate) fn is_joined(&self, edge: u32) -> bool {
        self.constraint_index(edge).and_then(|at| self.parts_of(at)).is_some()
    }

    /// Whether the sources of all constraints along an edge pass a test.
    pub(crate) fn all_sources(
        &self,
        edge: u32,
        stack: &mut Vec<u32>,
        mut passes: impl FnMut([P64; 2]) -> bool,
    ) -> Result<bool, Stop> {
        stack.clear();
        stack.try_extend(self.constraint_index(edge).into_iter())?;
        while let Some(at) = stack.pop() {
            if let Some(parts) = self.parts_of(at) {
                stack.try_push_all(parts)?;
            } else if !passes(self.constraints[at as usize].source.map(|end| self.point(end))) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Makes the triangles outside the domain Delaunay again.
    #[cold]
    fn mend_outside(&mut self, progress: &Progress<'_>) -> Result<(), Stop> {
        let Self { points, half_edges, doubtful, .. } = self;
        doubtful.retain(|&edge| {
            let is_free = half_edges[edge as usize].twin == edge ^ 1;
            if is_free {
                (half_edges[edge as usize].twin, half_edges[edge as usize ^ 1].twin) = (NONE, NONE);
            }
            is_free
        });
        scatter(doubtful);
        let mut merger = Merger::new(points, half_edges);
        for edge in doubtful.drain(..) {
            merger.release([edge, edge ^ 1])?;
            progress.count(16)?;
        }
        Ok(())
    }

    /// Joins the triangle of a hull's edge to the face beyond. The edge is left unused.
    fn dissolve(&mut self, edge: u32) {
        let ([_, next, previous], [_, after, before]) =
            (self.triangle(edge), self.triangle(edge ^ 1));
        for (first, second) in [(before, next), (previous, after)] {
            self.half_edges[first as usize].next = second;
            self.half_edges[second as usize].previous = first;
        }
        self.set_constraint(edge, None);
    }
}
