//! Where points lie against shapes.
//!
//! The points are sorted once, and each edge then visits only those that are level with it. Level
//! is meant in sweep order, whose tilt leaves no special case for a horizontal edge.

use std::ops::Range;

use super::sort::Sorter;
use crate::base::{Grow, Progress, Stop, index};
use crate::exact::{Location, orient, ring_edges};
use crate::geometry::{Bounds, FillRule, P64, Point, Scalar, Shape, precedes, widen};

/// Reusable memory for locating points.
#[derive(Default)]
pub(crate) struct Locator {
    order: Sorter,
    /// In sweep order.
    queries: Vec<Query>,
}

#[derive(Clone, Copy)]
struct Query {
    point: P64,
    /// Of the current shape, or of the current ring if rings are judged one by one.
    winding: i32,
    on_ring: bool,
    /// Whether the rings judged so far enclose it.
    enclosed: bool,
    /// Against the shapes so far.
    location: Location,
}

impl Locator {
    /// Starts with `count` finite points outside everything. `bounds` holds them.
    pub(crate) fn start(
        &mut self,
        count: usize,
        bounds: &Bounds,
        progress: &Progress<'_>,
        point: impl Fn(u32) -> P64 + Copy,
    ) -> Result<(), Stop> {
        self.order.sort_points(index(count)?, bounds, progress, point)?;
        self.queries.clear();
        self.queries.try_extend(self.order.values().map(|at| Query {
            point: point(at),
            winding: 0,
            on_ring: false,
            enclosed: false,
            location: Location::Outside,
        }))
    }

    /// Moves the points that `shape` holds inside, or on to the boundary.
    pub(crate) fn add<T: Scalar>(
        &mut self,
        shape: Shape<'_, T>,
        rule: FillRule,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let one_by_one = rule == FillRule::OuterMinusHoles;
        for (at, ring) in shape.rings().enumerate() {
            self.wind(ring, progress)?;
            if one_by_one {
                let level = self.level_with(ring);
                for query in &mut self.queries[level] {
                    if rule.encloses(std::mem::take(&mut query.winding)) {
                        query.enclosed = at == 0;
                    }
                }
            }
        }
        let level = self.level_with(shape.points);
        for query in &mut self.queries[level] {
            let here = if query.on_ring {
                Location::Boundary
            } else if query.enclosed || rule.encloses(query.winding) {
                Location::Inside
            } else {
                Location::Outside
            };
            query.location = query.location.max(here);
            (query.winding, query.on_ring, query.enclosed) = (0, false, false);
        }
        Ok(())
    }

    /// Each point's number with its answer, in no order.
    pub(crate) fn answers(&self) -> impl Iterator<Item = (usize, Location)> {
        self.order.values().zip(&self.queries).map(|(at, query)| (at as usize, query.location))
    }

    fn wind<T: Scalar>(&mut self, ring: &[Point<T>], progress: &Progress<'_>) -> Result<(), Stop> {
        let level = self.level_with(ring);
        let queries = &mut self.queries[level];
        if queries.is_empty() {
            return Ok(());
        }
        let rank = |queries: &[Query], vertex| {
            queries.partition_point(|query| precedes(query.point, vertex))
        };
        let mut from = rank(queries, widen(ring[0]));
        for [a, b] in ring_edges(ring) {
            let to = rank(queries, b);
            for query in queries[to..].iter_mut().take_while(|query| query.point == b) {
                query.on_ring = true;
            }
            // An edge counts for the points on its left as it rises, and on its right as it falls.
            let way = if from < to { 1 } else { -1 };
            for query in &mut queries[from.min(to)..from.max(to)] {
                let side = orient(a, b, query.point);
                query.on_ring |= side == 0;
                query.winding += if side == way { way } else { 0 };
            }
            progress.count(1 + from.abs_diff(to))?;
            from = to;
        }
        Ok(())
    }

    /// The queries within the heights of `points`.
    fn level_with<T: Scalar>(&self, points: &[Point<T>]) -> Range<usize> {
        let Bounds { min, max } = Bounds::of(points);
        let start = self.queries.partition_point(|query| query.point[1] < min[1]);
        start..start + self.queries[start..].partition_point(|query| query.point[1] <= max[1])
    }
}
