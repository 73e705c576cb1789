//! Rounding exact rings to a grid, all together.
//!
//! Each vertex goes to the nearest point of the grid, and each edge takes its [route](crate::engine::route).
//! A pixel is hot if a vertex in it moves, or an edge passes it that has an end that moves. So what
//! is on the grid already, and away from all that is not, stays as it is.

use std::ops::Range;

use super::nodes::{Nodes, RUN_EDGES};
use crate::base::tuning::FREE_CROSSINGS_PER_POINT;
use crate::base::{Grow, NONE, Progress, Settings, Stop, index};
use crate::engine::route::{Landmark, Router};
use crate::exact::Resolution;
use crate::geometry::{Bounds, P64, Point, Polygons, Scalar, narrow, widen};

/// Reusable memory, and some rings: first as they are added, and then with their routes.
#[derive(Default)]
pub(crate) struct GridRounder {
    pub(super) resolution: Resolution,
    /// Rounded rings, each with its first point again at its end. Neighbours differ.
    points: Vec<P64>,
    /// For each point, the line of the edge that leaves it.
    lines: Vec<[P64; 2]>,
    spots: Vec<Spot>,
    ring_ends: Vec<u32>,
    nodes: Nodes,
    /// Each edge with each node that is near it, in the order of the edges.
    near: Vec<[u32; 2]>,
    /// The same for the nodes that it runs through, in turn.
    passages: Vec<[u32; 2]>,
    /// For each node, a bit for each operand that has a point there. Empty unless that matters.
    operands: Vec<u32>,
    router: Router,
}

/// What is known of a rounded point. The last two speak of its node, and are kept at the first point of that.
#[derive(Clone, Copy)]
struct Spot {
    /// Equal where rings touched before they were rounded. `NONE` is like no other.
    name: u32,
    has_moved: bool,
    is_hot: bool,
    /// Whether rounding makes rings touch or overlap there.
    is_disturbed: bool,
}

/// Shows a visitor the number of each operand with each of its points.
pub(super) type OperandPoints<'a> = dyn Fn(&mut dyn FnMut(usize, P64)) + 'a;

impl GridRounder {
    /// Starts over, without rings.
    pub(crate) fn start(&mut self, resolution: Resolution) {
        self.resolution = resolution;
        self.keep_rings(0);
    }

    pub(crate) fn ring_count(&self) -> usize {
        self.ring_ends.len()
    }

    /// Drops all but the first `count` rings.
    pub(crate) fn keep_rings(&mut self, count: usize) {
        self.ring_ends.truncate(count);
        self.drop_open_ring();
    }

    fn drop_open_ring(&mut self) {
        let end = self.ring_start(self.ring_count());
        self.points.truncate(end);
        self.lines.truncate(end);
        self.spots.truncate(end);
    }

    /// `ring` may be the count.
    #[inline(always)]
    fn ring_start(&self, ring: usize) -> usize {
        ring.checked_sub(1).map_or(0, |before| self.ring_ends[before] as usize)
    }

    /// The edges of a ring, each named by the place of its first point.
    #[inline(always)]
    fn edges(&self, ring: usize) -> Range<usize> {
        self.ring_start(ring)..self.ring_ends[ring] as usize - 1
    }

    /// Adds an open simple ring, or its reverse.
    pub(crate) fn add_simple_ring<T: Scalar>(
        &mut self,
        ring: &[Point<T>],
        is_reversed: bool,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        self.resolution.check(Bounds::of(ring).magnitude())?;
        self.room(ring.len())?;
        let (start, mut from) = (self.points.len(), widen(ring[0]));
        for at in 1..=ring.len() {
            let next = if is_reversed { ring.len() - at } else { at };
            let to = widen(*ring.get(next).unwrap_or(&ring[0]));
            let centre = from.map(|value| self.resolution.nearest(value));
            self.add_vertex(start, (centre, centre != from), NONE, [from, to]);
            from = to;
        }
        progress.count(2 * ring.len())?;
        self.end_ring(start).map(drop)
    }

    /// Makes room for a ring of so many vertices, and returns where it starts.
    pub(super) fn room(&mut self, vertices: usize) -> Result<usize, Stop> {
        self.points.room(vertices + 1)?;
        self.lines.room(vertices + 1)?;
        self.spots.room(vertices + 1).map(|()| self.points.len())
    }

    /// Adds a vertex to the ring from `start` on, with the line along which the ring leaves it.
    #[inline(always)]
    pub(super) fn add_vertex(
        &mut self,
        start: usize,
        (centre, has_moved): (P64, bool),
        name: u32,
        line: [P64; 2],
    ) {
        let spot = Spot { name, has_moved, is_hot: false, is_disturbed: false };
        if self.points[start..].last() == Some(&centre) {
            let last = self.points.len() - 1;
            self.lines[last] = line;
            self.spots[last] = Spot { name: NONE, has_moved: true, ..spot };
        } else {
            self.points.push(centre);
            self.lines.push(line);
            self.spots.push(spot);
        }
    }

    /// Closes the ring from `start` on. Returns `false`, and drops it, if it lies in one pixel.
    pub(super) fn end_ring(&mut self, start: usize) -> Result<bool, Stop> {
        let (first, spot) = (self.points[start], self.spots[start]);
        self.add_vertex(start, (first, spot.has_moved), spot.name, [first; 2]);
        let last = self.points.len() - 1;
        if last == start {
            self.drop_open_ring();
            return Ok(false);
        }
        self.spots[start] = Spot { is_disturbed: last - start == 2, ..self.spots[last] };
        self.ring_ends.try_push(index(last + 1)?).map(|()| true)
    }

