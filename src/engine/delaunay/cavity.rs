//! Adding a point to a constrained Delaunay triangulation.
//!
//! The triangles whose circles hold the point, as far as fixed edges let it see, are replaced by a
//! fan. They are found first and changed later, so that the caller can still decline.

use super::graph::{Constraint, FaceKind, Graph};
use super::merge::Merger;
use crate::base::{Grow, Stop, index};
use crate::exact::{incircle, orient};
use crate::geometry::P64;

/// The triangles that a new point replaces.
#[derive(Default)]
pub(crate) struct Cavity {
    point: P64,
    /// The half-edges around it, counter-clockwise. The point is strictly left of each, but for an
    /// edge of the hull that it splits.
    rim: Vec<u32>,
    /// The edges within it.
    inner: Vec<u32>,
    stack: Vec<u32>,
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
    #[inline]
    pub(crate) fn place(&self, start: u32, point: P64) -> Option<Landing> {
        let [a, b, c] = self.corners(start);
        if incircle(a, b, c, point) <= 0 {
            return None;
        }
        // A point in the circle is beyond one edge at most, and in the next triangle's circle too.
        let (mut edges, mut count) = (self.triangle(start), 3);
        loop {
            let is_exit = |&edge: &u32| {
                let [from, to] = self.ends(edge);
                orient(from, to, point) < i32::from(self.is_fixed(edge))
            };
            match edges[3 - count..].iter().copied().find(is_exit) {
                None => return Some(Landing::In(edges[0])),
                Some(edge) if self.is_fixed(edge) => return Some(Landing::Behind(edge)),
                Some(edge) => (edges, count) = (self.triangle(edge ^ 1), 2),
            }
        }
    }
}

impl Cavity {
    pub(crate) fn rim(&self) -> &[u32] {
        &self.rim
    }

    /// Finds the cavity of a point that is [in](Place::In) the triangle of `edge`.
    #[inline]
    pub(crate) fn find(&mut self, graph: &Graph, edge: u32, point: P64) -> Result<(), Stop> {
        let [a, b, c] = graph.triangle(edge);
        self.point = point;
        self.rim.clear();
        self.inner.clear();
        self.stack.clear();
        self.stack.try_push_all([c, b, a])?;
        while let Some(edge) = self.stack.pop() {
            let is_crossed = !graph.is_fixed(edge) && {
                let [a, b, c] = graph.corners(edge ^ 1);
                incircle(a, b, c, point) > 0
            };
            if is_crossed {
                let [_, next, previous] = graph.triangle(edge ^ 1);
                self.inner.try_push(edge)?;
                self.stack.try_push_all([previous, next])?;
            } else {
                self.rim.try_push(edge)?;
            }
        }
        Ok(())
    }

    /// Adds the point. Each half-edge of the rim then has it as the third corner of its triangle.
    #[inline]
    pub(crate) fn fill(&mut self, graph: &mut Graph) -> Result<(), Stop> {
        let vertex = index(graph.points.len())?;
        graph.points.try_push(self.point)?;
        while self.inner.len() < self.rim.len() {
            self.inner.try_push(graph.add_edge()?)?;
        }
        // Each spoke runs from the point to the origin of an edge of the rim.
        let mut after = self.inner[0];
        for (&edge, &spoke) in self.rim.iter().zip(&self.inner).rev() {
            graph.half_edges[spoke as usize].origin = vertex;
            graph.half_edges[spoke as usize ^ 1].origin = graph.origin(edge);
            graph.link_triangle([spoke, edge, after ^ 1]);
            let side = graph.side(edge);
            (graph.sides[spoke as usize], graph.sides[after as usize ^ 1]) = (side, side);
            after = spoke;
        }
        Ok(())
    }

    /// Leads a fixed edge through a point that is nearly on it, unless the triangles beside it leave
    /// no room. Returns whether it did.
    pub(crate) fn split(&mut self, graph: &mut Graph, edge: u32, point: P64) -> Result<bool, Stop> {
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
        let place = |rim: &[u32], vertex| rim.iter().position(|&own| graph.origin(own) == vertex);
        let first = place(&self.rim, start).ok_or(Stop::BrokenInvariant)?;
        self.rim.rotate_left(first);
        let after = place(&self.rim, end).ok_or(Stop::BrokenInvariant)?;
        if self.rim[0] == edge {
            // The old edge stays, and the sliver before it goes to its other side.
            graph.sides[edge as usize] = other_side;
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
            match self.constraint(half).copied() {
                None => self.set_constraint(half, Some(at)),
                Some(own) => {
                    let is_segment = own.is_segment || self.constraints[at as usize].is_segment;
                    self.set_constraint(half, Some(index(self.constraints.len())?));
                    self.constraints.try_push(Constraint { is_segment, ..own })?;
                }
            }
        }
        self.triangle(edge).into_iter().for_each(|half| self.sides[half as usize] = other_side);
        changed.clear();
        if other_side == FaceKind::Beyond {
            self.dissolve(edge);
            return Ok(true);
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