    /// Finds the routes of all edges.
    pub(crate) fn route(&mut self, settings: &Settings<'_>) -> Result<(), Stop> {
        self.route_operands(None, settings)
    }

    /// The same, but a pixel is also hot if an edge passes it that shares no operand with its centre.
    /// That centre may be a rounded point of the edge, from an earlier job.
    pub(super) fn route_operands(
        &mut self,
        operands: Option<&OperandPoints<'_>>,
        settings: &Settings<'_>,
    ) -> Result<(), Stop> {
        self.find_near(settings)?;
        self.heat(operands, &settings.progress)?;
        let Self { resolution, points, lines, spots, nodes, near, passages, router, .. } = self;
        passages.clear();
        for own in near.chunk_by(|a, b| a[0] == b[0]) {
            let edge = own[0][0] as usize;
            let landmarks = own.iter().map(|&[_, name]| Landmark {
                point: points[name as usize],
                name,
                is_hot: spots[name as usize].is_hot,
            });
            let course = (lines[edge], [points[edge], points[edge + 1]]);
            let add = |node| passages.try_push([edge as u32, node]);
            router.lead(course, landmarks, resolution, &settings.progress, add)?;
        }
        for &[edge, node] in passages.iter() {
            spots[node as usize].is_disturbed = true;
            spots[nodes.of_point[edge as usize] as usize].is_disturbed = true;
        }
        Ok(())
    }

    fn find_near(&mut self, Settings { limits, progress, .. }: &Settings<'_>) -> Result<(), Stop> {
        let bounds = Bounds::of(&self.points);
        self.nodes.build(&self.points, &bounds, progress)?;
        // A pixel is within half of this of the line, and so is the edge between the rounded ends.
        let reach = 1.01 * self.resolution.spacing(bounds.magnitude());
        let free = self.points.len().saturating_mul(FREE_CROSSINGS_PER_POINT);
        self.near.clear();
        for ring in 0..self.ring_count() {
            let edges = self.edges(ring);
            for at in edges.clone() {
                let (node, own) = (self.nodes.of_point[at] as usize, self.spots[at]);
                let first = &mut self.spots[node];
                first.is_hot |= own.has_moved;
                first.is_disturbed |= own.is_disturbed
                    | (node != at) & ((own.name == NONE) | (own.name != first.name));
            }
            for first in edges.clone().step_by(RUN_EDGES) {
                let run = (&self.points[..], first..edges.end.min(first + RUN_EDGES));
                self.nodes.find_near(run, reach, progress, &mut self.near)?;
                limits.check_intersections(self.near.len().saturating_sub(free))?;
            }
        }
        Ok(())
    }

    /// Heats the pixels whose vertices stay, but which must draw in an edge.
    fn heat(
        &mut self,
        operand_points: Option<&OperandPoints<'_>>,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let Self { resolution, points, lines, spots, nodes, near, operands, .. } = self;
        operands.clear();
        for &[edge, node] in near.iter() {
            let (edge, node) = (edge as usize, node as usize);
            let is_still = !spots[edge].has_moved && !spots[edge + 1].has_moved;
            progress.count(8)?;
            if spots[node].is_hot
                || is_still && operand_points.is_none()
                || !resolution.passes_pixel(lines[edge], points[node])
            {
                continue;
            }
            if let (true, Some(visit)) = (is_still && operands.is_empty(), operand_points) {
                operands.try_resize(points.len(), 0)?;
                visit(&mut |operand, point| {
                    if let Some(bits) = operands.get_mut(nodes.at(points, point) as usize) {
                        *bits |= 1 << (operand % 32);
                    }
                });
            }
            // A crossing is taken to be of all operands.
            let bits = |at: usize| match operands[nodes.of_point[at] as usize] {
                0 => u32::MAX,
                bits => bits,
            };
            spots[node].is_hot = !is_still || bits(edge) & bits(edge + 1) & bits(node) == 0;
        }
        Ok(())
    }

    /// Whether a routed ring may have come to touch another or itself. If not, it is simple, winds as
    /// before, and has all other rings on the same sides.
    pub(crate) fn is_disturbed(&self, ring: usize) -> bool {
        let nodes = &self.nodes.of_point[self.edges(ring)];
        nodes.iter().any(|&node| self.spots[node as usize].is_disturbed)
    }

    /// The rounded points, among which nodes are named.
    pub(super) fn points(&self) -> &[P64] {
        &self.points
    }

    /// Replaces `shape` with some routed rings. They wind once around their region, and no edges cross.
    pub(crate) fn write<T: Scalar>(
        &self,
        rings: Range<usize>,
        progress: &Progress<'_>,
        shape: &mut Polygons<T>,
    ) -> Result<(), Stop> {
        shape.clear();
        for ring in rings {
            let start = shape.points.len();
            self.visit(ring, |point, _| shape.points.try_push(narrow(point)))?;
            progress.count(shape.points.len() - start)?;
            shape.end_ring()?;
        }
        shape.end_shape()
    }

    /// Shows `visit` each point of a routed ring with its node, and not the first again.
    #[inline]
    pub(super) fn visit(
        &self,
        ring: usize,
        mut visit: impl FnMut(P64, u32) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let edges = self.edges(ring);
        let mut next = self.passages.partition_point(|passage| (passage[0] as usize) < edges.start);
        for edge in edges {
            visit(self.points[edge], self.nodes.of_point[edge])?;
            while let Some(&[_, node]) = self.passages.get(next).filter(|it| it[0] as usize == edge)
            {
                visit(self.points[node as usize], node)?;
                next += 1;
            }
        }
        Ok(())
    }
}
